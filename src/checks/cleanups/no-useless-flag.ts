import { uselessFlags, type PatternFlag } from '../../rewrite/cleanups/useless-flags.js';
import { cleanupProblem, proved } from './from-changes.js';
import type { Check } from '../types.js';
import { listOf } from '../wording.js';

const REASONS: Record<PatternFlag, string> = {
  i: 'nothing in the pattern depends on case',
  m: 'there is no ^ or $ for it to change',
  s: 'there is no dot for it to change',
};

export const noUselessFlag: Check = {
  id: 'no-useless-flag',
  kind: 'cleanup',
  summary: 'Disallow an `i`, `m` or `s` flag that has no effect',
  help:
    'A flag that changes nothing sends the reader looking for what it does, and can mean that the author expected something else of it: ' +
    'm, for one, does not let a dot match a line break. Remove it.',
  recommended: 'off',
  run(site) {
    // The flags may be meant for a larger pattern that is built from this one.
    if (site.usage.sourceObserved || site.usage.partOnly) return [];
    const useless = uselessFlags(site);
    const flags = useless.reduce((rest, flag) => rest.replace(flag, ''), site.flags);
    if (useless.length === 0 || !proved(site, [], flags)) return [];
    const named = `the ${listOf(useless)} ${useless.length > 1 ? 'flags' : 'flag'}`;
    const findings = useless.map((flag) => `The ${flag} flag has no effect: ${REASONS[flag]}.`);
    return [
      cleanupProblem(site, {
        rule: 'no-useless-flag',
        changes: [],
        flags,
        headline: `has no use for ${named}`,
        cause: useless.map((flag) => `${flag}: ${REASONS[flag]}`).join('; '),
        message: `${findings.join(' ')} Remove ${useless.length > 1 ? 'them' : 'it'}.`,
        description: `Remove ${named}`,
      }),
    ];
  },
};
