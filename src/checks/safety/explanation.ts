// A slow verdict in plain words: what is slow, on what input, why, and what to do.
import type { Attack, SlowAnalysis } from '../../analysis/types.js';
import type { Span } from '../../pattern/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { Problem } from '../types.js';
import { attackExpression, growthName, listOf, quote, visible } from '../wording.js';
import { capAdvice, lengthCapOf, replacementAdvice } from './advice.js';

const MAX_QUOTED_LENGTH = 32;
const MAX_NAMED_HOTSPOTS = 4;

const CHARACTER_NAMES = new Map([
  [' ', { one: 'a space', many: 'spaces' }],
  ['\t', { one: 'a tab', many: 'tabs' }],
  ['\n', { one: 'a line break', many: 'line breaks' }],
  ['\r', { one: 'a carriage return', many: 'carriage returns' }],
]);

export type Explanation = Pick<Problem, 'message' | 'headline' | 'cause' | 'advice' | 'lengthCap'>;

export function explainSlow(site: RegexSite, analysis: SlowAnalysis): Explanation {
  const { hotspots, attack } = analysis;
  const growth = `takes ${growthName(analysis)} time`;
  const pointer = ['this', 'this', 'both'][hotspots.length] ?? 'these';
  const replacement = replacementAdvice(site, analysis);
  const lengthCap = lengthCapOf(site, analysis);
  const advice = replacement ?? (lengthCap ? capAdvice(lengthCap) : undefined);
  const sentences = [
    `This regex ${growth} on input like ${attackExpression(attack)}:`,
    `${causeOf(analysis, nameHotspots(site.source, hotspots))}.`,
    replacement ? undefined : remedyOf(analysis),
    advice,
  ];
  return {
    message: sentences.filter(Boolean).join(' '),
    headline: `${growth} on ${describeInput(attack)}`,
    cause: causeOf(analysis, pointer),
    ...(advice && { advice }),
    ...(lengthCap && { lengthCap }),
  };
}

function causeOf(analysis: SlowAnalysis, subject: string): string {
  const { attack, hotspots } = analysis;
  if (analysis.verdict === 'exponential') {
    return `${subject} can match ${describeRun(attack)} in many ways, and every way is tried`;
  }
  if (analysis.cause === 'scan') {
    const again = attack.repeat ? 'for every match' : 'from every place where a match could start';
    return `${subject} can read the whole run again ${again}`;
  }
  if (hotspots.length < 2) return `${subject} goes over the same text many times in one attempt`;
  const pumps = shortPumps(attack);
  if (hotspots.length > 2 || pumps?.length !== 1) {
    return `${subject} compete for the same text, so every split between them is tried`;
  }
  const text = CHARACTER_NAMES.get(pumps[0])?.one ?? quote(pumps[0]);
  return `${subject} can ${subject === 'both' ? '' : 'both '}match ${text}, so every split between them is tried`;
}

function remedyOf(analysis: SlowAnalysis): string {
  if (analysis.verdict === 'exponential') return 'Rewrite the loop so that each character can match in only one way.';
  if (analysis.cause === 'backtracking') {
    return analysis.hotspots.length < 2
      ? 'Rewrite it so that each character is read only once.'
      : 'Make each part stop where the next one starts.';
  }
  return analysis.attack.repeat
    ? 'Make it stop where the next match could start.'
    : 'Keep a match from starting inside the run, or limit how far it reads.';
}

function nameHotspots(source: string, hotspots: readonly Span[]): string {
  const names = hotspots.slice(0, MAX_NAMED_HOTSPOTS).map(({ start, end }) => {
    const cut = end - start > MAX_QUOTED_LENGTH;
    return `\`${visible(source.slice(start, cut ? start + MAX_QUOTED_LENGTH : end))}${cut ? '…' : ''}\``;
  });
  if (hotspots.length > names.length) names.push(`${hotspots.length - names.length} more`);
  return listOf(names) || 'the pattern';
}

function describeInput(attack: Attack): string {
  const pumps = shortPumps(attack);
  if (!pumps) return 'long, repetitive input';
  return `${pumps.length === 1 ? 'a long run' : 'long runs'} of ${listOf(pumps.map(pluralOf))}`;
}

function describeRun(attack: Attack): string {
  const pumps = shortPumps(attack);
  return pumps?.length === 1 ? `a run of ${pluralOf(pumps[0])}` : 'the same text';
}

function pluralOf(pump: string): string {
  return CHARACTER_NAMES.get(pump)?.many ?? quote(pump);
}

/** The distinct texts that the attack repeats, where they are few and short enough to name in a sentence. */
function shortPumps({ pumps }: Attack): string[] | undefined {
  const units = [...new Set(pumps.map(({ pump }) => pump.slice(0, (pump + pump).indexOf(pump, 1))))];
  const canBeNamed = units.length <= 2 && units.every((unit) => unit !== '' && quote(unit).length <= MAX_QUOTED_LENGTH);
  return canBeNamed && units.length > 0 ? units : undefined;
}
