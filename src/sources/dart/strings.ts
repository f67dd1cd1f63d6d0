// How Dart's string literals spell text: raw or not, on one line or between triple quotes.
import type { TextEdit } from '../../pattern/types.js';
import type { Quoting } from '../mapped-text.js';

/** Where a stretch of text stands in its literal. Interpolations cut a literal into several. */
export interface Stretch {
  /** The literal's `r`, if any, and its quotes. */
  opener: string;
  /** What it follows: the opener, a `$name`, or a `${…}`. */
  after: 'opener' | 'name' | 'brace';
  /** The first characters of the code that follows it. */
  following: string;
}

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|\r\n|[^])?|\r\n?|[\n$'"]/g;
const RAW_ESCAPE = /\r\n?|[\n'"]/g;
/** Between triple quotes, a first line that looks empty is no part of the string. */
const BLANK_FIRST_LINE = /^(?:\\?[ \t])*\\?(?:\r\n?|\n)/;
const NAMED: Record<string, string> = { n: '\n', r: '\r', f: '\f', b: '\b', t: '\t', v: '\v' };
const NEEDS_ESCAPE = /[\\$'"\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu;

export function dartQuoting({ opener, after, following }: Stretch): Quoting {
  const raw = opener.startsWith('r');
  const quote = opener.slice(raw ? 1 : 0);
  const triple = quote.length === 3;
  return {
    escapes(body) {
      if (after === 'name' && /^\w/.test(body)) return undefined;
      // An empty string next to another one would read as triple quotes.
      if (body === '' && after === 'opener' && !triple && following.startsWith(quote + quote)) return undefined;
      const blank = triple && after === 'opener' ? (BLANK_FIRST_LINE.exec(body)?.[0].length ?? 0) : 0;
      const edits: TextEdit[] = blank > 0 ? [{ start: 0, end: blank, text: '' }] : [];
      const withFollowing = body + following;
      for (const { 0: written, index } of body.slice(blank).matchAll(raw ? RAW_ESCAPE : ESCAPE)) {
        const start = blank + index;
        const text = valueOf(written);
        if (text === undefined || withFollowing.startsWith(quote, start)) return undefined;
        if (!triple && /[\r\n]/.test(written)) return undefined;
        if (text !== written) edits.push({ start, end: start + written.length, text });
      }
      return edits;
    },
    encode: (text) => (raw ? text : escape(text, quote[0])),
  };
}

function valueOf(written: string): string | undefined {
  if (['$', '\\', '\\x', '\\u'].includes(written)) return undefined;
  if (written.includes('\r')) return '\n';
  if (written.length <= 2) return written.length === 1 ? written : (NAMED[written[1]] ?? written[1]);
  const code = parseInt(written.slice(written[2] === '{' ? 3 : 2), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

function escape(text: string, quote: string): string {
  return text.replace(NEEDS_ESCAPE, (char) => {
    if (char === "'" || char === '"') return char === quote ? `\\${char}` : char;
    if (char === '\\' || char === '$') return `\\${char}`;
    const name = Object.keys(NAMED).find((key) => NAMED[key] === char);
    return name ? `\\${name}` : `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
}

/** A literal for the text: raw wherever a raw one can hold it, as is usual for patterns. */
export function spellString(text: string): string {
  const isPrintable = !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/u.test(text);
  const quote = ["'", '"', "'''", '"""'].find((quote) => (text + quote).indexOf(quote) === text.length);
  return isPrintable && quote ? `r${quote}${text}${quote}` : `'${escape(text, "'")}'`;
}
