// The facts of one file, with the indexes that lead from a node or a name to them.
import type { Span } from '../../pattern/types.js';
import { CallField, FACT_SIZE, Op, type FileFacts } from '../facts.js';
import type { Model } from '../models/model.js';
import { addTo } from '../../sources/add-to.js';

const BUNDLE_LENGTH = 2_000_000;
const MINIFIED_BUNDLE_LENGTH = 100_000;
const MINIFIED_FACT_LENGTH = 9;

export class Unit {
  /** Leads to the file that stands for its group. */
  joined: Unit = this;
  /** The model that also stands for its installed package. */
  model?: Model;
  /** It holds the methods of a framework's request or response. */
  extendsModel = false;
  /** In an installed file: where the regexes start that may be slow. */
  suspects?: Set<number>;
  /** Two chains for each node: the facts that define it, and those that use it. */
  private heads?: Int32Array;
  private readonly links: number[] = [0, 0];
  private readonly byName = new Map<Op, Map<string, number[]>>();

  constructor(
    readonly index: number,
    readonly path: string | undefined,
    readonly facts: FileFacts,
    /** The folder of its package, if that is an installed one. */
    readonly installed?: string,
  ) {}

  /** It holds whole frameworks, whose objects all meet. One that is minified does so at a smaller size. */
  get isBundle(): boolean {
    const { code, functions } = this.facts;
    const [count, length] = [code.length / FACT_SIZE, functions[0].end];
    return length > BUNDLE_LENGTH || (length > MINIFIED_BUNDLE_LENGTH && length < MINIFIED_FACT_LENGTH * count);
  }

  list(start: number): Int32Array {
    const { lists } = this.facts;
    return lists.subarray(start + 1, start + 1 + lists[start]);
  }

  /** A fact is known by its offset in `code`. */
  factsOf(node: number, role: 'defining' | 'using'): number[] {
    const { links, heads = this.chain() } = this;
    const found: number[] = [];
    for (let link = heads[2 * node + Number(role === 'using')]; link !== 0; link = links[link + 1])
      found.push(links[link]);
    return found;
  }

  /** The facts of one kind whose operand `c` is this name. */
  named(op: Op, name: string): number[] {
    const { code, names } = this.facts;
    if (!this.byName.has(op)) {
      const facts = new Map<string, number[]>();
      for (let at = 0; at < code.length; at += FACT_SIZE) if (code[at] === op) addTo(facts, names[code[at + 3]], at);
      this.byName.set(op, facts);
    }
    return this.byName.get(op)!.get(name) ?? [];
  }

  find(isWanted: (code: Int32Array, at: number) => boolean): number[] {
    const { code } = this.facts;
    const found: number[] = [];
    for (let at = 0; at < code.length; at += FACT_SIZE) if (isWanted(code, at)) found.push(at);
    return found;
  }

  placeOf(at: number): Span & { unit: Unit; owner: number } {
    const { code, owners } = this.facts;
    return { unit: this, owner: owners[code[at + 1]], start: code[at + 6], end: code[at + 7] };
  }

  /** Whether the function `inner` is `outer`, or lies in it. */
  nests(inner: number, outer: number): boolean {
    let index = inner;
    while (index !== outer && index !== 0) index = this.facts.functions[index].parent;
    return index === outer;
  }

  private chain(): Int32Array {
    const { code, owners } = this.facts;
    const heads = (this.heads = new Int32Array(2 * owners.length));
    for (let at = code.length - FACT_SIZE; at >= 0; at -= FACT_SIZE) {
      const op: Op = code[at];
      const add = (node: number, isUse: boolean): void => {
        const slot = 2 * node + Number(isUse);
        if (node !== 0) heads[slot] = this.links.push(at, heads[slot]) - 2;
      };
      add(code[at + 1], op === Op.Store || op === Op.SetGlobal || op === Op.Escape);
      if (USES_B.has(op)) add(code[at + 2], true);
      if (op === Op.Typed) add(code[at + 1], true);
      if (op !== Op.Call) continue;
      for (const argument of this.list(code[at + 4]).subarray(CallField.Arguments)) add(Math.abs(argument), true);
      add(code[at + 5], false);
    }
    return heads;
  }
}

const USES_B = new Set([Op.Copy, Op.Load, Op.Store, Op.Call, Op.Step, Op.Join, Op.Typed]);

/** Files that import each other, however indirectly, are one group. The copies of a library in its bundles are not. */
export function groupOf(unit: Unit): Unit {
  while (unit.joined !== unit.joined.joined) unit.joined = unit.joined.joined;
  return unit.joined;
}
