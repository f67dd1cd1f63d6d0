// The state of lowering one file. Each kind of syntax has its own file, and they reach each other through `Rules`.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { Key, Op, Slot, type FunctionFacts } from '../facts.js';
import { joinBlocks, type Block } from './blocks.js';
import { Variables, type Variable } from './variables.js';
import type { Writer } from './writer.js';

/** What the code round a function says of it. */
export type Naming = Partial<
  Pick<FunctionFacts, 'name' | 'holder' | 'givenTo' | 'route' | 'isDefaultExport' | 'directive'>
>;

export interface Rules {
  expression(code: Lowering, node: Node, naming?: Naming): number;
  /** Lowers the statements of a block whose scope is open. */
  statements(code: Lowering, nodes: readonly Node[]): void;
}

/** A statement that `break` or `continue` can leave. */
export interface Exit {
  labels: readonly string[];
  kind: 'loop' | 'switch' | 'block';
  breaks: Block[];
  continues: Block[];
}

/** What an arrow function takes from the function round it. */
export interface Receiver {
  facts: FunctionFacts;
  /** The class that `super(…)` calls, and the object in which `super.name` is looked up. */
  parentClass?: number;
  parentMembers?: number;
}

export interface Body {
  facts: FunctionFacts;
  receiver: Receiver;
  exits: Exit[];
  /** What decides how often the loops round this place run. */
  rounds: number;
  /** Of a generator: the object that it gives. */
  yields?: number;
}

export class Lowering {
  readonly variables: Variables;
  body!: Body;
  /** The operands of the comparison or call that was lowered last, for the guard that it may be. */
  operands: readonly number[] = [];
  /** A check says nothing of a variable that was assigned while it was made. */
  lastAssigned?: object;
  /** The object that `export` adds to. */
  exports = 0;
  /** The file names `module` or `exports`, and so is no classic script. */
  usesModule = false;
  /** The directive at the top of the file. */
  directive?: string;
  /** The package and the name that each imported name stands for. */
  readonly imported = new Map<string, [specifier: string, name: string]>();
  /** Of `const { error, value } = result`: by the variable of the error, that of the value, and the result. */
  readonly results = new Map<Variable | undefined, [Variable, number]>();
  /** The types that the file declares. */
  readonly types = new Set<string>();

  constructor(
    readonly out: Writer,
    private readonly rules: Rules,
    /** The first names of the sources that the config names. */
    readonly sourceNames: ReadonlySet<string>,
  ) {
    this.variables = new Variables(out);
  }

  get block(): Block {
    return this.variables.frame.block;
  }

  set block(block: Block) {
    this.variables.frame.block = block;
  }

  value(node: Node, naming?: Naming): number {
    return this.rules.expression(this, node, naming);
  }

  statements(nodes: readonly Node[]): void {
    this.rules.statements(this, nodes);
  }

  join(blocks: readonly Block[]): Block {
    return joinBlocks(blocks, (nodes) => this.out.either(nodes));
  }

  /** For code that may not run. */
  maybe(lower: () => number): number {
    const before = this.block;
    const inner = (this.block = before.next());
    const value = lower();
    this.block = this.block === inner && !inner.versions ? before : this.join([before, this.block]);
    return value;
  }

  this(): number {
    const { facts } = this.body.receiver;
    facts.readsThis = true;
    return facts.first + Slot.This;
  }

  isGlobal(node: Node, name: string): boolean {
    return node.type === 'Identifier' && node.name === name && !this.variables.find(name);
  }

  /** The key of a member or a property, and its node where it is computed. */
  key(key: Node, isComputed: boolean): [name: string, node: number] {
    if (key.type === 'PrivateIdentifier') return [`#${key.name}`, 0];
    if (key.type === 'Identifier' && !isComputed) return [key.name, 0];
    if (key.type === 'Literal' && key.value !== '') return [String(key.value), 0];
    const node = this.value(key);
    const constant = this.out.constantAt(node);
    return constant === undefined || constant === '' ? [Key.Any, node] : [String(constant), 0];
  }

  /** The value of a variable or an import, with what the config says of its name. */
  named(name: string, value: number, at: Node): number {
    const { out } = this;
    return this.sourceNames.has(name) ? out.copy(out.fact(Op.Named, at, out.node(), 0, out.name(name)), value) : value;
  }

  /** Anything in sight may be read and assigned here, as by `eval`. */
  exposeAll(at: Node): void {
    const { variables, out } = this;
    const unknown = out.unknown(at);
    for (let scope: typeof variables.scope | undefined = variables.scope; scope; scope = scope.outer) {
      for (const variable of scope.variables.values()) {
        out.escape(variables.always(variable));
        if (!variable.isConstant) variables.stray(variable, unknown);
      }
    }
  }
}

/** `b` for `b`, `a.b` and `a.b()`. */
export function lastName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'CallExpression') return lastName(node.callee);
  if (node.type !== 'MemberExpression') return undefined;
  const { property, computed } = node;
  if (property.type === 'Literal') return String(property.value);
  return computed ? undefined : (property as ESTree.Identifier).name;
}

export function textOf(node: Node | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0
    ? (node.quasis[0].value.cooked ?? undefined)
    : undefined;
}
