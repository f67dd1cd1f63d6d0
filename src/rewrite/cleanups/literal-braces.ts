import type { Regex } from '../../pattern/types.js';
import { isElement, replacing, visitPattern, type Change } from './change.js';

/** Braces that the author may not have meant literally. To escape them would hide the mistake. */
export interface Lookalike {
  text: string;
  meant: 'quantifier' | 'unicode escape';
}

export interface BraceChanges {
  changes: Change[];
  lookalike: Lookalike | undefined;
}

const LONGEST_LOOKALIKE = 60;

/** Each brace outside a class that matches itself and has no backslash. */
export function braceChanges(regex: Regex): BraceChanges {
  const changes: Change[] = [];
  let lookalike: Lookalike | undefined;
  let previous = '';
  visitPattern(regex, {
    onCharacterEnter(node) {
      if ((node.raw === '{' || node.raw === '}') && isElement(node)) {
        changes.push(replacing(node, `\\${node.raw}`));
        const escape = regex.source.endsWith(previous, node.start) ? previous : '';
        lookalike ??= lookalikeOf(escape, regex.source.slice(node.start, node.start + LONGEST_LOOKALIKE));
      }
      previous = node.raw;
    },
  });
  return { changes, lookalike };
}

function lookalikeOf(before: string, rest: string): Lookalike | undefined {
  const escape = /^\\[pPu]\{[\w=]+\}/.exec(before + rest);
  if (escape) return { text: escape[0], meant: 'unicode escape' };
  const count = /^\{[\d, ]+\}/.exec(rest);
  return count && /\d/.test(count[0]) ? { text: count[0], meant: 'quantifier' } : undefined;
}
