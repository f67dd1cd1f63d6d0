// Ordinary texts for one loop of a pattern: a match is spelled out, everyday text goes into the loop, and everyday text
// goes round the match.
//
// Not every such text is one that the pattern is for. `\(.*?\)` cuts `(a (small) note)` in half, so its author has not
// relied on what it does there. A text is ordinary only if the original takes in the whole of the match that was meant.
import type { Match } from '../../matcher/matcher.js';
import type { Node, Repeat } from '../../pattern/ir.js';
import type { Use } from '../../pattern/types.js';
import { forEachNode, someNode } from '../../pattern/walk.js';
import { BLANKS, FILLINGS, GAPS, GLUED, LAST_LINE, LONG, SETTINGS, WORDS, type Setting } from './everyday.js';
import type { Input } from './runner.js';
import { canHold, spell } from './spell.js';

const ALPHABETS = ['a', 'bcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '1234567890', ' ', '\n', '-.,:"!#'];
const SLOT = '\uffff\0\uffff';
const QUOTES = '"\'`';
const BLANK_LINE_FIRST = /^[ \t]*[\r\n]/;

export interface Sample extends Input {
  /** Given what the original finds in it. */
  isOrdinary(matches: readonly Match[]): boolean;
}

export interface Scene {
  samples: Sample[];
  /** For a rewrite that bounds the loop. */
  long: Sample[];
  /** Broken but readable text, to show how a rewrite differs that keeps all the samples. */
  odd: Input[];
}

/** `optional` says whether the pattern's optional parts are there. */
export function partsRound(root: Node, loop: Repeat, optional: 0 | 1): string[] {
  const slot = { loop, text: SLOT };
  const spelling = { option: 1 - optional, iterations: optional, optional, alphabets: ALPHABETS, words: WORDS, slot };
  return spell(root, spelling).split(SLOT);
}

export interface Original {
  source: string;
  root: Node;
  use: Use;
  matchesIn(text: string): Match[];
}

/** `parts` is a match, cut where the loop stands. */
export function sceneOf(original: Original, loop: Repeat, parts: string[]): Scene {
  const { root } = original;
  const word =
    WORDS.find((each) => canHold(loop, each)) ??
    spell(loop, { option: 0, iterations: 1, optional: 1, alphabets: ALPHABETS, words: WORDS });
  const [opening] = parts;
  const plain = parts.join(word);
  // Lookarounds are spelled out too, so a match need not reach the ends of the text.
  const [[found] = [{ start: 0, end: plain.length }]] = original.matchesIn(plain);
  const ignoresBlankLines = canIgnoreBlankLines(original, loop, plain);

  /** `end` is how far the original must match, counted from the start of `match`. */
  function sample(match: string, [before, after]: Setting, end: number): Sample {
    const text = before + match + after;
    const covers = ([span]: Match): boolean =>
      span.start <= before.length + found.start && span.end >= before.length + end;
    const takesBlankLine = ([span]: Match): boolean => BLANK_LINE_FIRST.test(text.slice(span.start, span.end));
    const isOrdinary = (matches: readonly Match[]): boolean =>
      matches.some(covers) && !(ignoresBlankLines && matches.some(takesBlankLine));
    return { text, start: 0, isOrdinary };
  }

  function filled(filling: string): Sample {
    const match = parts.join(apart(filling, parts, loop));
    const mayBeCut =
      found.end <= opening.length || isOftenNested(filling, loop, opening.slice(found.start), parts[1] ?? '');
    return sample(
      match,
      ['', ''],
      mayBeCut ? Math.min(found.end, opening.length) : found.end + match.length - plain.length,
    );
  }

  /** A greedy loop that runs from the one match into the other is seldom meant to. */
  function twice(gap: string): Sample {
    const once = sample(plain, ['', gap + plain], found.end);
    const areApart = ([[{ end }]]: readonly Match[]): boolean => end < plain.length + gap.length + found.end;
    return { ...once, isOrdinary: (matches) => once.isOrdinary(matches) && areApart(matches) };
  }

  const doublesOpener = ([before]: Setting): boolean => before.trim() === before && before.at(-1) === plain[0];
  // A mark can follow a word at once, as the `@` of `load@app.js` does.
  const settings = [...SETTINGS, ...(/^[^\w\s]/.test(plain) ? [GLUED] : [])].filter((each) => !doublesOpener(each));
  // `.*$` is there to pick the last line.
  if (plain === word) settings.push(LAST_LINE);
  // A pattern that is tied to an end of the text is for one line, unless it says otherwise.
  const isForPages = !hasAnchor(root, false) || plain.includes('\n');
  const long = canHold(loop, LONG.paragraph) ? [LONG.paragraph, ...(isForPages ? [LONG.page] : [])] : [LONG.data];
  return {
    samples: [
      ...settings.map((setting) => sample(plain, setting, found.end)),
      ...fillingsFor(original, loop, parts, word).map(filled),
      ...GAPS.map(twice),
    ],
    long: [
      ...long.filter((filling) => canHold(loop, filling)).map(filled),
      { text: parts.join(''.padEnd(LONG.data.length, word)), start: 0, isOrdinary: () => false },
    ],
    odd: [
      `${opening}${word} ${plain}`,
      opening + word + plain,
      opening + word,
      `${plain}\nlast line`,
      `first line\n${plain}`,
      parts.join('one\ntwo'),
      parts.join(' '),
      ...['\\', '2', '_', 'My'].map((mark) => mark + plain),
    ].map((text) => ({ text, start: 0 })),
  };
}

/** For a pattern that checks or splits a whole text, and so can share it out among its loops in any way. */
export const WHOLE_TEXTS: readonly Sample[] = ['/', ...FILLINGS.filter((text) => !text.includes('\n'))].map((text) => ({
  text,
  start: 0,
  isOrdinary: (matches) => matches.some(([{ start, end }]) => start === 0 && end === text.length),
}));

function fillingsFor({ root, source }: Original, loop: Repeat, parts: string[], word: string): string[] {
  if (word.trim() === '') return BLANKS.filter((blank) => canHold(loop, blank));
  const [opening, closing = ''] = parts;
  const isPair = /[([{<]/.test(opening) && /^[)\]}<>]/.test(closing) && /[)\]}>]$/.test(closing);
  const own = [
    // A quotation or a list goes on with the same mark.
    ...(hasAnchor(root, true, 'start') && !isPair ? [`${word}\n${opening}${word}`] : []),
    // A word of the opener is no opener, as in `url(my-url.png)`.
    ...(opening.match(/(?<![a-z])[a-z]{3,}(?=\W)/i) ?? [])
      .filter((name) => source.includes(name))
      .map((name) => `my-${name}.png`),
    // Greed is how an author asks for the outermost pair, at any depth.
    ...(isPair && loop.greedy ? [parts.join(word), parts.join(parts.join(word))] : []),
  ];
  const quote = [...QUOTES].find((mark) => opening.endsWith(mark) && closing.startsWith(mark));
  // What one loop cannot hold, it may share with the others of an unrolled loop.
  let holder = loop;
  forEachNode(root, (node) => {
    if (node.kind === 'repeat' && node.max > 1 && node.start <= holder.start && holder.end <= node.end) holder = node;
  });
  const fits = (filling: string): boolean =>
    canHold(holder, isOftenNested(filling, loop, opening, closing) ? filling.split(closing[0])[0] : filling);
  return [...FILLINGS, ...own].filter((filling) => fits(filling) && !(quote && filling.includes(quote)));
}

