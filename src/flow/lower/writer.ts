// Collects the facts of one file.
import type { Span } from '../../pattern/types.js';
import type { Node } from '../../sources/js/syntax/ast.js';
import {
  CallStyle,
  FACT_SIZE,
  Key,
  Op,
  type FileFacts,
  type FunctionFacts,
  type ImportFacts,
  type ObjectKind,
} from '../facts.js';

/** oxc gives offsets, and ESLint's parsers a range. */
interface Placed {
  start?: number;
  end?: number;
  range?: [number, number];
}

class Table {
  readonly items = [''];
  private readonly indexes = new Map([['', 0]]);

  indexOf(item: string): number {
    let index = this.indexes.get(item);
    if (index === undefined) this.indexes.set(item, (index = this.items.push(item) - 1));
    return index;
  }
}

export interface CallParts {
  /** The receiver, where a `method` is named. */
  callee: number;
  method?: string;
  holder?: string;
  /** One that is spread is negative. */
  args: readonly number[];
  style?: CallStyle;
}

export class Writer {
  readonly functions: FunctionFacts[] = [];
  readonly imports: ImportFacts[] = [];
  /** The function in which new nodes are. */
  owner = 0;
  /** The node that gets what is thrown here. */
  catcher = 0;
  private code = new Int32Array(64 * FACT_SIZE);
  private size = 0;
  private readonly lists = [0];
  private readonly owners = [0];
  private readonly names = new Table();
  private readonly texts = new Table();
  readonly regexes = new Set<number>();
  private readonly constants = new Map<number, string | number>();
  private readonly computedLoads = new Map<number, [object: number, key: number]>();
  private anyPrimitive = 0;

  /** `place` moves a span of the program to its file. */
  constructor(private readonly place?: (span: Span) => Span) {}

  node(): number {
    return this.owners.push(this.owner) - 1;
  }

  name(name: string): number {
    return this.names.indexOf(name);
  }

  spanOf(at: Node): Span {
    const { range, start = range![0], end = range![1] } = at as Placed;
    return this.place ? this.place({ start, end }) : { start, end };
  }

  fact(op: Op, at: Node | undefined, a: number, b = 0, c = 0, d = 0, e = 0): number {
    if (this.size === this.code.length) {
      const larger = new Int32Array(2 * this.size);
      larger.set(this.code);
      this.code = larger;
    }
    const { code, size } = this;
    code[size] = op;
    code[size + 1] = a;
    code[size + 2] = b;
    code[size + 3] = c;
    code[size + 4] = d;
    code[size + 5] = e;
    if (at) ({ start: code[size + 6], end: code[size + 7] } = this.spanOf(at));
    this.size += FACT_SIZE;
    return a;
  }

  copy(to: number, from: number): number {
    return from === 0 || from === to ? to : this.fact(Op.Copy, undefined, to, from);
  }

  /** A node that may be any of these. */
  either(nodes: readonly number[]): number {
    const first = nodes.find((node) => node !== 0) ?? 0;
    if (nodes.every((node) => node === first || node === 0)) return first;
    const merged = this.node();
    for (const node of new Set(nodes)) this.copy(merged, node);
    return merged;
  }

  constant(value: string | number, at: Node): number {
    const node = this.node();
    this.constants.set(node, value);
    return this.fact(typeof value === 'string' ? Op.Text : Op.Primitive, at, node, this.texts.indexOf(String(value)));
  }

  constantAt(node: number): string | number | undefined {
    return this.constants.get(node);
  }

  /** Nothing tells them apart, so one node serves the file. */
  primitive(at: Node): number {
    if (this.anyPrimitive === 0) this.owners[(this.anyPrimitive = this.fact(Op.Primitive, at, this.node()))] = 0;
    return this.anyPrimitive;
  }

  unknown(at: Node): number {
    return this.fact(Op.Unknown, at, this.node());
  }

  regex(source: string, flags: string, at: Node): number {
    const node = this.node();
    this.regexes.add(node);
    return this.fact(Op.Regex, at, node, this.texts.indexOf(source), this.texts.indexOf(flags));
  }

  object(kind: ObjectKind, at: Node, ownKeys: readonly string[] = [], node = this.node()): number {
    return this.fact(Op.Object, at, node, this.name(kind), this.list(ownKeys.map((key) => this.name(key))));
  }

  load(object: number, key: string, at: Node, computedKey = 0): number {
    const value = object && this.fact(Op.Load, at, this.node(), object, this.name(key));
    if (computedKey !== 0) this.computedLoads.set(value, [object, computedKey]);
    return value;
  }

  store(object: number, key: string, value: number, at: Node, computedKey = 0): void {
    if ((value === 0 && computedKey === 0) || object === 0) return;
    // A promise stands for its value, but only its own code knows what this one is resolved with.
    if (key === 'then') this.escape(object);
    // `to[key] = from[key]` keeps each member under its own name.
    const [from, sameKey] = (computedKey !== 0 && this.computedLoads.get(value)) || [];
    if (sameKey === computedKey) this.fact(Op.Store, at, from!, object, this.name(Key.Mixins));
    else this.fact(Op.Store, at, value, object, this.name(key), computedKey);
  }

  step(name: string, value: number, at: Node, operand = 0, to = this.node()): number {
    return this.fact(Op.Step, at, to, value, this.name(name), operand);
  }

  call({ callee, method, holder = '', args, style = CallStyle.Plain }: CallParts, at: Node): number {
    const list = this.list([style, this.name(holder), ...args]);
    return this.fact(
      Op.Call,
      at,
      this.node(),
      callee,
      method === undefined ? 0 : this.name(method),
      list,
      this.catcher,
    );
  }

  escape(value: number): void {
    if (value !== 0) this.fact(Op.Escape, undefined, value);
  }

  import(facts: ImportFacts, at: Node, isDefault = false): number {
    return this.fact(Op.Import, at, this.node(), this.imports.push(facts) - 1, Number(isDefault));
  }

  finish(isEsModule: boolean, hasExports = false): FileFacts {
    return {
      code: this.code.slice(0, this.size),
      lists: Int32Array.from(this.lists),
      owners: Int32Array.from(this.owners),
      names: this.names.items,
      texts: this.texts.items,
      functions: this.functions,
      imports: this.imports,
      isEsModule,
      hasExports,
    };
  }

  private list(items: readonly number[]): number {
    if (items.length === 0) return 0;
    const start = this.lists.push(items.length) - 1;
    for (const item of items) this.lists.push(item);
    return start;
  }
}
