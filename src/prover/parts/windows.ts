// Can the places where two patterns differ be proved the same on their own, without the rest?
//
// The rest of a pattern affects a part only by accepting or refusing the position where the part ends, unless it
// refers to the part's groups. So if two parts, from every start, pick the same end and captures whichever ends are
// accepted, one can stand for the other anywhere. Each difference is tried in a small window of the pattern, and
// then in wider ones. The cost depends on the windows, and not on how large or how hard the rest is.
import type { Budget } from '../../automaton/budget.js';
import { anchor, look, sequence, type Node } from '../../pattern/ir.js';
import { childrenOf, groupsIn, mapChildren, someNode } from '../../pattern/walk.js';
import { align } from '../trees/align.js';
import { provesSame } from '../product/differences.js';
import { placeholder } from '../product/joint-automaton.js';
import { BOTH, NEITHER, type Pair, type Question } from '../question.js';
import { itemsOf, labelOf, NOWHERE, optionsOf, referencedGroups, type NormalForms } from '../trees/normal-form.js';

const MAX_WINDOW_SIZE = 600;
const WORK_PER_WINDOW = 60_000;
/** How many neighbours on the left and on the right a window takes in, in the order tried. */
const MARGINS: readonly Pair<number>[] = [
  [0, 0],
  [1, 1],
  [3, 3],
  [0, Infinity],
];

interface Place {
  backward: boolean;
  /** Whether it matters which way of matching comes first. */
  ordered: boolean;
  /** Nothing comes after it, so every end is accepted. */
  last: boolean;
}

export interface Setting {
  forms: NormalForms;
  question: Question;
  unicode: boolean;
}

/** The second pattern, with the first's version of every part that is proved the same. */
export function reconcile(roots: Pair<Node>, setting: Setting, budget: Budget): Node {
  const place = { backward: false, ordered: !setting.question.answerOnly, last: true };
  return new Reconciler(setting, referencedGroups(roots), budget).inside(roots[0], roots[1], place);
}

class Reconciler {
  constructor(
    private readonly setting: Setting,
    private readonly referenced: ReadonlySet<number>,
    private readonly budget: Budget,
  ) {}

  inside(a: Node, b: Node, place: Place): Node {
    if (a === b) return a;
    if (a.kind === 'choice' && b.kind === 'choice') return this.list(optionsOf(a), optionsOf(b), false, place);
    if (a.kind === 'sequence' || b.kind === 'sequence') return this.list(itemsOf(a), itemsOf(b), true, place);
    if (labelOf(a) === labelOf(b) && childrenOf(a).length === 1) {
      const body = this.inside(childrenOf(a)[0], childrenOf(b)[0], placeInside(a, b, place));
      b = this.setting.forms.of(mapChildren(b, () => body));
    }
    return this.interchangeable(a, b, place) ? a : b;
  }

  private list(a: readonly Node[], b: readonly Node[], inSequence: boolean, place: Place): Node {
    const { forms } = this.setting;
    const join = (nodes: readonly Node[]): Node => (inSequence ? forms.sequence(nodes) : forms.choice(nodes));
    const placeOf = (first: boolean, last: boolean): Place =>
      inSequence && !(place.backward ? first : last) ? { ...place, last: false } : place;

    // Single items that stand for single items, then windows round what is left.
    const runs = align(a, b);
    const paired = runs.flatMap((run, r) => {
      if (run.same || run.a.length !== run.b.length) return run.b;
      const last = run.b.length - 1;
      return run.b.map((node, i) =>
        this.inside(run.a[i], node, placeOf(r === 0 && i === 0, r === runs.length - 1 && i === last)),
      );
    });
    const result = [...paired];
    let [doneA, doneB] = [0, 0];
    for (;;) {
      const [first, second] = align(a.slice(doneA), result.slice(doneB));
      const run = first?.same ? second : first;
      if (!run) return join(result);
      const shared = first.same ? first.a.length : 0;
      const [fromA, fromB] = [doneA + shared, doneB + shared];
      [doneA, doneB] = [fromA + run.a.length, fromB + run.b.length];
      let tried = '';
      for (const [left, widest] of MARGINS) {
        const before = this.freeRun(a.slice(Math.max(0, fromA - Math.min(left, fromB)), fromA).reverse());
        const right = this.freeRun(a.slice(doneA, doneA + widest));
        const after = doneA + right === a.length ? Infinity : right;
        const windowA = a.slice(fromA - before, doneA + after);
        const windowB = result.slice(fromB - before, doneB + after);
        const bounds = `${before} ${windowA.length} ${windowB.length}`;
        if (bounds === tried || (!inSequence && windowA.length * windowB.length === 0)) continue;
        tried = bounds;
        const windowPlace = placeOf(fromB === before, doneB + after >= result.length);
        if (!this.interchangeable(join(windowA), join(windowB), windowPlace)) continue;
        result.splice(fromB - before, windowB.length, ...windowA);
        [doneA, doneB] = [fromA - before + windowA.length, fromB - before + windowA.length];
        break;
      }
    }
  }

  private interchangeable(a: Node, b: Node, { backward, ordered, last }: Place): boolean {
    if (a === b) return true;
    const { forms, question, unicode } = this.setting;
    if ([a, b].some((node) => node.size > MAX_WINDOW_SIZE || this.touchesReferences(node))) return false;
    // A loop round the window clears the groups that are in it.
    if (groupsIn(a).join() !== groupsIn(b).join()) return false;
    const rest = last ? [] : [placeholder(0)];
    const [rootA, rootB] = [a, b].map((node) => forms.sequence([backward ? mirrored(node) : node, ...rest]));
    const local = {
      ...question,
      answerOnly: !ordered,
      sticky: BOTH,
      repeats: NEITHER,
      anyStart: BOTH,
      sameGroups: true,
    };
    const subject = { roots: [rootA, rootB] as const, unicode, oracle: 'known' as const };
    return this.budget.attempt(WORK_PER_WINDOW, (part) => provesSame(subject, local, part)) === true;
  }

  /** How many of the neighbours, from the nearest on, a window can take in. */
  private freeRun(neighbours: readonly Node[]): number {
    const blocked = neighbours.findIndex((node) => this.touchesReferences(node));
    return blocked < 0 ? neighbours.length : blocked;
  }

  private touchesReferences(root: Node): boolean {
    return someNode(
      root,
      (node) => node.kind === 'backreference' || (node.kind === 'capture' && this.referenced.has(node.group)),
    );
  }
}

function placeInside(a: Node, b: Node, place: Place): Place {
  if (a.kind === 'repeat') return { ...place, last: false };
  if (a.kind !== 'look') return place;
  return { backward: a.behind, ordered: !a.negate && groupsIn(a).length + groupsIn(b).length > 0, last: true };
}

/** Does on the reversed input what the node does when it is read right to left. */
function mirrored(node: Node): Node {
  switch (node.kind) {
    case 'sequence':
      return sequence(node.items.map(mirrored).reverse(), NOWHERE);
    case 'look':
      return look(mirrored(node.body), { ...node, behind: !node.behind }, node);
    case 'anchor':
      return anchor(node.side === 'start' ? 'end' : 'start', node.multiline, node);
    default:
      return mapChildren(node, mirrored);
  }
}
