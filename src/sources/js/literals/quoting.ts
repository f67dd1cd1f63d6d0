// How JavaScript's strings, templates and JSX attributes spell text.
import type { TextEdit } from '../../../pattern/types.js';
import type { Quoting } from '../../mapped-text.js';

const SIMPLE_ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));
const SPECIAL = /[\\'"`\p{Cc}\p{Cs}\u2028\u2029]|\$(?=\{)/gu;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^xu])/y;

/** The escape that begins at `start`, or undefined if it is malformed. `strict` rules out octal escapes. */
function escapeAt(body: string, start: number, strict: boolean): TextEdit | undefined {
  ESCAPE.lastIndex = start;
  const spelling = ESCAPE.exec(body)?.[0].slice(1);
  if (spelling === undefined) return undefined;
  const end = start + 1 + spelling.length;
  const [first] = spelling;
  if (first === 'x' || first === 'u') {
    const code = parseInt(spelling.slice(spelling[1] === '{' ? 2 : 1), 16);
    return code <= 0x10ffff ? { start, end, text: String.fromCodePoint(code) } : undefined;
  }
  if (first >= '0' && first <= '9') {
    if (strict && (spelling !== '0' || /\d/.test(body.charAt(end)))) return undefined;
    if (first <= '7') return { start, end, text: String.fromCharCode(parseInt(spelling, 8)) };
  }
  return { start, end, text: '\n\r\u2028\u2029'.includes(first) ? '' : (SIMPLE_ESCAPES.get(first) ?? spelling) };
}

/** In a template, CRLF and CR both read as LF. */
function lineBreakAt(body: string, start: number): TextEdit {
  return { start, end: start + (body[start + 1] === '\n' ? 2 : 1), text: '\n' };
}

function endsTemplate(body: string, index: number): boolean {
  return body[index] === '`' || body.startsWith('${', index);
}

/** Spells NUL as `\x00`, because `\0` would join a digit after it. */
function escapeChar(char: string): string {
  for (const [letter, value] of SIMPLE_ESCAPES) if (value === char) return `\\${letter}`;
  const code = char.charCodeAt(0);
  if (code >= 0x20 && code < 0x7f) return `\\${char}`;
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
}

function quoted(quote: string, strict: boolean): Quoting {
  const inTemplate = quote === '`';
  const isPlain = (char: string): boolean => (char === '$' ? !inTemplate : char !== quote && '\'"`'.includes(char));
  return {
    escapes(body) {
      const escapes: TextEdit[] = [];
      for (let i = 0; i < body.length; i++) {
        const char = body[i];
        if (inTemplate ? endsTemplate(body, i) : char === quote || char === '\n' || char === '\r') return undefined;
        if (char !== '\\' && char !== '\r') continue;
        const escape = char === '\r' ? lineBreakAt(body, i) : escapeAt(body, i, strict);
        if (!escape) return undefined;
        escapes.push(escape);
        i = escape.end - 1;
      }
      return escapes;
    },
    encode: (text) => text.replace(SPECIAL, (char) => (isPlain(char) ? char : escapeChar(char))),
  };
}

export const TEMPLATE = quoted('`', true);

/** Octal escapes are allowed only where the author used one: a fix that made one would break strict code. */
export function stringQuoting(quote: string, body: string): Quoting {
  const strict = quoted(quote, true);
  return /\\\d/.test(body) && !strict.escapes(body) ? quoted(quote, false) : strict;
}

/** A template under `String.raw`: backslashes stay, but still keep the next character from ending it. */
export const RAW_TEMPLATE: Quoting = {
  escapes(body) {
    const escapes: TextEdit[] = [];
    for (let i = 0; i < body.length; i++) {
      if (endsTemplate(body, i)) return undefined;
      if (body[i] === '\\' && ++i === body.length) return undefined;
      if (body[i] === '\r') escapes.push(lineBreakAt(body, i));
    }
    return escapes;
  },
  encode: (text) => text,
};

const ENTITIES = new Map(Object.entries({ amp: '&', apos: "'", gt: '>', lt: '<', nbsp: '\xa0', quot: '"' }));

/** Refuses line breaks, on which JSX compilers differ, and the rarer named entities. */
export function jsxQuoting(quote: string): Quoting {
  return {
    escapes(body) {
      if (body.includes(quote) || /[\n\r]/.test(body)) return undefined;
      const escapes: TextEdit[] = [];
      for (const { 0: entity, 1: name, index } of body.matchAll(/&(#\d+|#x[\da-fA-F]+|[a-zA-Z][a-zA-Z\d]+);/g)) {
        const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Infinity;
        const text = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
        if (text === undefined) return undefined;
        escapes.push({ start: index, end: index + entity.length, text });
      }
      return escapes;
    },
    encode: (text) =>
      text
        .replace(/&(?=[#\w])/g, '&amp;')
        .replaceAll(quote, quote === '"' ? '&quot;' : '&apos;')
        .replace(/[\n\r]/g, (char) => `&#${char.charCodeAt(0)};`),
  };
}
