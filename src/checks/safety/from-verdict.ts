// From a verdict to the one problem that it gives. The four safety checks each pick out their own.
import { isSlow, type Analysis, type SlowAnalysis } from '../../analysis/types.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import type { Span } from '../../pattern/types.js';
import type { RegexSite } from '../../sources/types.js';
import { deadGroupIn } from '../caveats/dead-group.js';
import { assumptionOf } from '../families/assumptions.js';
import { assessInputs, type Assessment } from '../inputs/assess.js';
import { describeReach } from '../inputs/wording.js';
import type { CheckOptions, Problem, RuleId } from '../types.js';
import { verdictAt } from '../verdict.js';
import { sentence, visible } from '../wording.js';
import { explainSlow } from './explanation.js';
import { harmlessLength } from './input-length.js';
import { repairOffers } from './repairs.js';

/** The `run` of the safety check with this id. `verdict` may come from elsewhere, as a confirmed second opinion does. */
export function safetyProblems(
  rule: RuleId,
  site: RegexSite,
  options: CheckOptions,
  verdict = verdictAt(site),
): Problem[] {
  const assessment = assessmentFor(rule, site, options, verdict);
  if (!assessment || assessment.isHarmless) return [];
  const { analysis, way, alphabet } = assessment;
  const problem = isSlow(analysis) ? slowProblem(site, analysis, options, alphabet) : undecidedProblem(site, analysis);
  const source = describeReach(way, site.code?.script.fileText);
  // The rule stays that of the pattern, as comments and baselines name it.
  return [{ ...problem, rule, input: way, message: problem.message + source }];
}

/** Undefined where the rule has nothing to say of the site, whatever its input. */
export function assessmentFor(
  rule: RuleId,
  site: RegexSite,
  options: CheckOptions,
  verdict = verdictAt(site),
): Assessment | undefined {
  if (site.usage.partOnly || verdict.verdict === 'invalid' || verdict.verdict === 'safe' || ruleFor(verdict) !== rule)
    return undefined;
  const { maxInputLength = Infinity } = options;
  if (maxInputLength < Infinity && maxInputLength <= harmlessLength(site, verdict)) return undefined;
  return assessInputs(site, verdict, options);
}

export function ruleFor(analysis: Exclude<Analysis, { verdict: 'safe' }>): RuleId {
  if (analysis.verdict === 'unknown') return 'no-undecided';
  if (analysis.verdict === 'exponential') return 'no-catastrophic-backtracking';
  return analysis.cause === 'backtracking' ? 'no-linear-backtracking' : 'no-quadratic-scan';
}

export function slowProblem(
  site: RegexSite,
  analysis: SlowAnalysis,
  options: CheckOptions,
  alphabet?: CharSet,
): Problem {
  const hotspots = locateAll(site, analysis.hotspots);
  const explanation = explainSlow(site, analysis);
  const deadGroup = deadGroupIn(site);
  if (deadGroup) {
    explanation.advice = sentence(`${deadGroup}, which looks like a bug: decide first what it should capture`);
    explanation.message += ` ${explanation.advice}`;
  }
  const assumption = assumptionOf(site);
  return {
    rule: ruleFor(analysis),
    ...explanation,
    ...(assumption && { assumption, message: `${explanation.message} This assumes that ${assumption}.` }),
    range: { start: hotspots[0].start, end: hotspots.at(-1)!.end },
    hotspots,
    analysis,
    offers: (effort = 'full') => repairOffers(site, options, effort, alphabet),
  };
}

function undecidedProblem(site: RegexSite, analysis: Analysis): Problem {
  const reason = analysis.verdict === 'unknown' ? analysis.reason : '';
  const cause = visible(reason);
  const advice = "Split it into simpler patterns, or cap the input's length.";
  return {
    rule: 'no-undecided',
    headline: 'could not be proved fast or slow',
    cause,
    advice,
    message: `This regex could not be proved fast or slow: ${cause}. ${advice}`,
    range: site.range,
    hotspots: [site.range],
    analysis: { verdict: 'unknown', reason },
    offers: () => [],
  };
}

/** File ranges in order and without overlaps. Hotspots in one constant all land on its name. */
export function locateAll(site: RegexSite, spans: readonly Span[]): Span[] {
  const ranges: Span[] = [];
  for (const { start, end } of spans.map((span) => site.locate(span)).sort((a, b) => a.start - b.start)) {
    const last = ranges.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  }
  return ranges.length > 0 ? ranges : [site.range];
}
