// What becomes of a pattern that is only partly known. Its worst slow member is checked like any other site. If it is
// linear for every value, it is done with. Otherwise it stays unchecked.
import { isSlow } from '../../analysis/types.js';
import type { Family, FileRegexes, RegexSite } from '../../sources/types.js';
import { costedVerdictOf, verdictAt } from '../verdict.js';
import { isLinearForEveryValue } from './every-value.js';

/** No further member is analyzed after this much, so that 64 hard variants cost little more than one. */
const MAX_WORK_PER_FAMILY = 8_000_000;

export function settleFamilies<Found extends FileRegexes>(found: Found): Found {
  if (!found.unknown.some(({ family }) => family)) return found;
  const sites = [...found.sites];
  const unknown = found.unknown.filter(({ family }) => {
    if (!family) return true;
    const worst = worstOf(affordable(family.members));
    if (worst) sites.push(worst);
    return worst ? family.hasUnreadablePart : !isSafe(family);
  });
  return { ...found, unknown, sites: sites.sort((a, b) => a.range.start - b.range.start) };
}

function* affordable(members: readonly RegexSite[]): Generator<RegexSite> {
  let work = 0;
  for (const member of members) {
    if (work > MAX_WORK_PER_FAMILY) return;
    work += costedVerdictOf(member, member.usage.use).work;
    yield member;
  }
}

function degreeOf(site: RegexSite): number {
  const verdict = verdictAt(site);
  if (verdict.verdict === 'invalid' || !isSlow(verdict)) return 0;
  return verdict.verdict === 'exponential' ? Infinity : verdict.degree;
}

function worstOf(members: Iterable<RegexSite>): RegexSite | undefined {
  let worst: RegexSite | undefined;
  for (const member of members) {
    // More rounds of a loop may always add a degree, and the fewest choices make the clearest finding.
    const isSample = !!worst?.assumes?.choices.length;
    const least = !worst ? 0 : isSample ? Number.MAX_VALUE : degreeOf(worst);
    if (degreeOf(member) > least) worst = member;
    if (worst && degreeOf(worst) === Infinity) break;
  }
  return worst;
}

function isSafe({ members, isExhaustive }: Family): boolean {
  const isProved = (member: RegexSite): boolean =>
    verdictAt(member).verdict === 'safe' && isLinearForEveryValue(member, member.assumes!.holes);
  return isExhaustive && [...affordable(members)].filter(isProved).length === members.length;
}
