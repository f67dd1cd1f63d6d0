// What becomes of a pattern that is only partly known. Its worst slow member is checked like any other site. If it is
// linear for every value, it is done with. Otherwise it stays unchecked.
import { isSlow } from '../../analysis/types.js';
import type { Family, FileRegexes, RegexSite } from '../../sources/types.js';
import { verdictAt } from '../verdict.js';
import { isLinearForEveryValue } from './every-value.js';

export function settleFamilies<Found extends FileRegexes>(found: Found): Found {
  if (!found.unknown.some(({ family }) => family)) return found;
  const sites = [...found.sites];
  const unknown = found.unknown.filter(({ family }) => {
    if (!family) return true;
    const worst = worstOf(family);
    if (worst) sites.push(worst);
    return worst ? family.hasUnreadablePart : !isSafe(family);
  });
  return { ...found, unknown, sites: sites.sort((a, b) => a.range.start - b.range.start) };
}

function degreeOf(site: RegexSite): number {
  const verdict = verdictAt(site);
  if (verdict.verdict === 'invalid' || !isSlow(verdict)) return 0;
  return verdict.verdict === 'exponential' ? Infinity : verdict.degree;
}

function worstOf({ members }: Family): RegexSite | undefined {
  let worst: RegexSite | undefined;
  for (const member of members) {
    // More rounds of a loop may always add a degree, and the fewest choices make the clearest finding.
    const isSample = !!worst?.assumes?.choices.length;
    const least = !worst ? 0 : isSample && degreeOf(worst) < Infinity ? Number.MAX_VALUE : degreeOf(worst);
    if (least < Infinity && degreeOf(member) > least) worst = member;
  }
  return worst;
}

function isSafe({ members, isExhaustive }: Family): boolean {
  const isProved = (member: RegexSite): boolean =>
    verdictAt(member).verdict === 'safe' && isLinearForEveryValue(member, member.assumes!.holes);
  return isExhaustive && members.every(isProved);
}
