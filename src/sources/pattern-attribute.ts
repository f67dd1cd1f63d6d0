// The `pattern` attribute of an input, in HTML and in JSX. Browsers compile it as `^(?:pattern)$` with the v flag.
import type { Span } from '../pattern/types.js';
import { spellLiteral } from './js/literals/regex-literal.js';
import { computedText, concatText, type MappedText } from './mapped-text.js';
import { createSite, syntaxErrorOf, validatorUsage } from './site.js';
import type { FileRegexes } from './types.js';

const [OPENER, CLOSER] = ['^(?:', ')$'];

export function addPatternAttribute(found: FileRegexes, value: MappedText, range: Span, maxInputLength?: number): void {
  const error = syntaxErrorOf({ source: value.text, flags: 'v' });
  if (error !== undefined) {
    found.unknown.push({ range, reason: `browsers ignore this pattern, as it is invalid with the v flag: ${error}` });
    return;
  }
  const site = createSite({
    pattern: concatText([computedText(OPENER), value, computedText(CLOSER)]),
    flags: 'v',
    range,
    usage: maxInputLength === undefined ? validatorUsage() : { ...validatorUsage(), maxInputLength },
    spell(regex) {
      const inner = unwrap(regex.source);
      return inner === undefined ? spellLiteral(regex) : `pattern="${inner.replaceAll('"', '&quot;')}"`;
    },
  });
  found.sites.push({
    ...site,
    written: { start: OPENER.length, end: OPENER.length + value.text.length },
    fix: (target, edits) => (unwrap(target.source) === undefined ? undefined : site.fix(target, edits)),
  });
}

/** The attribute that a browser would compile to this pattern, if there is one. */
function unwrap(source: string): string | undefined {
  if (!source.startsWith(OPENER) || !source.endsWith(CLOSER)) return undefined;
  const inner = source.slice(OPENER.length, -CLOSER.length);
  return syntaxErrorOf({ source: inner, flags: 'v' }) === undefined ? inner : undefined;
}
