// `\([^)]*\)` to `\([^()]*\)`. An attempt then ends where the next one starts, and finds the innermost pair.
import type { AST } from '@eslint-community/regexpp';
import { intersect, SPACES, union, WORD_CHARS } from '../../pattern/chars/char-set.js';
import { canCopy, copy } from '../print/copy.js';
import { excerpt } from '../print/excerpt.js';
import { excluding, excludingThroughout } from '../print/exclusion.js';
import type { SlowSpot } from '../slow-spot.js';
import { elementsIn, hasFixedLength, hasLoop, isLoop, isOneCharacter, minLength } from '../syntax/measures.js';
import type { Proposer } from './types.js';

const ORDINARY_TEXT = union(WORD_CHARS, SPACES);

export const excludeOpener: Proposer = {
  name: 'exclude-opener',
  *propose(spot) {
    if (spot.kind === 'exponential') return;
    for (const loop of spot.loops) {
      const lead = spot.leadUpTo(loop);
      if (lead[0]?.raw === '^' && !spot.modeAt(loop).multiline && spot.kind !== 'scan') continue;
      const inner = elementsIn(loop.element).filter(isLoop);
      for (const opener of openersIn(spot, lead)) {
        const [whole, ...parts] = [loop, ...inner.filter(({ element }) => isOneCharacter(element))].map((each) =>
          excluding(spot, each, opener),
        );
        const throughout = isOneCharacter(loop.element) ? undefined : excludingThroughout(spot, loop, opener);
        const edits = inner.length > 0 ? [throughout, whole, ...parts] : [whole, throughout];
        const description = `stop ${excerpt(loop)} at the next ${excerpt(copy(opener))}`;
        for (const each of edits) if (each) yield { edits: each, description, aim: 'change' };
      }
    }
  },
};

/** What the pattern begins with, then what stands just before the loop. */
function openersIn(spot: SlowSpot, lead: readonly AST.Element[]): AST.Element[][] {
  const required = lead.slice(
    Math.max(
      0,
      lead.findIndex((node) => minLength([node]) > 0 || node.raw === '\\b'),
    ),
  );
  const varies = (node: AST.Element): boolean => hasLoop(node) || (node.type === 'Quantifier' && !hasFixedLength(node));
  const first = required.some(varies) ? required.slice(0, required.findIndex(varies)) : required;
  const last = lead.slice(lead.findLastIndex(varies) + 1);
  const whole = lead.some(hasLoop) ? lead.slice(0, lead.findIndex(hasLoop)) : [...lead];
  const leading = first.filter((node, i) => first.slice(0, i + 1).every(({ type }) => type === 'Character'));
  const openers = lead[0]?.raw === '^' ? [whole, leading, first, last] : [leading, first, last, whole];
  return openers.filter((opener) => canCopy(opener) && isDistinctive(spot, opener));
}

/** To forbid a letter or a space would reject most of what the loop is there to match. */
function isDistinctive(spot: SlowSpot, opener: AST.Element[]): boolean {
  const length = minLength(opener);
  if (length === 0) return false;
  if (opener.some((node) => node.type === 'Assertion' && node.kind === 'start')) return true;
  const marks = opener.filter((node) => minLength([node]) > 0);
  if (marks.some((node) => intersect(spot.charsOf(node), ORDINARY_TEXT).length === 0 || node.raw === '_')) return true;
  return length >= 2 && marks.every((node) => node.type === 'Character' || length >= 3);
}