/**
 * A call in a call, or an image in a link. These are so common that `url\([^)]*\)` is relied on to find `url(a(1))`,
 * though it stops at the inner closer.
 */
function isOftenNested(filling: string, loop: Repeat, opening: string, closing: string): boolean {
  if (closing.startsWith('](')) return filling.startsWith('![') && !canHold(loop, filling);
  return closing.startsWith(')') && opening.lastIndexOf('(') > 0 && /^\w+\(\w+\)$/.test(filling);
}

/** Two words do not run into each other where the loop allows a space. */
function apart(filling: string, [opening, closing = '']: string[], loop: Repeat): string {
  const gap = (char = ''): string =>
    /\w/.test(char) && filling.trim() !== '' && canHold(loop, `${filling} `) ? ' ' : '';
  return gap(opening.at(-1)) + filling + gap(closing[0]);
}

/**
 * `^\s*` under m also takes the blank lines above a match. Code that replaces every match can rely on that to remove them,
 * unless it captures them to put them back, or replaces whole lines and so leaves blank ones of its own.
 */
function canIgnoreBlankLines({ root, use, matchesIn }: Original, loop: Repeat, plain: string): boolean {
  if (!hasAnchor(root, true, 'start') || BLANK_LINE_FIRST.test(plain) || plain.endsWith('\n')) return false;
  if (use !== 'repeat' || someNode(root, (node) => node.kind === 'capture' && node.body === loop)) return true;
  const line = `${plain} and more`;
  return matchesIn(line).every(([{ end }]) => end === line.length);
}

function hasAnchor(root: Node, multiline: boolean, side?: 'start'): boolean {
  return someNode(
    root,
    (node) => node.kind === 'anchor' && node.multiline === multiline && (!side || node.side === side),
  );
}
