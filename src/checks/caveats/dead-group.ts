// A group that can never capture text, as the second in `^(\w+)(\d*)$`, is not what its author meant. A repair would
// keep that behaviour, and take away the sign of it.
import type { AST } from '@eslint-community/regexpp';
import { isSlow } from '../../analysis/types.js';
import { Budget } from '../../automaton/budget.js';
import { samplesOf } from '../../loops/texts.js';
import { Matcher } from '../../matcher/matcher.js';
import { compileProgram } from '../../matcher/program.js';
import { applyEdits } from '../../pattern/edits.js';
import { patternOf } from '../../pattern/lower.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { elementsIn, maxLength, minLength } from '../../rewrite/syntax/measures.js';
import { ancestorsOf, isNegated } from '../../rewrite/syntax/paths.js';
import { oncePer } from '../../sources/once.js';
import type { RegexSite } from '../../sources/types.js';
import { behavesAs } from '../code-fixes/padding.js';
import { Memo } from '../memo.js';
import { verdictAt } from '../verdict.js';
import { visible } from '../wording.js';

const MAX_SOURCE_LENGTH = 300;
const WORK_FOR_SAMPLES = 50_000;

const clauses = new Memo<string | undefined>('dead group', 1_000);

/** A clause that names the first such group among the hotspots. */
export const deadGroupIn = oncePer((site: RegexSite): string | undefined => {
  const verdict = verdictAt(site);
  if (verdict.verdict === 'invalid' || !isSlow(verdict) || site.source.length > MAX_SOURCE_LENGTH) return undefined;
  const { source, flags } = site;
  return clauses.get([source, flags, verdict.hotspots], () => {
    const isSuspect = (group: AST.CapturingGroup, index: number): boolean =>
      verdict.hotspots.some(({ start, end }) => start < group.end && group.start < end) &&
      !isSeenToCapture(site, index + 1);
    const dead = groupsOf(site).find((group, index) => isSuspect(group, index) && capturesNothing(site, group));
    return dead && `the group \`${visible(dead.raw)}\` never captures any text`;
  });
});

/** Nearly every group does so in some sample of a match, which is far cheaper to see than to refute a proof. */
function isSeenToCapture(regex: Regex, group: number): boolean | undefined {
  return new Budget(WORK_FOR_SAMPLES).attempt(WORK_FOR_SAMPLES, (budget) => {
    const program = compileProgram(patternOf(regex));
    return samplesOf(regex, budget).matches.some((text) => {
      const span = new Matcher(program, text, budget).exec(0)?.[group];
      return !!span && span.end > span.start;
    });
  });
}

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
