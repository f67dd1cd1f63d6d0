// How YAML's five styles of scalar spell text. What an escape means, and what a plain scalar may hold, is always
// asked of the parser.
import { CST, isScalar, parseDocument } from 'yaml';
import type { TextEdit } from '../../pattern/types.js';
import type { Quoting } from '../mapped-text.js';

export const FLOW_STYLES = ['scalar', 'single-quoted-scalar', 'double-quoted-scalar'] as const;
type FlowStyle = (typeof FLOW_STYLES)[number];

const QUOTES: Record<FlowStyle, string> = { scalar: '', 'single-quoted-scalar': "'", 'double-quoted-scalar': '"' };
const SPECIAL: Record<FlowStyle, RegExp> = {
  scalar: /[ \t\r\n]+/g,
  'single-quoted-scalar': /''?|[ \t\r\n]+/g,
  'double-quoted-scalar': /\\(?:x.{2}|u.{4}|U.{8}|\r?\n[ \t\r\n]*|[^])?|"|[ \t\r\n]+/g,
};
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufeff\ufffe\uffff]/gu;

export function flowQuoting(style: FlowStyle): Quoting {
  const quote = QUOTES[style];
  return {
    escapes(body) {
      const edits: TextEdit[] = [];
      for (const { 0: written, index } of body.matchAll(SPECIAL[style])) {
        if (written === quote || written === '\\') return undefined;
        let isValid = true;
        const token = { type: style, offset: 0, indent: 0, source: `${quote}x${written}x${quote}` };
        const text = CST.resolveAsScalar(token, true, () => (isValid = false)).value.slice(1, -1);
        if (!isValid) return undefined;
        if (text !== written) edits.push({ start: index, end: index + written.length, text });
      }
      return edits;
    },
    encode(text) {
      if (quote !== '"') return quote === '' ? text : text.replaceAll("'", "''");
      const inHex = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
      return JSON.stringify(text).slice(1, -1).replace(UNPRINTABLE, inHex);
    },
  };
}

/** For reading only. A block scalar has no escapes, so its value differs from its lines in white space alone. */
export function blockQuoting(value: string): Quoting {
  return {
    escapes(body) {
      const wanted = value.split(/[^ \t\r\n]+/);
      let start = 0;
      return body.split(/([^ \t\r\n]+)/).flatMap((run, index) => {
        const edit = { start, end: (start += run.length), text: wanted[index / 2] };
        return index % 2 === 0 && edit.text !== run ? [edit] : [];
      });
    },
    encode: (text) => text,
  };
}

/** Whether a quoting's edits can be trusted to keep a scalar with this value whole and on one line. */
export function canHold(style: FlowStyle, value: string, inFlow: boolean): boolean {
  if (style === 'double-quoted-scalar') return true;
  if (value.search(UNPRINTABLE) !== -1) return false;
  if (style === 'single-quoted-scalar') return true;
  // YAML 1.1 is still widely read, and takes more words for booleans and numbers.
  return (['1.1', '1.2'] as const).every((version) => {
    const document = parseDocument(inFlow ? `{ key: ${value} }` : `key: ${value}`, { version, prettyErrors: false });
    const node = document.errors.length === 0 ? document.get('key', true) : undefined;
    return isScalar(node) && node.value === value && !value.startsWith('---') && !value.startsWith('...');
  });
}

export function spellScalar(value: string): string {
  const style = canHold('single-quoted-scalar', value, true) ? 'single-quoted-scalar' : 'double-quoted-scalar';
  return QUOTES[style] + flowQuoting(style).encode(value) + QUOTES[style];
}
