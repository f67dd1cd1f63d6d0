// Turns recorded calls into sites in their files.
import type { Regex, Span } from '../pattern/types.js';
import { extract, isAuditable } from '../sources/extract.js';
import { spellLiteral } from '../sources/js/literals/regex-literal.js';
import { extractScript } from '../sources/js/extract-script.js';
import { LineIndex } from '../sources/lines.js';
import { carefulUsage } from '../sources/site.js';
import type { FileRegexes, RegexSite, SourceComment, Usage } from '../sources/types.js';
import { rangeOfCall } from './call-range.js';
import { Callers, type Caller } from './callers.js';
import logging from './hook/log.cjs';
import type { RecordedCall } from './read-logs.js';
import { runKeyOf } from './read-texts.js';
import { textOf } from './text-of.js';

export interface RecordedFile extends FileRegexes {
  /** A path, or Node's name for code that has none. */
  file: string;
  text: string;
  comments: SourceComment[];
  /** The lines to which a call was put by a guess. */
  guessedLines: number[];
  /** For the regexes of a call that built several. */
  callers: Map<RegexSite, Caller>;
}

/** A larger file is not parsed. Its calls are still reported, at the positions that V8 gave. */
const MAX_PARSED_LENGTH = 2_000_000;

export async function placeCalls(calls: readonly RecordedCall[]): Promise<RecordedFile[]> {
  const byFile = new Map<string, RecordedCall[]>();
  for (const call of calls) {
    if (!byFile.has(call.file)) byFile.set(call.file, []);
    byFile.get(call.file)!.push(call);
  }
  const files: RecordedFile[] = [];
  const callers = new Callers();
  for (const [file, own] of byFile) {
    const text = await textOf(file);
    files.push(text === undefined ? await withoutText(file, own, callers) : await inText(file, text, own, callers));
  }
  return files;
}

async function inText(
  file: string,
  text: string,
  calls: readonly RecordedCall[],
  callers: Callers,
): Promise<RecordedFile> {
  const read = await readStatically(file, text);
  const lines = new LineIndex(text);
  const placed: RecordedFile = { ...emptyFile(file), text, comments: read.comments };
  const seen = new Set<string>();
  for (const call of calls) {
    const { range, certain } = rangeOfCall(call, text, lines, read);
    if (!certain) placed.guessedLines.push(lines.position(range.start).line);
    if (call.overflowed) placed.unknown.push({ range, reason: OVERFLOW });
    const known = read.sites.filter((site) => site.range.start === range.start);
    const askedBy = await callers.of(call);
    for (const [index, regex] of call.regexes.entries()) {
      const key = `${range.start}/${regex.flags}/${regex.source}`;
      if (seen.has(key)) continue;
      seen.add(key);
      // Where reading the code gives the same regex, it also gives its use and its hotspots' places.
      addSite(placed, known.find((site) => runKeyOf(site) === runKeyOf(regex)) ?? siteAt(range, regex), askedBy[index]);
    }
  }
  return placed;
}

export function emptyFile(file: string): RecordedFile {
  return { file, text: '', sites: [], unknown: [], comments: [], guessedLines: [], callers: new Map() };
}

function addSite(placed: RecordedFile, site: RegexSite, caller: Caller | undefined): void {
  placed.sites.push(site);
  if (caller) placed.callers.set(site, caller);
}

const OVERFLOW = `this call built more than ${logging.MAX_PATTERNS_PER_SITE} patterns, and the rest were not recorded`;

export async function readStatically(file: string, text: string): Promise<FileRegexes & { comments: SourceComment[] }> {
  const nothing = { sites: [], unknown: [], comments: [] };
  if (text.length > MAX_PARSED_LENGTH) return nothing;
  // Node also runs files with no extension, such as those in a `bin` folder.
  const extraction = isAuditable(file) ? await extract(file, text) : extractScript(text, { language: 'js' });
  return extraction.ok ? extraction : nothing;
}

/** For code that has no file, or none any more. Each call is shown as a stand-in, on the line that it had. */
async function withoutText(file: string, calls: readonly RecordedCall[], callers: Callers): Promise<RecordedFile> {
  const placed = emptyFile(file);
  let [line, lineStart] = [1, 0];
  for (const call of calls.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    if (call.line > line) {
      placed.text += '\n'.repeat(call.line - line);
      [line, lineStart] = [call.line, placed.text.length];
    }
    placed.text = `${placed.text.padEnd(lineStart + call.column - 1)}${STAND_IN}`;
    const range = { start: placed.text.length - STAND_IN.length, end: placed.text.length };
    if (call.overflowed) placed.unknown.push({ range, reason: OVERFLOW });
    const askedBy = await callers.of(call);
    for (const [index, regex] of call.regexes.entries()) addSite(placed, siteAt(range, regex), askedBy[index]);
  }
  return placed;
}

const STAND_IN = 'RegExp(…)';

function siteAt(range: Span, regex: Regex): RegexSite {
  // As for any regex that leaves our sight: even without the g flag, `split` repeats it.
  const usage: Usage = { ...carefulUsage(regex.flags), use: 'repeat' };
  return { ...regex, range, usage, locate: () => range, fix: () => undefined, spell: spellLiteral };
}
