// Is the time exponential? It is if some word leads round a cycle in two different ways, since n copies of it then
// have 2^n paths. Two paths that part inside one component are followed in pairs until they meet again.
// Cost: at worst the square of the component's edges. (Weber and Seidl, 1991, call this EDA.)
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Span } from '../../pattern/types.js';
import { areExclusive, firstInto, leadsInto, routeTo, type Edge, type Vertex } from './work-graph.js';

export interface DoubleCycle {
  at: Vertex;
  word: Letters[];
  /** The loops of the pattern that either way goes round. */
  loops: (Span | undefined)[];
}

interface PairStep {
  first: Edge;
  second: Edge;
  letters: Letters;
  before: PairStep | undefined;
  partedAt: Vertex;
}

/** `inner` holds, by vertex id, the edges that stay inside their component. */
export function findDoubleCycle(
  component: readonly Vertex[],
  inner: readonly Edge[][],
  budget: Budget,
): DoubleCycle | undefined {
  const queue: PairStep[] = [];
  const seen = new Set<number>();
  const follow = (a: Vertex, b: Vertex, before: PairStep | undefined): PairStep | undefined => {
    const firsts = inner[a.id];
    const seconds = inner[b.id];
    for (let i = 0; i < firsts.length; i++) {
      const { context } = firsts[i].to;
      budget.spend(2);
      for (let j = a === b ? i + 1 : firstInto(seconds, context); leadsInto(seconds, j, context); j++) {
        budget.spend(2);
        const letters = firsts[i].letters & seconds[j].letters;
        if (letters === 0n) continue;
        const step: PairStep = {
          first: firsts[i],
          second: seconds[j],
          letters,
          before,
          partedAt: before?.partedAt ?? a,
        };
        const x = step.first.to.id;
        const y = step.second.to.id;
        if (x === y) return step;
        const key = Math.min(x, y) * inner.length + Math.max(x, y);
        if (seen.has(key)) continue;
        budget.spend(10);
        seen.add(key);
        queue.push(step);
      }
    }
    return undefined;
  };

  let meeting: PairStep | undefined;
  for (let i = 0; !meeting && i < component.length; i++) {
    if (!areExclusive(inner[component[i].id])) meeting = follow(component[i], component[i], undefined);
  }
  for (let i = 0; !meeting && i < queue.length; i++) meeting = follow(queue[i].first.to, queue[i].second.to, queue[i]);
  return meeting && closed(meeting);
}

function closed(meeting: PairStep): DoubleCycle {
  const steps: PairStep[] = [];
  for (let step: PairStep | undefined = meeting; step; step = step.before) steps.push(step);
  steps.reverse();
  const back = routeTo([meeting.first.to], (vertex) => vertex === meeting.partedAt).edges;
  return {
    at: meeting.partedAt,
    word: [...steps, ...back].map(({ letters }) => letters),
    loops: [...steps.flatMap(({ first, second }) => [first, second]), ...back].map(({ loop }) => loop),
  };
}
