// An input in a one-line field, with JavaScript's escapes for what cannot be typed or seen.
import { visible } from '../../src/checks/wording.js';

const SHORT_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', f: '\f', '\\': '\\' };

export function escapeInput(text: string): string {
  return visible(text.replaceAll('\\', '\\\\'));
}

/** A backslash that starts no escape stands for itself. */
export function unescapeInput(typed: string): string {
  return typed.replace(/\\(?:[nrtvf\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\})/g, (escape) => {
    if (escape.length === 2) return SHORT_ESCAPES[escape[1]];
    const code = parseInt(escape.slice(2).replace('{', ''), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}
