// The text of the `explain` and `compare` commands.
import { isSlow, type Analysis } from '../analysis/types.js';
import { describeStackUse } from '../checks/context/stack-wording.js';
import { toOffers } from '../checks/offers.js';
import { slowProblem } from '../checks/safety/from-verdict.js';
import { textExpression } from '../checks/wording.js';
import type { Regex, Use } from '../pattern/types.js';
import type { Comparison } from '../prover/types.js';
import type { Rewrite } from '../rewrite/types.js';
import { spellLiteral } from '../sources/js/literals/regex-literal.js';
import type { StackUse } from '../stack/stack-use.js';
import type { Timing } from '../timing/types.js';
import { attackFacts, drawFacts, rewriteFacts, type Fact } from './terminal/facts.js';
import { paletteFor } from './terminal/palette.js';
import { drawPattern } from './terminal/pattern-frame.js';
import { describeDifference } from './text/difference.js';
import { inert } from './text/inert.js';
import { adviceFor } from './text/offers.js';
import { standaloneSite } from './text/standalone-site.js';
import type { TerminalOptions } from './types.js';

export interface Explanation {
  regex: Regex;
  use: Use;
  analysis: Analysis;
  timing?: Timing;
  /** `rewrite` is a form that needs no stack. */
  stack: StackUse & { rewrite?: Rewrite };
  /** Best first, each with the timing of the original's attack on it. */
  rewrites: (Rewrite & { timing?: Timing })[];
}

export interface ComparedPair {
  a: Regex;
  b: Regex;
  use: Use;
  comparison: Comparison;
}

const USES: Record<Use, string> = {
  test: 'test: only whether it matches',
  exec: 'exec: the first match and its captures',
  repeat: 'repeat: every match and its captures, as in replace() with the g flag',
};

export function formatExplanation(explanation: Explanation, { color }: TerminalOptions): string {
  const { regex, use, analysis, stack } = explanation;
  const palette = paletteFor(color);
  const facts: Fact[] = [['use', USES[use]]];
  let lines: string[];
  if (isSlow(analysis)) {
    const site = standaloneSite(regex, use);
    const { rule, headline, cause, ...problem } = slowProblem(site, analysis, {});
    const rewrites = explanation.rewrites.map((rewrite) => ({
      ...rewrite,
      spelled: spellLiteral(rewrite),
      summary: toOffers(site, [rewrite], 'safety')[0].summary,
      automatic: false,
    }));
    facts.push(...attackFacts({ ...explanation, ...regex }, palette));
    const { lead, advice } = adviceFor({ ...problem, rewrites });
    if (lead) facts.push(['cap', lead]);
    facts.push(...rewriteFacts({ ...regex, spelled: spellLiteral(regex) }, rewrites, { palette, whole: true }));
    if (rewrites.length === 0) facts.push(['note', 'no rewrite was found']);
    if (advice) facts.push(['advice', inert(advice)]);
    lines = [
      palette.error(`slow[${rule}]`) + palette.strong(`: ${inert(headline)}`),
      ...drawPattern(regex, analysis.hotspots, inert(cause), palette),
    ];
  } else {
    const heading =
      analysis.verdict === 'safe'
        ? palette.good('safe') + palette.strong(': proved to take linear time on every input')
        : palette.warning('unknown') + palette.strong(': could not be proved fast or slow');
    if (analysis.verdict === 'unknown') facts.push(['reason', inert(analysis.reason)]);
    const hotspots = stack.growth === 'overflows' ? stack.hotspots : [];
    const cause = hotspots.length > 0 ? 'V8 saves a way back for each round of this loop' : '';
    lines = [heading, ...drawPattern(regex, hotspots, cause, palette)];
  }
  const flat = stack.rewrite ? [`${inert(spellLiteral(stack.rewrite))} is proved the same, and needs none`] : [];
  facts.push(['stack', inert(describeStackUse(stack)), ...flat]);
  return `${[...lines, ...drawFacts(facts, 0, palette)].join('\n')}\n`;
}

export function formatComparison({ a, b, use, comparison }: ComparedPair, { color }: TerminalOptions): string {
  const palette = paletteFor(color);
  const [ofA, ofB] = describeDifference(a, b, comparison) ?? [];
  const facts: Fact[] = [
    ['A', inert(spellLiteral(a)), ...(ofA ? [ofA] : [])],
    ['B', inert(spellLiteral(b)), ...(ofB ? [ofB] : [])],
    ['use', USES[use]],
  ];
  let heading: string;
  if (comparison.equivalent === true) {
    heading = palette.good('same') + palette.strong(': proved to behave the same on every input');
  } else if (comparison.equivalent === false) {
    const from = comparison.startIndex ? ` from lastIndex ${comparison.startIndex}` : '';
    const input = inert(textExpression(comparison.counterexample));
    heading = palette.error('different') + palette.strong(`: they differ on ${input}${from}`);
  } else {
    heading = palette.warning('unknown') + palette.strong(': found neither a proof nor an input on which they differ');
    if (comparison.reason) facts.push(['reason', inert(comparison.reason)]);
  }
  return `${[heading, ...drawFacts(facts, 0, palette)].join('\n')}\n`;
}
