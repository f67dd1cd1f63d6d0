// A report as data, so that Markdown, HTML and the docs cannot differ.
import type { Regex } from '../../../src/pattern/types.js';
import type { Plot } from '../../../src/report/html/plot.js';
import { spellLiteral } from '../../../src/sources/js/literals/regex-literal.js';

/** A string is our own wording. Text from elsewhere goes in as `code`. */
export type Text = string | { code: string } | { mark: string; tone: 'good' | 'bad' };

export interface Bars {
  title: string;
  bars: { label: string; value: number; text: string; ours: boolean }[];
}

export type Block =
  | { kind: 'heading'; level: 1 | 2; text: string }
  | { kind: 'paragraph'; parts: Text[] }
  | { kind: 'list'; items: string[] }
  /** `align` has an `l` or an `r` for each column. */
  | { kind: 'table'; align: string; head: string[]; rows: Text[][] }
  /** Only HTML shows these. */
  | { kind: 'plots'; plots: (Plot | Bars)[] };

const MAX_PATTERN_CHARS = 70;

export function heading(level: 1 | 2, text: string): Block {
  return { kind: 'heading', level, text };
}

export function paragraph(...parts: Text[]): Block {
  return { kind: 'paragraph', parts };
}

export function table(align: string, head: string[], rows: Text[][]): Block {
  return { kind: 'table', align, head, rows };
}

export function codeList(names: readonly string[]): Text[] {
  return names.flatMap((code, index) => (index === 0 ? [{ code }] : [', ', { code }]));
}

export function patternText(regex: Regex): Text {
  const chars = [...spellLiteral(regex)];
  return { code: chars.slice(0, MAX_PATTERN_CHARS).join('') + (chars.length > MAX_PATTERN_CHARS ? '…' : '') };
}
