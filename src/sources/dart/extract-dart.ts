// Reads the regexes of a Dart file. They follow ECMAScript, with named arguments in the place of flags.
import { LineIndex } from '../lines.js';
import { addSite, syntaxErrorOf } from '../site.js';
import type { Extraction, FileRegexes, RegexSite } from '../types.js';
import { changeOptions, findCalls, OPTIONS, spellCall, type RegExpCall } from './calls.js';
import { Code } from './code.js';
import { Folder } from './fold.js';
import { Names } from './names.js';
import { spellString } from './strings.js';
import { lex, opensString } from './tokens.js';
import { usageOf } from './usage.js';

export function extractDart(text: string): Extraction {
  const lexed = lex(text);
  if (!lexed.ok) {
    const { line, column } = new LineIndex(text).position(lexed.at);
    return { ok: false, reason: `the code does not parse at line ${line}, column ${column}: ${lexed.fault}` };
  }
  const code = new Code(text, lexed.tokens);
  const names = new Names(code);
  const calls = findCalls(code);
  const folder = new Folder(code, names, calls);
  const found: FileRegexes = { sites: [], unknown: [] };
  for (const call of calls) addCall(found, call, code, names, folder);
  return { ok: true, ...found, comments: lexed.comments };
}

function addCall(found: FileRegexes, call: RegExpCall, code: Code, names: Names, folder: Folder): void {
  const range = code.span(call);
  const pattern = folder.fold(call.pattern.value, 'string');
  if (!pattern.ok) {
    found.unknown.push({ range, reason: `the pattern is not known: ${pattern.reason}` });
    return;
  }
  const { usage, sticky } = usageOf(call, code, names, folder);
  const choices = possibleFlags(call, folder);
  const own: FileRegexes = { sites: [], unknown: [] };
  for (const options of choices) {
    const flags = sticky ? `${options}y` : options;
    addSite(own, {
      pattern: pattern.value,
      flags,
      range,
      usage,
      spell: spellCall,
      changeFlags: (changed) => changeOptions(code, call, flags, changed),
    });
  }
  found.unknown.push(...own.unknown.slice(0, 1));
  // A rewrite is proved for one set of flags only.
  if (choices.length > 1) found.sites.push(...own.sites.map((site) => ({ ...site, fix: () => undefined })));
  else found.sites.push(...own.sites.map((site) => withOtherQuotes(site, call, code)));
}

/** A raw string cannot hold its own quote. Where the pattern is one string, that can be written anew. */
function withOtherQuotes(site: RegexSite, { pattern }: RegExpCall, code: Code): RegexSite {
  if (!opensString(code.tokens[pattern.from]) || pattern.to !== pattern.from + 3) return site;
  return {
    ...site,
    fix(target, edits) {
      const inPlace = site.fix(target, edits);
      if (inPlace || syntaxErrorOf(target) !== undefined) return inPlace;
      const inOptions = site.fix({ source: site.source, flags: target.flags }, []);
      const inPattern = { ...code.span(pattern), text: spellString(target.source) };
      return inOptions && [inPattern, ...inOptions].sort((a, b) => a.start - b.start);
    },
  };
}

/** A named argument that is not constant may have either value. */
function possibleFlags(call: RegExpCall, folder: Folder): string[] {
  let choices = [''];
  for (const { name, flag, sets } of OPTIONS) {
    const arg = call.args.find((arg) => arg.name === name);
    const value = arg && folder.fold(arg.value, 'scalar');
    const withFlag = choices.map((flags) => flags + flag);
    if (value?.ok === false) choices = [...choices, ...withFlag];
    else if (value?.value.text === sets) choices = withFlag;
  }
  return choices;
}
