// What a rewrite gives up, in plain words: what each of its steps says, and what the spelling of its classes adds.
import { hasChar, intersect, type CharSet } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { isAdded, originOf, type Draft, type Step } from '../draft.js';
import { excerpt } from '../print/excerpt.js';
import { charsOf, elementsIn } from '../syntax/measures.js';

const LINE_FEED = 0x0a;

export function effectOf(draft: Draft, original: Regex, sameWithout: CharSet | undefined): string {
  const matters = ({ barred }: Step): boolean => !barred || !sameWithout || intersect(barred, sameWithout).length > 0;
  const stated = draft.steps.filter(matters).flatMap((step) => step.effect ?? []);
  return [...new Set([...stated, ...widenedDots(draft, original)])].join(', and ');
}

/** `^.+@[^@]+$` is how a person writes it, but a check of an address now lets a line break through. */
function widenedDots(draft: Draft, original: Regex): string[] {
  const dots = elementsIn(parseRegex(original)).filter(
    (node) =>
      node.raw === '.' && node.type === 'CharacterSet' && !hasChar(charsOf([node], modeOf(original.flags)), LINE_FEED),
  );
  if (dots.length === 0) return [];
  return elementsIn(parseRegex(draft))
    .filter((node) => node.type === 'CharacterClass' && isAdded(draft, node.start))
    .filter((node) => {
      const { start, end } = originOf(draft, node);
      const replacesDot = dots.some((dot) => start <= dot.start && dot.end <= end);
      return replacesDot && hasChar(charsOf([node], modeOf(draft.flags)), LINE_FEED);
    })
    .map((node) => `${excerpt(node)} also matches a line break, unlike \`.\``);
}
