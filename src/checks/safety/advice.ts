// Where the better repair is in the code around the regex, says which.
import type { AST } from '@eslint-community/regexpp';
import type { SlowAnalysis } from '../../analysis/types.js';
import { parseRegex } from '../../pattern/parse.js';
import type { RegexSite } from '../../sources/types.js';
import { quote } from '../wording.js';
import { harmlessLength } from './input-length.js';

export function adviceFor(site: RegexSite, analysis: SlowAnalysis): string | undefined {
  if (analysis.verdict === 'exponential') return undefined;
  return (analysis.cause === 'scan' ? scanAdvice(site, analysis) : undefined) ?? capAdvice(analysis.degree);
}

function scanAdvice(site: RegexSite, { hotspots, attack }: SlowAnalysis): string | undefined {
  const { alternatives } = parseRegex(site);
  const slow = alternatives.find(({ start, end }) => hotspots.some((spot) => start <= spot.start && spot.end <= end));
  const elements = slow ? flatten(slow) : [];
  const advice =
    (site.flags.includes('m') ? undefined : trimAdvice(elements, alternatives)) ??
    (site.flags.includes('i') ? undefined : (separatorAdvice(elements) ?? delimiterAdvice(elements)));
  const mayBeTokenizer = site.usage.anyStart && site.flags.includes('g') && !site.flags.includes('y') && !attack.repeat;
  if (advice || !mayBeTokenizer) return advice;
  return 'If each match must start at lastIndex, as in a tokenizer, add the y flag.';
}

/** `\s+$`, `\/+$` */
function trimAdvice(elements: AST.Element[], alternatives: AST.Alternative[]): string | undefined {
  const [run, anchor] = elements;
  if (elements.length !== 2 || !isLoop(run) || anchor.raw !== '$' || !isOneCharacter(run.element)) return undefined;
  if (!isSpaceLoop(run)) return 'To find or strip a run at the end of a string, step back from its end in a loop.';
  const alsoAtStart = alternatives.map(flatten).some(([first, second]) => first?.raw === '^' && isSpaceLoop(second));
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

function capAdvice(degree: number): string | undefined {
  const length = harmlessLength(degree);
  const roundTo = 10 ** (String(length).length - 1);
  const cap = Math.floor(length / roundTo) * roundTo;
  return cap < 20 ? undefined : `If the input can be capped, ${cap.toLocaleString('en-US')} characters cost little.`;
}

/** The elements in order, looking through groups that hold no choice. */
function flatten({ elements }: AST.Alternative): AST.Element[] {
  return elements.flatMap((element) => {
    const isPlainGroup = element.type === 'CapturingGroup' || (element.type === 'Group' && !element.modifiers);
    return isPlainGroup && element.alternatives.length === 1 ? flatten(element.alternatives[0]) : [element];
  });
}

function literalAtStart(elements: AST.Element[]): string[] {
  const characters: string[] = [];
  for (const element of elements) {
    if (element.type !== 'Character') break;
    characters.push(String.fromCodePoint(element.value));
  }
  return characters;
}

function isLoop(element: AST.Element | undefined): element is AST.Quantifier {
  return element?.type === 'Quantifier' && element.max === Infinity;
}

function isSpaceLoop(element: AST.Element | undefined): boolean {
  return isLoop(element) && element.min <= 1 && ['\\s', '[\\s]', '[\\s\\uFEFF\\xA0]'].includes(element.element.raw);
}

function isOneCharacter({ type }: AST.Element): boolean {
  return type === 'Character' || type === 'CharacterClass' || type === 'CharacterSet';
}
