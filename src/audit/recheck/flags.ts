import { syntaxOf } from '../../checks/engines/syntax.js';
import type { Regex } from '../../pattern/types.js';

/** recheck knows neither `d` nor `v`. The first changes no match, and the second often means no more than `u`. */
export function flagsForRecheck({ source, flags }: Regex): string {
  const known = flags.replace('d', '');
  return known.includes('v') && isSameWithU(source, known) ? known.replace('v', 'u') : known;
}

function isSameWithU(source: string, flags: string): boolean {
  try {
    const withU = syntaxOf({ source, flags: flags.replace('v', 'u') });
    // The two flags fold the case of a negated property in different ways.
    const foldsProperty = flags.includes('i') && withU.has('`\\p{…}`');
    return !foldsProperty && !syntaxOf({ source, flags }).has('a class set operation');
  } catch {
    // It is invalid under `u`, or past a limit. recheck's refusal of `v` then says so.
    return false;
  }
}
