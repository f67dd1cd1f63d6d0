// An `eslint-disable` that names no rule was mostly written for style rules, by someone who never saw our finding.
import type { Problem } from '../../checks/types.js';
import type { RegexSite } from '../../sources/types.js';
import { quoted } from '../quoted.js';
import type { Notice } from '../types.js';
import { PLUGIN_PREFIX } from './eslint-syntax.js';
import type { Suppressions } from './suppressions.js';
import type { CommentContext } from './types.js';

/** A notice for each exponential or `remote` finding that only such a comment hides. */
export function hiddenFindings(
  found: readonly { site: RegexSite; problem: Problem }[],
  suppressions: Suppressions,
  { file, lineOf }: CommentContext,
): Notice[] {
  return found.flatMap(({ site, problem: { rule, range, input } }): Notice | [] => {
    const [isExponential, isRemote] = [rule === 'no-catastrophic-backtracking', input?.origin === 'remote'];
    if (!isExponential && !isRemote) return [];
    const comment = suppressions.bareCommentOver(rule, range.start, site.range.start);
    if (comment === undefined) return [];
    const finding = `${isExponential ? 'an exponential' : 'a'} finding${isRemote ? ' with remote input' : ''}`;
    return {
      kind: 'hidden-finding',
      message: `the bare eslint-disable on line ${comment} hides ${finding}, ${quoted(site)}: fix it, or name ${PLUGIN_PREFIX}${rule} in a comment`,
      file,
      line: lineOf(range.start),
    };
  });
}
