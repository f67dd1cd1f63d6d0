import { analyzeWithin } from '../analysis/analyze.js';
import { ANALYSIS_WORK } from '../analysis/thresholds.js';
import type { Analysis } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import type { Regex, Use } from '../pattern/types.js';
import type { RegexSite } from '../sources/types.js';
import { Memo } from './memo.js';

export type Verdict = Analysis | { verdict: 'invalid'; reason: string };

/** Each with the work that it took. */
const verdicts = new Memo<{ verdict: Verdict; work: number }>('verdict', 10_000);

/** `analyze`, once for all rules and files. An invalid pattern is a result here, since audited code may hold one. */
export function costedVerdictOf({ source, flags }: Regex, use: Use): { verdict: Verdict; work: number } {
  return verdicts.get([source, flags, use], () => {
    const budget = new Budget(ANALYSIS_WORK);
    try {
      return { verdict: analyzeWithin({ source, flags }, use, budget), work: budget.spent };
    } catch (error) {
      if (error instanceof SyntaxError) return { verdict: { verdict: 'invalid', reason: error.message }, work: 0 };
      throw error;
    }
  });
}

export function verdictOf(regex: Regex, use: Use): Verdict {
  return costedVerdictOf(regex, use).verdict;
}

const bySite = new WeakMap<RegexSite, Verdict>();

/** For the use that the code makes of it. Each rule asks, so the answer is kept where no key has to be built. */
export function verdictAt(site: RegexSite): Verdict {
  if (!bySite.has(site)) bySite.set(site, verdictOf(site, site.usage.use));
  return bySite.get(site)!;
}
