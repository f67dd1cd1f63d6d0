import { analyze } from '../analysis/analyze.js';
import type { Analysis } from '../analysis/types.js';
import type { Regex, Use } from '../pattern/types.js';
import type { RegexSite } from '../sources/types.js';
import { Memo } from './memo.js';

export type Verdict = Analysis | { verdict: 'invalid'; reason: string };

export const verdicts = new Memo<Verdict>(10_000);

/** `analyze`, once for all rules and files. An invalid pattern is a result here, since audited code may hold one. */
export function verdictOf({ source, flags }: Regex, use: Use): Verdict {
  return verdicts.get([source, flags, use], () => {
    try {
      return analyze(source, flags, { use });
    } catch (error) {
      if (error instanceof SyntaxError) return { verdict: 'invalid', reason: error.message };
      throw error;
    }
  });
}

const bySite = new WeakMap<RegexSite, Verdict>();

/** For the use that the code makes of it. Each rule asks, so the answer is kept where no key has to be built. */
export function verdictAt(site: RegexSite): Verdict {
  if (!bySite.has(site)) bySite.set(site, verdictOf(site, site.usage.use));
  return bySite.get(site)!;
}
