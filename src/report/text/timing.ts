// A timing in words.
import type { Analysis } from '../../analysis/types.js';
import type { Finding } from '../../audit/types.js';
import type { Sample, Timing } from '../../timing/types.js';
import { formatDuration, formatNumber, roughly } from './figures.js';
import { inert } from './inert.js';

const STALL_MS = 1000;
/** A series that ended below this has levelled off, so there is no curve to follow further. */
const MIN_MS_TO_EXTRAPOLATE = 12;
/** A smaller count cannot be what makes a pattern slow. */
const LARGE_COUNT = 10;
const LONG_UNITS = [
  ['days', 86_400_000],
  ['hours', 3_600_000],
  ['minutes', 60_000],
] as const;

/** For the attack on the pattern that it was made for. */
export function describeTiming(timing: Timing, { source, analysis }: Pick<Finding, 'source' | 'analysis'>): string {
  if (timing.samples.length === 0) return describeAbsence(timing);
  const parts = timing.samples.slice(-2).map(describeSample);
  const stall = analysis && charsToStall(timing, analysis);
  if (stall && !mayLevelOffBefore(stall, source)) parts.push(`about 1 s at ${formatNumber(stall)} (estimated)`);
  if (!timing.confirmed) parts.push(`no slowdown seen on ${inert(timing.engine)}`);
  return parts.join(' · ');
}

/** What the largest request that the server takes by default would cost. */
export function describeRequestCost({ input, timing, analysis, source }: Finding): string | undefined {
  if (!input?.request || !analysis) return undefined;
  const { limit, chars } = input.request;
  const size = `${formatNumber(chars)} chars fit in ${limit}`;
  const last = timing?.confirmed ? timing.samples.at(-1) : undefined;
  if (!last || mayLevelOffBefore(chars, source)) return size;
  if (analysis.verdict === 'exponential')
    return chars > 2 * last.chars ? `${size}: it would never finish (estimated)` : size;
  const degree = degreeOf(timing!, analysis);
  if (degree === undefined) return size;
  const ms = last.ms * (chars / last.chars) ** degree;
  const [unit, unitMs] = LONG_UNITS.find(([, each]) => ms >= 2 * each) ?? [];
  const duration = unitMs ? `${formatNumber(roughly(ms / unitMs))} ${unit}` : formatDuration(roughly(ms));
  return `${size}: ${ms > LONG_UNITS[0][1] * 365 ? 'over a year' : `about ${duration}`} (estimated)`;
}

/** The slope of the measured curve, which is taken to be no steeper than the verdict allows. */
function degreeOf({ samples }: Timing, analysis: Analysis): number | undefined {
  const [base, last] = [samples.at(-3) ?? samples.at(-2), samples.at(-1)];
  if (!base || !last || analysis.verdict !== 'polynomial' || last.ms <= base.ms) return undefined;
  return Math.min(analysis.degree, Math.log(last.ms / base.ms) / Math.log(last.chars / base.chars));
}

/** For the original's attack on a rewrite. */
export function describeTimingAfter(timing: Timing): string {
  const last = timing.samples.at(-1);
  return last ? describeSample(last) : describeAbsence(timing);
}

function describeAbsence({ note }: Timing): string {
  return `not timed${note ? `: ${inert(note)}` : ''}`;
}

function describeSample({ chars, ms, timedOut }: Sample): string {
  return `${formatNumber(chars)} chars ${timedOut ? 'stopped after ' : ''}${formatDuration(ms)}`;
}

/** The cost of a counted repeat stops growing at its bound. */
function mayLevelOffBefore(chars: number, source: string): boolean {
  const bounds = [...source.matchAll(/[{,](\d+)\}/g)].map(([, bound]) => Number(bound));
  return bounds.some((bound) => bound >= LARGE_COUNT && bound < chars);
}

/** Follows the measured curve. */
function charsToStall(timing: Timing, analysis: Analysis): number | undefined {
  const { samples, confirmed } = timing;
  const [base, last] = [samples.at(-3) ?? samples.at(-2), samples.at(-1)];
  if (!confirmed || !base || !last || last.timedOut || last.ms < MIN_MS_TO_EXTRAPOLATE) return undefined;
  if (last.ms <= base.ms || last.ms >= STALL_MS) return undefined;
  const [seen, toGo] = [Math.log(last.ms / base.ms), Math.log(STALL_MS / last.ms)];
  if (analysis.verdict === 'exponential') return Math.ceil(last.chars + ((last.chars - base.chars) * toGo) / seen);
  const degree = degreeOf(timing, analysis);
  return degree && Math.ceil(roughly(last.chars * Math.exp(toGo / degree)));
}
