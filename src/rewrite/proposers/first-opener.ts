// `<%.*?%>` to `<%(?<!<%.+?).*?%>`. If an earlier attempt got into the loop and could have run on to here, it has tried
// all that this one would, and failed. The lookbehind stops at the nearest such attempt, so its cost is linear in all.
//
// Where every match is wanted, the earlier opener may have been part of a match instead. So the lookbehind must not
// cross a closer. Where the loop is in a negative lookahead, the earlier attempt failed because the loop found its goal,
// and again that says nothing once a closer lies between.
import type { AST } from '@eslint-community/regexpp';
import { intersect } from '../../pattern/char-set.js';
import { canCopy, copy, copyAtom, copyEssentials, essentials, lookaround } from '../print/copy.js';
import { excerpt } from '../print/excerpt.js';
import { bodyAsClass } from '../print/exclusion.js';
import { join } from '../print/join.js';
import type { Problem } from '../problem.js';
import { hasFixedLength, hasLoop, minLength } from '../syntax/measures.js';
import { elementsAfter, isInLookbehind, offsetAfter, offsetBefore } from '../syntax/paths.js';
import type { Proposal, Proposer } from './types.js';

/** A lookbehind, and where it goes. */
interface Guard {
  at: number;
  seen: string;
}

export const firstOpener: Proposer = {
  name: 'first-opener',
  *propose(problem) {
    if (problem.kind === 'exponential') return;
    for (const loop of problem.loops) {
      const lead = problem.leadUpTo(loop);
      if (isInLookbehind(loop) || !canCopy([...lead, loop])) continue;
      if (lead[0]?.raw === '^' && !problem.modeAt(loop).multiline && loop === problem.loops[0]) continue;
      for (const { step, notAt } of stepsOf(problem, loop)) {
        for (const guard of guardsFor(problem, loop, lead, step, notAt)) yield proposal(loop, guard);
      }
    }
  },
};

function proposal(loop: AST.Quantifier, { at, seen }: Guard): Proposal {
  return {
    edits: [{ start: at, end: at, text: lookaround('(?<!', seen) }],
    description: `skip a start where an earlier one has already run ${excerpt(loop)} over the same text`,
    aim: 'same',
  };
}

/** One iteration as the lookbehind takes it, and what must not match where the earlier opener stands. */
function* stepsOf(problem: Problem, loop: AST.Quantifier): Iterable<{ step: string; notAt: string }> {
  const body = copyAtom(loop.element, true);
  const closer = problem.use === 'repeat' ? closerOf(loop) : [];
  const ahead = copyEssentials(closer, 'end');
  const asClass = bodyAsClass(problem, loop, closer);
  const crossesCloser = intersect(problem.charsOf(loop), problem.firstCharsOf(...closer)).length > 0;
  if (!crossesCloser) yield { step: body, notAt: '' };
  if (ahead === '' || asClass === '') return;
  const step = crossesCloser ? (asClass ?? `(?:${lookaround('(?!', ahead)}${body})`) : body;
  if (crossesCloser) yield { step, notAt: '' };
  yield { step, notAt: lookaround('(?!', ahead) };
}

/** Text that every match has near its end. It holds no loop, so that it costs little to look for. */
function closerOf(loop: AST.Quantifier): AST.Element[] {
  const rest = essentials(elementsAfter(loop), 'end');
  const isAwkward = (node: AST.Element, i: number): boolean =>
    !canCopy([node]) || (hasLoop(node) && (i < rest.length - 1 || node.type === 'Assertion'));
  const usable = rest.slice(0, rest.findLastIndex((node, i) => !isAwkward(node, i)) + 1);
  return essentials(usable.slice(usable.findLastIndex(isAwkward) + 1), 'start');
}

function* guardsFor(
  problem: Problem,
  loop: AST.Quantifier,
  lead: AST.Element[],
  step: string,
  notAt: string,
): Iterable<Guard> {
  const earlier = notAt + copyEssentials(lead, 'start');
  const at = offsetBefore(loop);
  const last = lead.at(-1);
  // Where the loop could match the end of the opener instead, an attempt would take itself for an earlier one.
  const isBlurred =
    last?.type === 'Quantifier' &&
    !hasFixedLength(last) &&
    intersect(problem.charsOf(last), problem.charsOf(loop)).length > 0;
  if (!isBlurred) yield { at, seen: earlier === '' ? step : join(earlier, `${step}+?`) };
  if (minLength(lead) === 0) return;
  yield { at, seen: join(earlier, `${step}*?`, copy(essentials(lead, 'start'), true)) };

  const start = lead.findIndex((node) => minLength([node]) > 0);
  const end = lead.findIndex((node, i) => i >= start && hasLoop(node));
  if (end > start) {
    const opener = copy(essentials(lead.slice(0, end), 'start'));
    yield { at: offsetAfter(lead[end - 1]), seen: join(earlier, `${step}*?`, opener) };
  }
}
