// What the loops round a site make of its regex, or of a rewrite in its place.
import type { SlowAnalysis } from '../../analysis/types.js';
import { faultOf, type LoopFault } from '../../loops/judge.js';
import type { Guess } from '../../loops/texts.js';
import type { Regex } from '../../pattern/types.js';
import type { Rewrite } from '../../rewrite/types.js';
import { loopsIn } from '../../sources/js/loops/find-loops.js';
import type { Path } from '../../sources/js/syntax/ast.js';
import type { RegexSite } from '../../sources/types.js';

export type Found = LoopFault & { at: Path };

export function faultAt({ code, source }: RegexSite, isLinear: boolean, rewrite?: Regex): Found | undefined {
  for (const { loop, model, index } of (code && loopsIn(code.script).get(code.regex.node)) ?? []) {
    if (model.regexes[index].source !== source) continue;
    const regexes = rewrite && model.regexes.with(index, { source: rewrite.source, flags: rewrite.flags });
    const fault = faultOf(regexes ? { ...model, regexes } : model, index, isLinear);
    if (fault) return { ...fault, at: loop };
  }
  return undefined;
}

export function analysisOf({ source }: Regex, { attack, hotspots }: Guess): SlowAnalysis {
  return {
    verdict: 'polynomial',
    degree: 2,
    cause: 'scan',
    attack,
    hotspots: hotspots ?? [{ start: 0, end: source.length }],
  };
}

/** A rewrite that is linear alone, but not in its loop, comes last and says so. One that makes the loop endless goes. */
export function judgedWithLoops(site: RegexSite, rewrites: readonly Rewrite[]): Rewrite[] {
  const [fast, slow]: Rewrite[][] = [[], []];
  for (const rewrite of rewrites) {
    const fault = faultAt(site, rewrite.analysis.verdict === 'safe', rewrite);
    if (fault && fault.kind !== 'endless') {
      const description = `${rewrite.description.replace(/\.$/, '')}, though the loop round it is then slow`;
      slow.push({ ...rewrite, description, analysis: analysisOf(rewrite, fault) });
    } else if (!fault || faultAt(site, false)) fast.push(rewrite);
  }
  return [...fast, ...slow];
}
