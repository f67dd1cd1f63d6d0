// `<%.*?%>` to `<%(?<!<%.+?).*?%>`. If an earlier attempt got into the loop and could have run on to here, it has tried
// all that this one would, and failed. The lookbehind stops at the nearest such attempt, so its cost is linear in all.
//
// Where every match is wanted, the earlier opener may have been part of a match instead. Then that match has ended
// since, so the lookbehind must not cross a closer.
import type { AST } from '@eslint-community/regexpp';
import { overlaps } from '../../../pattern/chars/char-set.js';
import { canCopy, copy, copyAtom, copyEssentials, essentials, lookaround } from '../../print/copy.js';
import { excerpt } from '../../print/excerpt.js';
import { bodyAsClass } from '../../print/exclusion.js';
import { join } from '../../print/join.js';
import type { SlowSpot } from '../../slow-spot.js';
import { elementsIn, hasFixedLength, hasLoop, isOneCharacter, minLength } from '../../syntax/measures.js';
import { elementsAfter, isInLookbehind, isNegated, offsetAfter, offsetBefore } from '../../syntax/paths.js';
import { stretchesOf, type Stretch } from '../../syntax/stretches.js';
import type { Proposer } from '../types.js';

/** The pieces of a lookbehind. */
interface Trail {
  /** The earlier opener, and the whole iterations after it. */
  earlier: string;
  /** One step from there towards here. */
  step: string;
}

export const firstOpener: Proposer = {
  name: 'first-opener',
  intricate: true,
  *propose(spot) {
    if (spot.kind === 'exponential') return;
    for (const [i, loop] of spot.loops.entries()) {
      for (const stretch of stretchesOf(loop)) {
        const lead = spot.leadUpTo(stretch.first);
        if (isInLookbehind(loop) || isNegated(loop) || !canCopy([...lead, stretch.first, stretch.last])) continue;
        const hasOneStart = lead[0]?.raw === '^' && !spot.modeAt(loop).multiline;
        if (i === 0 && hasOneStart && !lead.some(hasLoop)) continue;
        const description = `add a lookbehind that gives up early where ${excerpt(loop)} has already failed from an earlier start`;
        for (const trail of trailsOf(spot, stretch, lead)) {
          for (const [at, text] of guardsFor(spot, stretch, lead, trail)) {
            yield { edits: [{ start: at, end: at, text }], description, aim: 'same' };
          }
        }
      }
    }
  },
};

function* trailsOf(spot: SlowSpot, { last, steps, rounds }: Stretch, lead: AST.Element[]): Iterable<Trail> {
  const step = steps.length === 1 && steps[0].length === 1 ? copyAtom(steps[0][0], true) : anyOf(steps);
  const opener = copyOpener(lead, last);
  const earlier = rounds && opener ? join(opener, `${copyAtom(rounds, true)}*?`) : opener;
  const closer = spot.use === 'repeat' ? closerOf(last) : [];
  const final = closer.findLast((node) => minLength([node]) > 0);
  const mayEnd = (...nodes: AST.Element[]): boolean =>
    closer.length > 0 && (!final || overlaps(spot.charsOf(...nodes), spot.charsOf(final)));
  const isCrossed = mayEnd(...steps.flat());
  if (!isCrossed || steps.length > 1) yield { earlier, step };
  if (closer.length === 0) return;

  const notClosed = lookaround('(?<!', copyEssentials(closer, 'end'));
  const tempered = isCrossed ? bodyAsClass(spot, last, closer) || `(?:${step}${notClosed})` : step;
  if (isCrossed) yield { earlier, step: tempered };
  // The closer of one match can pass for an opener.
  const pieces = essentials(lead, 'start').map((node) => copy([node], true) + (mayEnd(node) ? notClosed : ''));
  if (lead.some((node) => mayEnd(node))) yield { earlier: join(...pieces), step: tempered };
}

/** Where a quote that was captured ends the loop, only an earlier attempt with the same quote has tried the same. */
function copyOpener(lead: AST.Element[], loop: AST.Quantifier): string {
  const reference = [...elementsIn(loop), ...elementsAfter(loop)].find((node) => node.type === 'Backreference');
  if (!reference || reference.ambiguous) return copyEssentials(lead, 'start');
  const { start, end } = reference.resolved;
  const before = lead.filter((node) => node.end <= start);
  const after = lead.filter((node) => node.start >= end);
  return join(copyEssentials(before, 'start'), reference.raw, copy(after, true));
}

function anyOf(steps: AST.Element[][]): string {
  return `(?:${steps.map((step) => copy(step, true)).join('|')})`;
}

/** What every match has at or near its end. It holds no loop, so that it costs little to look for. */
function closerOf(loop: AST.Quantifier): AST.Element[] {
  const rest = essentials(elementsAfter(loop), 'end');
  const isAwkward = (node: AST.Element): boolean =>
    !canCopy([node]) || (hasLoop(node) && (node !== rest.at(-1) || node.type === 'Assertion'));
  const usable = rest.slice(0, rest.findLastIndex((node) => !isAwkward(node)) + 1);
  return essentials(usable.slice(usable.findLastIndex(isAwkward) + 1), 'start');
}

/** Each guard with its offset, the shortest first. */
function* guardsFor(
  spot: SlowSpot,
  { first, steps, rounds }: Stretch,
  lead: AST.Element[],
  { earlier, step }: Trail,
): Iterable<[number, string]> {
  const at = offsetBefore(first);
  const notAfter = (...pieces: string[]): string => lookaround('(?<!', join(...pieces));
  if (minLength(lead) === 0) {
    const guard = earlier === '' ? notAfter(step) : notAfter(earlier, `${step}+?`);
    // With no opener, the guard would run at every position unless something tells it that an attempt begins.
    const begins = hasLoop(steps[0][0]) && spot.print(spot.firstCharsOf(first), first);
    yield [at, begins ? `(?=${begins})${guard}` : guard];
    // An attempt that starts inside an escape falls into step with the earlier one after its first iteration.
    if (!isOneCharacter(first.element) && !begins) yield [at, `(?=${step}${notAfter(earlier, `${step}{2}`)})`];
    return;
  }

  const required = essentials(lead, 'start');
  // An attempt that fails at once must not pay for a look back over many rounds.
  if (rounds && first.min > 0) yield [at, `(?=${step})${notAfter(earlier, `${step}+?`)}`];
  const fixed = required.findIndex((node, i) => i > 0 && !hasFixedLength(node));
  const head = fixed < 0 ? required : required.slice(0, fixed);
  // Where the loop could match the end of the opener instead, an attempt would take itself for an earlier one.
  if (!isBlurred(spot, required, first)) yield [at, notAfter(earlier, `${step}+?`)];
  yield [at, notAfter(earlier, `${step}*?`, copy(required, true))];
  if (fixed < 0) return;
  yield [at, notAfter(earlier, `${step}*?`, copy(head, true), `${step}*?`)];
  yield [offsetAfter(head.at(-1)!), notAfter(earlier, `${step}*?`, copy(head, true))];
}

function isBlurred(spot: SlowSpot, lead: AST.Element[], loop: AST.Quantifier): boolean {
  const last = lead.findLast((node) => node.type !== 'Assertion')!;
  if (last.type !== 'Quantifier' || hasFixedLength(last) || !last.greedy || lead.length === 1) return false;
  return overlaps(spot.charsOf(last), spot.charsOf(loop));
}
