import type { Finding } from '../../audit/types.js';
import { sentence } from '../../checks/wording.js';
import type { Timing } from '../../timing/types.js';
import { describeTimingAfter } from '../text/timing.js';
import type { Markup } from './markup.js';
import { logLogPlot, type Series } from './plot.js';

let compact: Intl.NumberFormat | undefined;

/** One attack's timing on one pattern. */
export interface Curve {
  label: string;
  tone: Series['tone'];
  timing: Timing;
}

/** Before and after the best rewrite that was timed. */
export function timingPlot({ timing, rewrites }: Finding): Markup | undefined {
  if (!timing) return undefined;
  const curves: Curve[] = [{ label: 'as it is', tone: 'bad', timing }];
  const index = rewrites.findIndex((rewrite) => rewrite.timing?.samples.length);
  const best = rewrites[index];
  if (best?.timing) {
    const label = rewrites.length > 1 ? `with rewrite ${index + 1}` : 'rewritten';
    curves.push({ label, tone: best.analysis.verdict === 'safe' ? 'good' : 'warn', timing: best.timing });
  }
  return curvesPlot(curves);
}

/** Time against input size. The first curve is the original's. */
export function curvesPlot(curves: readonly Curve[]): Markup | undefined {
  const ends = curves.map(({ label, timing }) => sentence(`${label}: ${describeTimingAfter(timing)}`));
  return logLogPlot({
    description: ['Time against input size.', ...ends].join(' '),
    x: {
      label: 'input length in characters',
      format: (chars) => (compact ??= new Intl.NumberFormat('en-US', { notation: 'compact' })).format(chars),
    },
    y: { label: 'time (both axes are logarithmic)', format: timeTick },
    series: curves.map(seriesOf),
  });
}

function seriesOf({ label, tone, timing }: Curve, index: number): Series {
  const points = timing.samples.map(({ chars, ms, timedOut }) => ({ x: chars, y: ms, lowerBound: timedOut }));
  return { label, tone, dashed: index > 0, points };
}

function timeTick(ms: number): string {
  return ms >= 1000 ? `${ms / 1000} s` : ms >= 1 ? `${ms} ms` : `${Math.round(ms * 1000)} µs`;
}
