import { portablePath } from '../audit/files/paths.js';
import type { Finding } from '../audit/types.js';
import type { RecordedFile } from '../record/place.js';
import { absolutePath } from '../sources/absolute-path.js';
import { LineIndex } from '../sources/lines.js';

/** Gives each finding the caller that the recording has for its regex, if it has one. */
export function withCallers(findings: readonly Finding[], files: readonly RecordedFile[], cwd: string): Finding[] {
  const nameOf = (file: string): string => portablePath(cwd, absolutePath(cwd, file));
  const byName = new Map(files.filter(({ callers }) => callers.size > 0).map((file) => [nameOf(file.file), file]));
  const lines = new Map<RecordedFile, LineIndex>();
  return findings.map((finding) => {
    const file = byName.get(finding.file);
    if (!file) return finding;
    if (!lines.has(file)) lines.set(file, new LineIndex(file.text));
    const offset = lines.get(file)!.offset(finding);
    for (const [{ source, flags, range }, caller] of file.callers) {
      if (source !== finding.source || flags !== finding.flags || offset < range.start || offset >= range.end) continue;
      return { ...finding, caller: { ...caller, file: nameOf(caller.file) } };
    }
    return finding;
  });
}
