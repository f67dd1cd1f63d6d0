import type { Finding } from '../../audit/types.js';
import type { Timing } from '../../timing/types.js';
import { describeTimingAfter } from '../text/timing.js';
import type { Markup } from './markup.js';
import { logLogPlot, type Series } from './plot.js';

let compact: Intl.NumberFormat | undefined;

/** Time against input size, before and after the best rewrite that was timed. */
export function timingPlot({ timing, rewrites }: Finding): Markup | undefined {
  if (!timing) return undefined;
  const index = rewrites.findIndex((rewrite) => rewrite.timing?.samples.length);
  const after = rewrites[index]?.timing;
  const series = [seriesOf('as it is', 'bad', timing)];
  if (after) {
    const label = rewrites.length > 1 ? `with rewrite ${index + 1}` : 'rewritten';
    series.push({
      ...seriesOf(label, rewrites[index].analysis.verdict === 'safe' ? 'good' : 'warn', after),
      dashed: true,
    });
  }
  const rewritten = after ? ` Rewritten: ${describeTimingAfter(after)}.` : '';
  return logLogPlot({
    description: `Time against input size. As it is: ${describeTimingAfter(timing)}.${rewritten}`,
    x: {
      label: 'input length in characters',
      format: (chars) => (compact ??= new Intl.NumberFormat('en-US', { notation: 'compact' })).format(chars),
    },
    y: { label: 'time (both axes are logarithmic)', format: timeTick },
    series,
  });
}

function seriesOf(label: string, tone: Series['tone'], { samples }: Timing): Series {
  return { label, tone, points: samples.map(({ chars, ms, timedOut }) => ({ x: chars, y: ms, lowerBound: timedOut })) };
}

function timeTick(ms: number): string {
  return ms >= 1000 ? `${ms / 1000} s` : ms >= 1 ? `${ms} ms` : `${Math.round(ms * 1000)} µs`;
}
