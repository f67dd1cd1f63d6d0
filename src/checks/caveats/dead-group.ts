// A group that can never capture text, as the second in `^(\w+)(\d*)$`, is not what its author meant. A repair would
// keep that behaviour, and take away the sign of it.
import type { AST } from '@eslint-community/regexpp';
import { isSlow } from '../../analysis/types.js';
import { applyEdits } from '../../pattern/edits.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { elementsIn, maxLength, minLength } from '../../rewrite/syntax/measures.js';
import { ancestorsOf, isNegated } from '../../rewrite/syntax/paths.js';
import { oncePer } from '../../sources/once.js';
import type { RegexSite } from '../../sources/types.js';
import { behavesAs } from '../code-fixes/padding.js';
import { verdictAt } from '../verdict.js';
import { visible } from '../wording.js';

const MAX_SOURCE_LENGTH = 300;

/** A clause that names the first such group among the hotspots. */
export const deadGroupIn = oncePer((site: RegexSite): string | undefined => {
  const verdict = verdictAt(site);
  if (verdict.verdict === 'invalid' || !isSlow(verdict) || site.source.length > MAX_SOURCE_LENGTH) return undefined;
  const isSuspect = (group: AST.CapturingGroup): boolean =>
    verdict.hotspots.some(({ start, end }) => start < group.end && group.start < end);
  const dead = groupsOf(site).find((group) => isSuspect(group) && capturesNothing(site, group));
  return dead && `the group \`${visible(dead.raw)}\` never captures any text`;
});

export function emptiesGroup(original: Regex, target: Regex): boolean {
  const emptyIn = (regex: Regex): number => groupsOf(regex).filter((group) => maxLength([group]) === 0).length;
  return emptyIn(target) > emptyIn(original);
}

function groupsOf(regex: Regex): AST.CapturingGroup[] {
  return elementsIn(parseRegex(regex)).filter((node) => node.type === 'CapturingGroup');
}

/** The pattern is proved the same where the group matches only the empty text, or not at all. */
function capturesNothing({ source, flags }: Regex, group: AST.CapturingGroup): boolean {
  if (maxLength([group]) === 0 || isNegated(group)) return false;
  const isSkippable = ancestorsOf(group).some(
    (outer) =>
      (outer.type === 'Quantifier' && outer.min === 0) || ('alternatives' in outer && outer.alternatives.length > 1),
  );
  const body = { start: group.alternatives[0].start, end: group.end - 1 };
  const endings = [...(minLength([group]) === 0 ? ['{0}'] : []), ...(isSkippable ? ['[]'] : [])];
  return endings.some((ending) => {
    const text = `(?:${source.slice(body.start, body.end)})${ending}`;
    return behavesAs({ source, flags }, { source: applyEdits(source, [{ ...body, text }]), flags }, 'exec');
  });
}
