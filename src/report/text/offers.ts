// What every format says round the offers of a finding.
import type { Finding } from '../../audit/types.js';
import { capAdvice } from '../../checks/safety/advice.js';
import { isHarmless } from '../../rewrite/search/rank.js';
import type { Rewrite } from '../../rewrite/types.js';

type Judged = Parameters<typeof isHarmless>[0] & Pick<Rewrite, 'analysis'>;

interface Advice {
  /** It goes before the offers. */
  lead?: string;
  advice?: string;
}

/** Where each offer is slow or breaks something, a cap on the length comes first. */
export function adviceFor(finding: Pick<Finding, 'advice' | 'lengthCap'> & { rewrites: Judged[] }): Advice {
  const { advice, lengthCap, rewrites } = finding;
  const isRepaired = rewrites.some((rewrite) => rewrite.analysis.verdict === 'safe' && isHarmless(rewrite));
  if (lengthCap === undefined || rewrites.length === 0 || isRepaired) return { advice };
  const cap = capAdvice(lengthCap);
  return { lead: `${cap} No rewrite below is both fast and harmless.`, ...(advice !== cap && { advice }) };
}
