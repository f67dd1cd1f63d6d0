// What a recording knows of a finding: who asked for its regex, and how its rewrites did on the texts of the run.
import type { Finding, ReportedRewrite } from '../audit/types.js';
import { withRunResult } from '../checks/behaviour.js';
import { portablePath } from '../disk/paths.js';
import type { RecordedFile } from '../record/place.js';
import { runKeyOf, type Runs } from '../record/read-texts.js';
import { tryOnRuns } from '../record/try-offers.js';
import { keyOf } from '../rewrite/search/evaluator.js';
import { byHarm } from '../rewrite/search/rank.js';
import { absolutePath } from '../sources/absolute-path.js';
import { LineIndex } from '../sources/lines.js';
import type { RegexSite } from '../sources/types.js';

export interface Recorded {
  cwd: string;
  texts: ReadonlyMap<string, Runs>;
  literals: ReadonlySet<RegexSite>;
}

export function withRecording(findings: Finding[], file: RecordedFile, { cwd, texts, literals }: Recorded): Finding[] {
  const lines = new LineIndex(file.text);
  return findings.map((finding) => {
    const offset = lines.offset(finding);
    const same = file.sites.filter((site) => keyOf(site) === keyOf(finding));
    // A hotspot may lie in a constant that is written elsewhere.
    const site = same.find(({ range }) => range.start <= offset && offset < range.end) ?? same.at(0);
    if (!site) return finding;
    const caller = file.callers.get(site);
    const runs = texts.get(runKeyOf(site));
    return {
      ...finding,
      ...(runs && { rewrites: tried(finding.rewrites, runs, site) }),
      ...(caller && { caller: { ...caller, file: portablePath(cwd, absolutePath(cwd, caller.file)) } }),
      ...(literals.has(site) && { literal: true }),
    };
  });
}

function tried(rewrites: ReportedRewrite[], runs: Runs, { usage }: RegexSite): ReportedRewrite[] {
  const results = tryOnRuns(runs, usage.observed, rewrites);
  return rewrites
    .map((rewrite, i) => {
      const onRun = results[i];
      return onRun ? { ...rewrite, onRun, summary: withRunResult(rewrite.summary, onRun) } : rewrite;
    })
    .sort(byHarm);
}
