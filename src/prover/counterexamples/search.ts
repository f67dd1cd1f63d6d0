// Where there is no proof either way, can an input that tells the patterns apart be found by trying?
//
// The texts go through the parts that only one pattern has, step just over its counts, and are then varied a little.
// The matcher judges each. What is found is cut down, but need not be the shortest. Finding nothing proves nothing.
import type { Budget } from '../../automaton/budget.js';
import type { Node } from '../../pattern/ir.js';
import { childrenOf, forEachNode } from '../../pattern/walk.js';
import type { Pair, Input } from '../question.js';
import type { Tester } from './tester.js';
import { Sampler, type Route } from './samples.js';

const MAX_ROUTES = 40;
const MAX_TEXT_LENGTH = 100_000;
const WORK_TO_SHORTEN = 40_000;
/** A count from here up is slow to write out. */
const LARGE_COUNT = 32;

export interface SearchSpace {
  /** In normal form. */
  roots: Pair<Node>;
  unicode: boolean;
  anyStart: boolean;
  tester: Tester;
}

/** Tries only the texts that step over a large count which one pattern has and the other has not. */
export function searchAtCounts(space: SearchSpace, budget: Budget): Input | undefined {
  const routes = routesOf(space.roots).filter(({ count = 0 }) => count >= LARGE_COUNT);
  return routes.length > 0 ? tryRoutes(space, routes, 4, [], budget) : undefined;
}

/** `candidates` are inputs that came close. */
export function searchWidely(space: SearchSpace, candidates: readonly Input[], budget: Budget): Input | undefined {
  const routes = [...routesOf(space.roots), ...space.roots.map((root) => ({ path: [root] }))];
  const near = budget.attempt(budget.limit / 2, (part) => tryInsertions(space, candidates, part));
  return near ?? tryRoutes(space, routes, 60, candidates, budget);
}

/** Captures that hold the same text in different places mostly come apart with one more character. */
function tryInsertions(
  { roots, unicode, tester }: SearchSpace,
  candidates: readonly Input[],
  budget: Budget,
): Input | undefined {
  const chars = candidates.length > 0 ? new Sampler(roots, unicode, budget).chars() : [];
  for (const { text, start } of candidates) {
    for (let at = start; at <= text.length; at++) {
      const inputs = chars.map((char) => ({ text: text.slice(0, at) + char + text.slice(at), start }));
      const found = inputs.find((input) => tester.differ(input, budget));
      if (found) return found;
    }
  }
  return undefined;
}

function tryRoutes(
  { roots, unicode, anyStart, tester }: SearchSpace,
  routes: readonly Route[],
  rounds: number,
  candidates: readonly Input[],
  budget: Budget,
): Input | undefined {
  const sampler = new Sampler(roots, unicode, budget);
  const tried = new Set<string>();
  // One text that is slow to write or to match must not use up the work meant for the others.
  const share = budget.limit / 3;
  for (let round = 0; round < rounds; round++) {
    for (const source of [...routes, ...candidates]) {
      if ('path' in source && source.path[0].minLength > MAX_TEXT_LENGTH) continue;
      let text = 'path' in source ? sampler.sample(source, round === 0) : source.text;
      for (let edits = round < 2 ? 0 : sampler.below(3); edits > 0; edits--) text = varied(text, sampler);
      const input = { text, start: anyStart && round > 1 ? sampler.below(Math.min(text.length, 3) + 1) : 0 };
      const key = `${input.start} ${text}`;
      if (tried.has(key) || text.length > MAX_TEXT_LENGTH) continue;
      tried.add(key);
      if (budget.attempt(share, (part) => tester.differ(input, part))) return shortened(input, tester, budget);
    }
  }
  return undefined;
}

function varied(text: string, sampler: Sampler): string {
  const at = sampler.below(text.length + 1);
  const to = at + 1 + sampler.below(text.length - at);
  switch (sampler.below(7)) {
    case 0:
      return sampler.anyChar() + text;
    case 1:
      return text + sampler.anyChar();
    case 2:
      return text.slice(0, at) + sampler.anyChar() + text.slice(at);
    case 3:
      return text.slice(0, at) + text.slice(at + 1);
    case 4:
      return text.slice(0, to) + text.slice(at);
    case 5:
      return text.slice(0, at) + text;
    default:
      return text + text;
  }
}

/** Routes to the nodes of each pattern that the other lacks, innermost first. */
function routesOf(roots: Pair<Node>): Route[] {
  const routes: Route[] = [];
  for (const side of [1, 0]) {
    const known = new Set<Node>();
    forEachNode(roots[1 - side], (node) => known.add(node));
    const limit = routes.length + MAX_ROUTES;
    const visit = (path: readonly Node[]): void => {
      const node = path.at(-1)!;
      if (known.has(node) || routes.length >= limit) return;
      known.add(node);
      const before = routes.length;
      for (const child of childrenOf(node)) visit([...path, child]);
      if (node.kind === 'repeat') {
        const counts = [node.max + 1, node.min - 1, Math.max(node.min, 1)];
        for (const count of counts) if (count >= 0 && count <= MAX_TEXT_LENGTH) routes.push({ path, count });
      }
      if (routes.length === before) routes.push({ path });
    };
    visit([roots[side]]);
  }
  return routes;
}

/** Drops ever smaller pieces, for as long as the difference stays and the work lasts. */
export function shortened(found: Input, tester: Tester, budget: Budget): Input {
  let best = found;
  budget.attempt(WORK_TO_SHORTEN, (part) => {
    const tried = new Set<string>();
    for (let size = Math.min(best.text.length >> 1, 8) || 1; size >= 1; size >>= 1) {
      for (let at = best.text.length - size; at >= 0; at = Math.min(at, best.text.length) - size) {
        part.spend(1 + (best.text.length >> 4));
        const text = best.text.slice(0, at) + best.text.slice(at + size);
        const input = { text, start: best.start - Math.max(0, Math.min(size, best.start - at)) };
        if (tried.has(text)) continue;
        tried.add(text);
        if (tester.differ(input, part)) best = input;
      }
    }
  });
  return best;
}
