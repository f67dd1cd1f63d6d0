// How inputs, attacks and costs are put into words. Everything that comes from audited code is escaped here.
import { blocksOf } from '../analysis/attack.js';
import type { Analysis, Attack } from '../analysis/types.js';

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\v': '\\v', '\f': '\\f' };
const INVISIBLE = /[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** A run is written with `repeat` from this length on, where that is plainly the shorter spelling. */
const MIN_RUN_LENGTH = 20;
const MAX_RUN_PERIOD = 8;

/** Escapes what cannot be seen, and what passes for another character, as the Kelvin sign does for K. */
export function visible(text: string): string {
  return text.replace(/[^ -~]/gu, (char) => (INVISIBLE.test(char) || isLookalike(char) ? escapeCharacter(char) : char));
}

function isLookalike(char: string): boolean {
  const plain = char.normalize('NFKC');
  return plain !== char && plain.length === 1;
}

function escapeCharacter(char: string): string {
  const hex = char.codePointAt(0)!.toString(16);
  if (hex.length <= 2) return SHORT_ESCAPES[char] ?? `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\u{${hex}}`;
}

/** A JavaScript string literal. */
export function quote(text: string): string {
  const delimiter = text.includes("'") && !text.includes('"') ? '"' : "'";
  return delimiter + visible(text.replaceAll('\\', '\\\\').replaceAll(delimiter, `\\${delimiter}`)) + delimiter;
}

/** A JavaScript expression for the text, with its long runs written by `repeat`. */
export function textExpression(text: string): string {
  return termsOf(text).join(' + ') || "''";
}

/** A JavaScript expression in `n` whose value is the attack at size n. */
export function attackExpression({ pumps, suffix }: Attack): string {
  const terms = blocksOf({ pumps, suffix }).flatMap(({ pumps: block, copies }) =>
    copies > 1
      ? `(${attackExpression({ pumps: block, suffix: '' })}).repeat(${copies})`
      : block.flatMap(({ prefix, pump }) => [...termsOf(prefix), pumpTerm(pump)]),
  );
  return [...terms, ...termsOf(suffix)].join(' + ') || "''";
}

function pumpTerm(pump: string): string {
  const run = runAt(pump, 0);
  if (run && run.unit.length * run.count === pump.length) return `${quote(run.unit)}.repeat(${run.count} * n)`;
  const terms = termsOf(pump);
  return terms.length > 1 ? `(${terms.join(' + ')}).repeat(n)` : `${quote(pump)}.repeat(n)`;
}

function termsOf(text: string): string[] {
  const terms: string[] = [];
  let written = 0;
  for (let at = 0; at < text.length;) {
    const run = runAt(text, at);
    if (!run) {
      at++;
      continue;
    }
    if (written < at) terms.push(quote(text.slice(written, at)));
    terms.push(`${quote(run.unit)}.repeat(${run.count})`);
    written = at += run.unit.length * run.count;
  }
  if (written < text.length) terms.push(quote(text.slice(written)));
  return terms;
}

function runAt(text: string, start: number): { unit: string; count: number } | undefined {
  for (let period = 1; period <= MAX_RUN_PERIOD && start + period <= text.length; period++) {
    const unit = text.slice(start, start + period);
    let count = 1;
    while (text.startsWith(unit, start + count * period)) count++;
    if (count * period >= MIN_RUN_LENGTH) return { unit, count };
  }
  return undefined;
}

/** An adjective for the running time: `linear`, `quadratic`, `cubic`, `degree-4 polynomial`, `exponential`. */
export function growthName(analysis: Analysis): string {
  if (analysis.verdict === 'safe') return 'linear';
  if (analysis.verdict !== 'polynomial') return analysis.verdict;
  return { 2: 'quadratic', 3: 'cubic' }[analysis.degree] ?? `degree-${analysis.degree} polynomial`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** A single letter is left alone: it is a flag. */
export function capitalized(phrase: string): string {
  return phrase.replace(/^(?:[a-z](?=[a-z])|a(?= [a-z]))/, (initial) => initial.toUpperCase());
}

/** Gives a phrase its capital and its full stop. */
export function sentence(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1) + (phrase.endsWith('.') ? '' : '.');
}

/** Of an offer: what it gives up comes before what it does. */
export function summaryOf(loss: string | undefined, description: string, notes: (string | undefined)[]): string {
  const rest = [description.replace(/\.$/, ''), notes.filter(Boolean).join('; ')].filter(Boolean).join(': ');
  return loss ? `${loss} ${sentence(rest)}` : sentence(rest);
}
