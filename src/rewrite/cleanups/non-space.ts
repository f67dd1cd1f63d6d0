import type { Regex } from '../../pattern/types.js';
import { replacing, visitPattern, type Change } from './change.js';

const SPACE = 0x20;

/** Each repeated `[^ ]`, which runs on over tabs and line breaks. */
export function nonSpaceChanges(regex: Regex): Change[] {
  const changes: Change[] = [];
  visitPattern(regex, {
    onQuantifierEnter({ element, max }) {
      if (max <= 1 || element.type !== 'CharacterClass' || !element.negate || element.elements.length !== 1) return;
      const [member] = element.elements;
      if (member.type === 'Character' && member.value === SPACE) changes.push(replacing(element, '\\S'));
    },
  });
  return changes;
}
