import type { Regex, Use } from '../../pattern/types.js';
import { spellLiteral } from '../../sources/js/literals/regex-literal.js';
import { carefulUsage } from '../../sources/site.js';
import type { RegexSite } from '../../sources/types.js';

/** A pattern with no file around it, so that it is put into the same words as a finding. */
export function standaloneSite({ source, flags }: Regex, use: Use): RegexSite {
  return {
    source,
    flags,
    range: { start: 0, end: source.length },
    usage: { ...carefulUsage(flags), use, observed: use, anyStart: false, flagsObserved: false },
    locate: (span) => span,
    fix: () => undefined,
    spell: spellLiteral,
  };
}
