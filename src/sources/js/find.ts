import type { Literal } from 'estree';
import { readLiteral } from '../mapped-text.js';
import { addSite, carefulUsage } from '../site.js';
import type { FileRegexes } from '../types.js';
import { literalBody, spellLiteral, VERBATIM } from './regex-literal.js';

/**
 * The regexes of a program, given as ESTree by oxc or by any ESLint parser.
 * `surroundings` is the rest of the file that a script is embedded in.
 */
export function findRegexes(program: object, text: string, surroundings?: string): FileRegexes {
  void surroundings;
  const found: FileRegexes = { sites: [], unknown: [] };
  const pending = [program];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = next as Literal & { start: number; end: number };
    if (node.type === 'Literal' && 'regex' in node && node.regex) {
      const [start, end] = node.range ?? [node.start, node.end];
      const { flags } = node.regex;
      const flagsStart = end - flags.length;
      addSite(found, {
        pattern: readLiteral(text.slice(start + 1, flagsStart - 1), start + 1, VERBATIM)!,
        flags,
        range: { start, end },
        usage: { ...carefulUsage(flags) },
        spell: spellLiteral,
        adapt: literalBody,
        changeFlags: (changed) => [{ start: flagsStart, end, text: changed }],
      });
    }
    for (const [key, child] of Object.entries(node)) {
      if (child && typeof child === 'object' && !['parent', 'tokens', 'comments', 'loc'].includes(key))
        pending.push(child);
    }
  }
  found.sites.sort((a, b) => a.range.start - b.range.start);
  return found;
}
