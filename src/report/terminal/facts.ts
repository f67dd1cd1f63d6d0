// The `= label  text` rows under a frame.
import type { Finding, InputStep, ReportedRewrite } from '../../audit/types.js';
import { overflowExpression } from '../../checks/context/stack-wording.js';
import { kindOf } from '../../checks/behaviour.js';
import { attackExpression } from '../../checks/wording.js';
import { builtPattern } from '../text/built-pattern.js';
import { abridge, stretchesOf, type Stretch } from '../text/change.js';
import { describeRewriteDifference } from '../text/difference.js';
import { showExcerpt } from '../text/excerpt.js';
import { countOf } from '../text/figures.js';
import { attackOf, describePlace } from '../text/findings.js';
import { inert } from '../text/inert.js';
import { describeInput, stepsToShow } from '../text/origins.js';
import { describeTiming, describeTimingAfter } from '../text/timing.js';
import { caretsUnder } from './frame.js';
import type { Palette } from './palette.js';

/** A label, and the lines of its text. */
export type Fact = [label: string, ...lines: string[]];

const LABEL_WIDTH = 7;
const PATTERN_WIDTH = 100;

export function drawFacts(facts: readonly Fact[], gutter: number, palette: Palette): string[] {
  const indent = ' '.repeat(gutter + 1);
  return facts.flatMap(([label, first, ...rest]) => [
    `${indent}${palette.frame('=')} ${palette.strong(label.padEnd(LABEL_WIDTH))} ${first}`,
    ...rest.map((line) => indent + ' '.repeat(LABEL_WIDTH + 3) + line),
  ]);
}

export function patternFacts(finding: Finding, palette: Palette): Fact[] {
  const segments = builtPattern(finding, PATTERN_WIDTH);
  if (!segments) return [];
  const paint = palette[finding.severity];
  return [
    ['pattern', segments.map(({ text, hot }) => (hot ? paint(text) : text)).join(''), paint(caretsUnder(segments))],
  ];
}

/** The path as source lines, each under its place and what happens there. A short one keeps only its landmarks. */
export function inputFacts(finding: Finding, palette: Palette, isShort: boolean): Fact[] {
  const { input, assumption } = finding;
  const paint = input?.origin === 'remote' ? palette[finding.severity] : (text: string): string => text;
  const steps = stepsToShow(finding);
  const isExit = ({ file, line }: InputStep): boolean => file === finding.exit?.file && line === finding.exit.line;
  const isKept = (index: number): boolean =>
    !isShort || steps.length <= 3 || index === 0 || index === steps.length - 1 || isExit(steps[index]);
  const lines = steps.flatMap((step, index) => {
    if (!isKept(index)) {
      const count = steps.slice(index).findIndex((_, further) => isKept(index + further));
      return isKept(index - 1) ? [`${palette.frame(':')} ${palette.faint(countOf(count, 'more step'))}`] : [];
    }
    const heading = `${describePlace({ file: step.file, line: step.line })}  ${palette.faint(inert(step.note))}`;
    // The regex's own line is above already.
    const isAbove = index > 0 && step.file === finding.file && step.line === finding.line;
    if (steps.length === 1 || isAbove || (isShort && index > 0)) return [`${palette.frame('>')} ${heading}`];
    const code = showExcerpt([step.excerpt])[0].segments.map(({ text, hot }) => (hot ? palette.strong(text) : text));
    return [`${palette.frame('>')} ${heading}`, `${palette.frame('|')}   ${code.join('')}`];
  });
  return [
    ...(assumption ? [['assumes', inert(assumption)] satisfies Fact] : []),
    ...(input ? [['input', paint(describeInput(input)), ...lines] satisfies Fact] : []),
  ];
}

export function attackFacts(
  subject: Pick<Finding, 'source' | 'analysis' | 'overflow' | 'timing'>,
  palette: Palette,
): Fact[] {
  const attack = attackOf(subject);
  const facts: Fact[] = [];
  if (attack) {
    const use = attack.repeat ? palette.faint('   // over all matches, as in replace()') : '';
    facts.push(['attack', inert(attackExpression(attack)) + use]);
  }
  if (subject.overflow) facts.push(['attack', inert(overflowExpression(subject.overflow))]);
  if (subject.timing) facts.push(['timed', describeTiming(subject.timing, subject)]);
  return facts;
}

export function rewriteFacts(
  original: Pick<Finding, 'source' | 'flags' | 'spelled'>,
  rewrites: readonly ReportedRewrite[],
  { palette, whole }: { palette: Palette; whole: boolean },
): Fact[] {
  return rewrites.map((rewrite): Fact => {
    const { spelled, summary, automatic, timing } = rewrite;
    const difference = describeRewriteDifference(original, rewrite);
    const stretches = stretchesOf(original.spelled, spelled);
    const code = paintAdditions(whole ? stretches : abridge(stretches), palette);
    return [
      kindOf(rewrite),
      automatic ? `${code}   ${palette.good('(--fix applies this)')}` : code,
      inert(summary),
      ...(difference ? [palette.faint(`on that input: ${difference}`)] : []),
      ...(timing ? [palette.faint(`the same attack: ${describeTimingAfter(timing)}`)] : []),
    ];
  });
}

function paintAdditions(stretches: readonly Stretch[], palette: Palette): string {
  return stretches
    .map(({ kind, text }) => (kind === 'kept' ? text : kind === 'added' ? palette.good(text) : ''))
    .join('');
}
