// Reads the JavaScript in a template. Its snippets are joined into one program, after the scripts whose constants they
// can see, and what is found in that program is mapped back to the file.
import type { Span } from '../../pattern/types.js';
import { parseScript } from '../js/syntax/parse.js';
import { VERBATIM } from '../js/literals/regex-literal.js';
import { extractScript } from '../js/extract-script.js';
import { computedText, concatText, locateSpan, lockText, readLiteral, traceSpan } from '../mapped-text.js';
import type { MappedText } from '../mapped-text.js';
import { moveUnknown } from '../site.js';
import type { FileRegexes, RegexSite, Setting } from '../types.js';
import { writeBack } from '../write-back.js';
import { mentionsRegex } from './braces.js';
import type { Snippet } from './dialect.js';

/** The code around each kind. A value is passed to a call, since the template may do anything with it. */
const WRAPPERS: Record<Snippet['kind'], [string, string]> = {
  expression: ['\n;$$template((', '\n));'],
  statements: ['\n;$$template(async function () {', '\n});'],
  binding: ['\n;$$template(() => { (', '\n) = $$template(); });'],
  local: ['\n;$$template(() => { (', '\n) = $$template(); });'],
  pattern: ['\n;<input pattern={', '\n} />;'],
};

const MAY_HOLD_REGEX = /\/|RegExp|match|search|pattern/;

/** `scope` is the scripts whose variables the template can read. */
export function addSnippets(
  found: FileRegexes,
  text: string,
  all: readonly Snippet[],
  scope: readonly Span[],
  setting: Setting,
): void {
  const matters = ({ kind, code }: Snippet): boolean => kind === 'pattern' || MAY_HOLD_REGEX.test(code.text);
  if (!all.some(matters)) return;

  // An assignment matters too: it shows that a variable is no constant.
  const wanted = all.filter(
    (snippet) => matters(snippet) || ['binding', 'local'].includes(snippet.kind) || snippet.code.text.includes('='),
  );
  const snippets = wanted.flatMap((snippet) => {
    const readable = [snippet, { ...snippet, kind: 'expression' as const }].find(parses);
    if (!readable && (snippet.kind === 'pattern' || mentionsRegex(snippet.code.text))) {
      found.unknown.push({ range: snippet.range, reason: 'this code in the template does not parse by itself' });
    }
    return readable ?? [];
  });

  const scripts = scope.map(({ start, end }) => lockText(readLiteral(text.slice(start, end), start, VERBATIM)!));
  // Scripts that parse one by one may still clash, or use a cast that JSX rules out.
  for (const prelude of [scripts, []]) {
    if (addProgram(found, prelude, snippets, { ...setting, text })) return;
  }
  for (const snippet of snippets) addProgram(found, [], [snippet], { ...setting, text });
}

const ASSIGNED = /(?<![\w$.])[A-Za-z_$][\w$]*(?=\s*(?:\+?=(?![=>])|[|&?]{2}=))/g;

/** Statements that do to the scripts' variables what the template does, so that none of them passes for a constant. */
export function assignmentsIn(snippets: readonly Snippet[]): string {
  const names = snippets.flatMap(({ kind, code }) =>
    kind === 'binding' ? (/^[\w$]+$/.exec(code.text.trim()) ?? []) : (code.text.match(ASSIGNED) ?? []),
  );
  return [...new Set(names)]
    .map((name) => `\n;$$template(() => { ${name} = $$template(); });`)
    .filter((statement) => parseScript(`export {};${statement}`, 'ts').ok)
    .join('');
}

function wrap({ kind, code }: Snippet): MappedText {
  return concatText([computedText(WRAPPERS[kind][0]), code, computedText(WRAPPERS[kind][1])]);
}

function parses(snippet: Snippet): boolean {
  return parseScript(wrap(snippet).text, 'tsx').ok;
}

function addProgram(
  found: FileRegexes,
  scripts: readonly MappedText[],
  snippets: readonly Snippet[],
  { text, ...setting }: Setting & { text: string },
): boolean {
  const prelude = concatText(scripts.flatMap((script) => [script, computedText('\n;')]));
  const wrapped = snippets.map(wrap);
  const program = concatText([prelude, ...wrapped]);
  const embedded = { text, place: (span: Span) => locateSpan(program, span, { start: 0, end: text.length }) };
  const extraction = extractScript(program.text, { ...setting, language: 'tsx', embedded });
  if (!extraction.ok) return false;

  let end = prelude.text.length;
  const ends = wrapped.map(({ text }) => (end += text.length));
  const inTemplate = ({ range }: { range: Span }): boolean => range.start >= prelude.text.length;
  const place = (range: Span): Span => {
    const snippet = snippets[ends.findIndex((end) => range.start < end)];
    return locateSpan(program, range, snippet.range);
  };
  for (const site of extraction.sites.filter(inTemplate)) found.sites.push(inFile(site, program, place(site.range)));
  for (const site of extraction.unknown.filter(inTemplate)) {
    const range = place(site.range);
    found.unknown.push(moveUnknown(site, range, (member) => inFile(member, program, range)));
  }
  return true;
}

function inFile(site: RegexSite, program: MappedText, range: Span): RegexSite {
  return {
    ...site,
    range,
    locate: (span) => locateSpan(program, site.locate(span), range),
    trace: (span) => site.trace?.(span).flatMap((place) => traceSpan(program, place)) ?? [],
    fix(target, edits) {
      const inProgram = site.fix(target, edits);
      return inProgram && writeBack(program, inProgram);
    },
  };
}
