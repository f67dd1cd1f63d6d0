// Where the better repair is in the code around the regex, says which.
import type { AST } from '@eslint-community/regexpp';
import type { SlowAnalysis } from '../../analysis/types.js';
import { parseRegex } from '../../pattern/parse.js';
import { isLoop, isOneCharacter } from '../../rewrite/syntax/measures.js';
import { flatten } from '../../rewrite/syntax/paths.js';
import type { RegexSite } from '../../sources/types.js';
import { quote } from '../wording.js';
import { harmlessLength } from './input-length.js';

const MIN_USEFUL_CAP = 20;

/** A string method or a flag that does the regex's job in linear time. */
export function replacementAdvice(site: RegexSite, analysis: SlowAnalysis): string | undefined {
  if (analysis.verdict === 'exponential') return emojiAdvice(site, analysis);
  if (analysis.cause !== 'scan') return undefined;
  const { alternatives } = parseRegex(site);
  const [hotspot] = analysis.hotspots;
  const slow = alternatives.find(({ start, end }) => start <= hotspot?.start && hotspot.end <= end);
  const elements = slow ? flatten(slow.elements) : [];
  const isPlainSearch = alternatives.length === 1 && !site.flags.includes('i');
  return (
    (site.flags.includes('m') ? undefined : trimAdvice(elements, alternatives)) ??
    (isPlainSearch ? (separatorAdvice(elements) ?? delimiterAdvice(elements)) : undefined) ??
    (analysis.attack.repeat ? undefined : stickyAdvice(site))
  );
}

export function lengthCapOf(site: RegexSite, analysis: SlowAnalysis): number | undefined {
  const length = analysis.verdict === 'polynomial' ? harmlessLength(site, analysis) : 0;
  return length < MIN_USEFUL_CAP ? undefined : length - (length % 10 ** (String(length).length - 1));
}

export function capAdvice(length: number): string {
  return `If the input can be capped, ${String(length).replace(/\B(?=\d{3}$)/, ',')} characters cost little.`;
}

/** A skin tone is an emoji of its own, and a keycap is a digit and two marks. */
function emojiAdvice({ source }: RegexSite, { hotspots, attack }: SlowAnalysis): string | undefined {
  const repeatsEmoji = hotspots.some(({ start, end }) => source.slice(start, end).includes('\\p{RGI_Emoji'));
  return repeatsEmoji && attack.pumps.some(({ pump }) => /[\p{Emoji_Modifier}\u20e3]/u.test(pump))
    ? 'An emoji can also be read as its parts. To check a whole text, replace() each match of the class, and see whether anything is left.'
    : undefined;
}

function stickyAdvice({ usage, flags }: RegexSite): string | undefined {
  // A regex that leaves our sight counts as `anyStart` too, but is seldom a tokenizer's.
  if (!usage.anyStart || usage.flagsObserved || !flags.includes('g') || flags.includes('y')) return undefined;
  return 'If each match must start at lastIndex, as in a tokenizer, add the y flag.';
}

/** `\s+$`, `\/+$` */
function trimAdvice(elements: AST.Element[], alternatives: AST.Alternative[]): string | undefined {
  const [run, anchor] = elements;
  if (elements.length !== 2 || !isLoop(run) || anchor.raw !== '$' || !isOneCharacter(run.element)) return undefined;
  if (!isSpaceLoop(run)) return 'To find or strip a run at the end of a string, step back from its end in a loop.';
  const alsoAtStart = alternatives
    .map(({ elements }) => flatten(elements))
    .some(([first, second]) => first?.raw === '^' && isSpaceLoop(second));
  return alsoAtStart
    ? 'To strip white space from both ends, use trim().'
    : 'To strip trailing white space, use trimEnd().';
}

/** `\s*,\s*` */
function separatorAdvice(elements: AST.Element[]): string | undefined {
  const separator = literalAtStart(elements.slice(1));
  const isPadded = isSpaceLoop(elements[0]) && isSpaceLoop(elements.at(-1));
  if (!isPadded || separator.length === 0 || separator.length !== elements.length - 2) return undefined;
  return `To split a list, use split(${quote(separator.join(''))}) and trim() each part.`;
}

/** `<%.*?%>`, `\([^)]*\)` */
function delimiterAdvice(elements: AST.Element[]): string | undefined {
  const opener = literalAtStart(elements);
  const [body, ...rest] = elements.slice(opener.length);
  const closer = literalAtStart(rest);
  if (opener.length === 0 || closer.length === 0 || closer.length !== rest.length) return undefined;
  if (!isLoop(body) || !isOneCharacter(body.element)) return undefined;
  const stopsAtFirstCloser = !body.greedy || (body.element.type === 'CharacterClass' && body.element.negate);
  const search = stopsAtFirstCloser ? 'indexOf' : 'lastIndexOf';
  return `Find ${quote(opener.join(''))} with indexOf(), then ${quote(closer.join(''))} with ${search}(), and stop if either is missing.`;
}

function literalAtStart(elements: AST.Element[]): string[] {
  const characters: string[] = [];
  for (const element of elements) {
    if (element.type !== 'Character') break;
    characters.push(String.fromCodePoint(element.value));
  }
  return characters;
}

function isSpaceLoop(element: AST.Element | undefined): boolean {
  return (
    !!element &&
    isLoop(element) &&
    element.min <= 1 &&
    ['\\s', '[\\s]', '[\\s\\uFEFF\\xA0]'].includes(element.element.raw)
  );
}
