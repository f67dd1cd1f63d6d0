import type { Change } from '../../rewrite/cleanups/change.js';
import { simplifications } from '../../rewrite/cleanups/simplify/index.js';
import { syntaxErrorOf } from '../../sources/site.js';
import type { RegexSite } from '../../sources/types.js';
import { changed, cleanupProblem, ownChanges, proved, shown } from './from-changes.js';
import { portabilityCaveat } from '../engines/portability.js';
import type { Check } from '../types.js';
import { verdictOf, type Verdict } from '../verdict.js';
import { listOf } from '../wording.js';

const MAX_LISTED = 3;

export const simplify: Check = {
  id: 'simplify',
  kind: 'cleanup',
  summary: 'Prefer a shorter, plainer pattern that is proved the same',
  help:
    'Needless groups, escapes and counts make a pattern longer without changing what it does. ' +
    'The plainer spelling is proved to give the same matches and captures on every input, and is no slower.',
  recommended: 'off',
  run(site) {
    const found = ownChanges(site, simplifications(site)).filter((change) => staysPortable(site, change));
    const changes = proved(site, found);
    if (!changes?.length) return [];
    const { use } = site.usage;
    if (costOf(verdictOf(changed(site, changes), use)) > costOf(verdictOf(site, use))) return [];
    const orders = [...new Set(changes.map((change) => orderFor(site, change)))];
    const listed = orders.slice(0, MAX_LISTED);
    const what = listOf(orders.length > MAX_LISTED ? [...listed, `${orders.length - MAX_LISTED} more`] : listed);
    return [
      cleanupProblem(site, {
        rule: 'simplify',
        changes,
        headline: 'can be written more plainly',
        cause: what,
        message: `This regex can be written more plainly: ${what}.`,
        description: 'Simplify the pattern',
      }),
    ];
  },
};

function staysPortable(site: RegexSite, change: Change): boolean {
  if (!site.portable) return true;
  const target = changed(site, [change]);
  return syntaxErrorOf(target) === undefined && !portabilityCaveat(site, target, 'cleanup');
}

function costOf(verdict: Verdict): number {
  if (verdict.verdict === 'safe') return 1;
  if (verdict.verdict === 'polynomial') return verdict.degree;
  return verdict.verdict === 'exponential' ? Number.MAX_VALUE : Infinity;
}

function orderFor(site: RegexSite, change: Change): string {
  const { before, after } = shown(site, change);
  return after === '' ? `without the second \`${before.slice(1)}\`` : `\`${before}\` as \`${after}\``;
}
