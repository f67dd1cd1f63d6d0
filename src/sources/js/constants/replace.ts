// `replace` and `replaceAll` on constant text. A regex runs on our own matcher, under its step limit, and never on V8.
import { Matcher, type Match } from '../../../matcher/matcher.js';
import { compileProgram } from '../../../matcher/program.js';
import { Budget } from '../../../automaton/budget.js';
import { LimitExceeded } from '../../../pattern/limits.js';
import { patternOf } from '../../../pattern/lower.js';
import type { Span } from '../../../pattern/types.js';
import { sliceText, type MappedText } from '../../mapped-text.js';
import type { Node } from '../syntax/ast.js';
import type { Evaluator } from './evaluator.js';
import { joinTexts, NotConstant, primitive, textValue, UNDEFINED, withoutHoles, type Value } from './values.js';

export interface Replacement {
  search: Value;
  replacement: Value;
  /** The method is `replaceAll`. */
  all: boolean;
  at: Node;
}

const MAX_MATCHER_WORK = 500_000;

export function replaceText(evaluator: Evaluator, subject: MappedText, options: Replacement): MappedText {
  const { search, replacement, at } = options;
  const template = replacement.kind === 'function' ? undefined : evaluator.toText(replacement, at);
  const pieces: MappedText[] = [];
  let copied = 0;
  const matches =
    search.kind === 'regex'
      ? regexMatches(evaluator, subject.text, search, options)
      : textMatches(subject.text, withoutHoles(evaluator.toText(search, at)).text, options.all);
  for (const match of matches) {
    pieces.push(sliceText(subject, { start: copied, end: match[0].start }));
    const before = pieces.length;
    if (template) for (const piece of substitute(subject, match, template, options)) pieces.push(piece);
    else if (replacement.kind === 'function') {
      const captures = match.map((span) => (span ? textValue(sliceText(subject, span)) : UNDEFINED));
      const result = replacement.call([...captures, primitive(match[0].start), textValue(subject)]);
      pieces.push(evaluator.toText(evaluator.lock(result, at), at));
    }
    evaluator.spend((pieces.length - before) * (subject.parts.length + (template?.parts.length ?? 0)));
    copied = match[0].end;
  }
  pieces.push(sliceText(subject, { start: copied, end: subject.text.length }));
  return joinTexts(pieces);
}

function* textMatches(text: string, search: string, all: boolean): Generator<Match> {
  for (let from = 0; from <= text.length;) {
    const start = text.indexOf(search, from);
    if (start < 0) return;
    yield [{ start, end: start + search.length }];
    if (!all) return;
    from = start + Math.max(search.length, 1);
  }
}

function regexMatches(
  evaluator: Evaluator,
  text: string,
  regex: Value & { kind: 'regex' },
  options: Replacement,
): Match[] {
  const { flags } = regex;
  const isGlobal = flags.includes('g');
  // Without g, `replaceAll` throws, and a sticky regex starts wherever it was left.
  if (!isGlobal && (options.all || flags.includes('y'))) throw new NotConstant(options.at);
  const budget = new Budget(MAX_MATCHER_WORK);
  try {
    const matcher = new Matcher(
      compileProgram(patternOf({ source: withoutHoles(regex.pattern).text, flags })),
      text,
      budget,
    );
    return isGlobal ? matcher.execAll() : [matcher.exec(0)].filter((match) => match !== null);
  } catch (error) {
    if (error instanceof SyntaxError) throw new NotConstant(options.at);
    if (error instanceof LimitExceeded)
      throw new NotConstant('a `replace` in it takes more work than the limit allows', 'final');
    throw error;
  } finally {
    evaluator.spend((budget.spent >> 2) + regex.pattern.text.length);
  }
}

/** The replacement, with its `$` references filled in. */
function substitute(
  subject: MappedText,
  match: Match,
  replacement: MappedText,
  { search, at }: Replacement,
): MappedText[] {
  const pieces: MappedText[] = [];
  let copied = 0;
  for (const { 1: reference, index } of replacement.text.matchAll(/\$([$&`'<]|\d\d?)/g)) {
    let length = 2;
    let span: Span | undefined;
    if (reference === '<') {
      if (search.kind === 'regex' && /\(\?<[^=!]/.test(search.pattern.text)) throw new NotConstant(at);
      continue;
    } else if (reference === '&') span = match[0];
    else if (reference === '`') span = { start: 0, end: match[0].start };
    else if (reference === "'") span = { start: match[0].end, end: subject.text.length };
    else if (reference !== '$') {
      // Two digits name a group only if there are that many.
      const digits = Number(reference) < match.length ? reference : reference[0];
      if (Number(digits) === 0 || Number(digits) >= match.length) continue;
      [span, length] = [match[Number(digits)], digits.length + 1];
    }
    pieces.push(sliceText(replacement, { start: copied, end: reference === '$' ? index + 1 : index }));
    if (span) pieces.push(sliceText(subject, span));
    copied = index + length;
  }
  return [...pieces, sliceText(replacement, { start: copied, end: replacement.text.length })];
}
