// Applies the automatic fixes to the text of one file, in passes as ESLint does: two fixes for one regex are each
// proved against the original alone, so the second waits until the result of the first has been checked afresh.
import type { Offer } from '../../checks/types.js';
import { moveTraces } from '../../inputs/ways.js';
import { applyEdits } from '../../pattern/edits.js';
import { encodeFile, type FileEncoding } from '../../sources/encoding.js';
import { reportOn } from '../inspect/file-report.js';
import { parseFile } from '../inspect/parse-file.js';
import { findProblems, type ParsedFile } from '../inspect/run-checks.js';
import type { Assignment, Job, Outcome } from '../inspect/types.js';

const MAX_PASSES = 20;

type Fix = Required<Offer>;
type Applied = Awaited<ReturnType<typeof parseFile>>;

export async function fixFile(job: Job, original: ParsedFile, encoding: FileEncoding): Promise<Outcome> {
  let parsed = original;
  let count = 0;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const apply = (some: readonly Fix[]): Promise<Applied> => applied(parsed, some, job.path, encoding);
    let fixes = independentFixes(parsed, job.assignment);
    if (fixes.length === 0) break;
    let result = await apply(fixes);
    if (!result.ok) {
      // One fix that breaks the file must not cost it the others.
      const alone: boolean[] = [];
      for (const fix of fixes) alone.push((await apply([fix])).ok);
      fixes = fixes.filter((_, index) => alone[index]);
      if (fixes.length > 0) result = await apply(fixes);
    }
    if (!result.ok && count === 0) return { result };
    if (!result.ok) break;
    moveTraces(
      parsed.project!,
      job.path,
      fixes.flatMap(({ edits }) => edits),
    );
    parsed = result;
    count += fixes.length;
  }

  if (encoding.damaged) return refusal('it holds bytes that are not UTF-8, which a fix would lose');
  const bytes = encodeFile(parsed.text, encoding);
  if (!bytes) return refusal(`the result cannot be written in ${encoding.charset}`);
  const mark = encoding.bom ? '\ufeff' : '';
  const diff = job.fix === 'diff' ? await diffOf(job.assignment.file, mark + original.text, mark + parsed.text) : '';
  return { result: reportOn(parsed, job.assignment), fixed: { bytes, count, diff } };
}

async function applied(
  parsed: ParsedFile,
  fixes: readonly Fix[],
  path: string,
  encoding: FileEncoding,
): Promise<Applied> {
  const text = applyEdits(
    parsed.text,
    fixes.flatMap(({ edits }) => edits),
  );
  const result = await parseFile({ path, text, encoding }, parsed.project!);
  if (!result.ok) return { ok: false, reason: `the result would not parse (${result.reason})` };
  const replaced = fixes.flatMap(({ edits, rewrite }) => (rewrite.code ? edits : []));
  const kept = parsed.sites.filter(
    ({ range }) => !replaced.some(({ start, end }) => start <= range.start && range.end <= end),
  );
  return result.sites.length < kept.length ? { ok: false, reason: 'a regex would be lost or become invalid' } : result;
}

/** At most one fix for each regex, and none for a regex that lies within another that is fixed. */
function independentFixes(parsed: ParsedFile, assignment: Assignment): Fix[] {
  const fixes: Fix[] = [];
  let freeFrom = 0;
  for (const { site, problem } of findProblems(parsed, assignment).reported) {
    if (site.range.start < freeFrom) continue;
    const offer = problem.offers().find(({ automatic }) => automatic);
    const edits = offer?.edits ?? [];
    // A fix of the code reaches past its regex.
    if (!offer || edits.length === 0 || edits.some(({ start }) => start < freeFrom)) continue;
    fixes.push({ ...offer, edits });
    freeFrom = Math.max(site.range.end, ...edits.map(({ end }) => end));
  }
  return fixes;
}

function refusal(reason: string): Outcome {
  return { result: { ok: false, reason } };
}

async function diffOf(file: string, before: string, after: string): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, options);
}
