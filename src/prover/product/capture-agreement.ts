// Two paths read the same input side by side. Do their captures agree?
//
// Positions are unbounded, but a path only ever writes the present one. So it is enough to know, for each group, what
// kind of value each side holds, whether the values are equal, and whether the group was last opened at the same place.
// A lookaround writes other positions: its captures count as equal where the same lookaround ran at the same place.
import type { Mark } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import type { Look, Node } from '../../pattern/ir.js';
import { childrenOf, groupsIn } from '../../pattern/walk.js';

const enum Value {
  Unset,
  Empty,
  Other,
}

// The state of a group is the value of each side in two bits, and these. Zero is how a match begins.
const VALUES_DIFFER = 16;
const OPENINGS_DIFFER = 32;
const BOTH_EMPTY = Value.Empty | (Value.Empty << 2);

/** What one move does to one group. */
interface Effect {
  writes: Value | Look | undefined;
  opens: boolean;
}

const NO_EFFECT: Effect = { writes: undefined, opens: false };

/** Numbers the states of all the groups together. */
export class CaptureAgreements {
  static readonly INITIAL = 0;
  private readonly states: Map<number, number>[] = [new Map<number, number>()];
  private readonly ids = new Map<string, number>([['', CaptureAgreements.INITIAL]]);
  private readonly effects = new Map<readonly Mark[], Map<number, Effect>>();
  private readonly rewritable = new Set<number>();

  constructor(
    roots: readonly Node[],
    private readonly positions: boolean,
    private readonly budget: Budget,
  ) {
    for (const root of roots) this.findRewritable(root);
  }

  agree(id: number): boolean {
    for (const state of this.states[id].values()) {
      if (state & VALUES_DIFFER && (this.positions || (state & 15) !== BOTH_EMPTY)) return false;
    }
    return true;
  }

  after(id: number, marksA: readonly Mark[], marksB: readonly Mark[]): number {
    if (marksA.length === 0 && marksB.length === 0) return id;
    const [a, b] = [this.effectsOf(marksA), this.effectsOf(marksB)];
    const before = this.states[id];
    let groups: Map<number, number> | undefined;
    const update = (group: number): void => {
      const old = before.get(group) ?? 0;
      const state = this.next(group, old, a.get(group) ?? NO_EFFECT, b.get(group) ?? NO_EFFECT);
      if (state === old) return;
      groups ??= new Map(before);
      if (state === 0) groups.delete(group);
      else groups.set(group, state);
    };
    for (const group of a.keys()) update(group);
    for (const group of b.keys()) if (!a.has(group)) update(group);
    this.budget.spend(4 * (a.size + b.size) + (groups ? 20 + 8 * groups.size : 0));
    if (!groups) return id;
    const key = [...groups].sort((x, y) => x[0] - y[0]).join(' ');
    if (!this.ids.has(key)) this.ids.set(key, this.states.push(groups) - 1);
    return this.ids.get(key)!;
  }

  private next(group: number, state: number, a: Effect, b: Effect): number {
    const openings = a.opens || b.opens ? (a.opens === b.opens ? 0 : OPENINGS_DIFFER) : state & OPENINGS_DIFFER;
    if (a.writes === undefined && b.writes === undefined) return (state & ~OPENINGS_DIFFER) | openings;
    const values = valueAfter(a, state & 3) | (valueAfter(b, (state >> 2) & 3) << 2);
    const equal = values === 0 || (a.writes === b.writes && !(a.writes === Value.Other && state & OPENINGS_DIFFER));
    if (!equal) return values | VALUES_DIFFER | openings;
    // Forgetting a group that is settled for good keeps n optional groups from making 2^n states.
    return (this.rewritable.has(group) ? values : 0) | openings;
  }

  private effectsOf(marks: readonly Mark[]): Map<number, Effect> {
    const known = this.effects.get(marks);
    if (known) return known;
    const effects = new Map<number, Effect>();
    const write = (group: number, writes: Value | Look): void => {
      effects.set(group, { writes, opens: effects.get(group)?.opens ?? false });
    };
    for (const mark of marks) {
      if (mark.kind === 'reset') for (const group of mark.groups) write(group, Value.Unset);
      else if (mark.kind === 'look') for (const group of groupsIn(mark.look)) write(group, mark.look);
      else if (mark.kind === 'close') write(mark.group, effects.get(mark.group)?.opens ? Value.Empty : Value.Other);
      else effects.set(mark.group, { writes: effects.get(mark.group)?.writes, opens: true });
    }
    this.effects.set(marks, effects);
    return effects;
  }

  private findRewritable(node: Node): void {
    if (node.kind === 'repeat' && node.max > 1) for (const group of groupsIn(node)) this.rewritable.add(group);
    else for (const child of childrenOf(node)) this.findRewritable(child);
  }
}

function valueAfter({ writes }: Effect, before: Value): Value {
  return typeof writes === 'object' ? Value.Other : (writes ?? before);
}
