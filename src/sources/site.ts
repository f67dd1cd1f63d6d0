// Builds a `RegexSite` from mapped text. Every kind of file goes through here.
import { applyEdits } from '../pattern/edits.js';
import { LimitExceeded } from '../pattern/limits.js';
import { parseRegex } from '../pattern/parse.js';
import { defaultUse, type Regex, type Span, type TextEdit } from '../pattern/types.js';
import { borrowedSpans, locateSpan, traceSpan, type MappedText } from './mapped-text.js';
import type { FileRegexes, RegexSite, UnknownSite, Usage } from './types.js';
import { writeBack } from './write-back.js';

export interface SiteParts {
  pattern: MappedText;
  flags: string;
  range: Span;
  usage: Usage;
  code?: RegexSite['code'];
  spell(regex: Regex): string;
  /** The file edits that give the regex other flags. Absent, or undefined, where they cannot be changed. */
  changeFlags?(flags: string): TextEdit[] | undefined;
  /** The same pattern as this place must hold it, where that takes more than quoting. */
  adapt?(source: string): string;
}

/** Adds the regex to `found.sites`, or to `found.unknown` if it is invalid. */
export function addSite(found: FileRegexes, parts: SiteParts): void {
  const error = syntaxErrorOf({ source: parts.pattern.text, flags: parts.flags });
  if (error === undefined) found.sites.push(createSite(parts));
  else found.unknown.push({ range: parts.range, reason: `the regex is invalid: ${error}` });
}

/** For a regex that is known to be valid. */
export function createSite(parts: SiteParts): RegexSite {
  const { pattern, range, usage, code, spell, changeFlags, adapt } = parts;
  const flags = usage.ignoresSticky ? parts.flags.replace('y', '') : parts.flags;
  // V8 keeps a slice as a view of the whole file, which every cache of patterns would then keep alive.
  const source = ` ${pattern.text}`.slice(1);
  return {
    source,
    flags,
    range,
    usage,
    code,
    borrowed: borrowedSpans(pattern, range),
    spell: usage.ignoresSticky ? (regex) => spell({ source: regex.source, flags: `${regex.flags}y` }) : spell,
    locate: (span) => locateSpan(pattern, span, range),
    trace: (span) => traceSpan(pattern, span),
    fix(target, edits) {
      const wanted = adapt?.(target.source) ?? target.source;
      if (syntaxErrorOf({ source: wanted, flags: target.flags }) !== undefined) return undefined;
      const inPattern =
        (applyEdits(source, edits) === wanted ? writeBack(pattern, edits) : undefined) ??
        writeBack(pattern, [{ start: 0, end: source.length, text: wanted }]);
      if (!inPattern || target.flags === flags) return inPattern;
      const inFlags = usage.flagsObserved ? undefined : changeFlags?.(target.flags);
      return inFlags && [...inPattern, ...inFlags].sort((a, b) => a.start - b.start || a.end - b.end);
    },
  };
}

/** An unknown entry at another range, with each member of its family moved too. */
export function moveUnknown(unknown: UnknownSite, range: Span, move: (site: RegexSite) => RegexSite): UnknownSite {
  const { family } = unknown;
  return { ...unknown, range, ...(family && { family: { ...family, members: family.members.map(move) } }) };
}

/** What is wrong with a regex, without the pattern's own text. One that is only too large is left to the checker. */
export function syntaxErrorOf(regex: Regex): string | undefined {
  try {
    parseRegex(regex);
    return undefined;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    if (!(error instanceof SyntaxError)) throw error;
    const cause = error.message.slice(error.message.lastIndexOf(': ') + 1).trim();
    return cause.charAt(0).toLowerCase() + cause.slice(1);
  }
}

/** For a regex that leaves our sight. Its text may be read too, but only a known read sets `sourceObserved`. */
export function carefulUsage(flags: string): Usage {
  const use = defaultUse(flags);
  return { use, observed: 'repeat', anyStart: true, flagsObserved: true, sourceObserved: false, partOnly: false };
}

/** For a regex that only ever says whether a value is valid, as in a form or a schema. */
export function validatorUsage(): Usage {
  return {
    use: 'test',
    observed: 'test',
    anyStart: false,
    flagsObserved: true,
    sourceObserved: false,
    partOnly: false,
  };
}
