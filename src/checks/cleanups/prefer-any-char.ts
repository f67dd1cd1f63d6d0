import { anyCharChanges } from '../../rewrite/cleanups/any-char.js';
import { cleanupProblem, ownChanges, proved, shown } from './from-changes.js';
import type { Check } from '../types.js';

export const preferAnyChar: Check = {
  id: 'prefer-any-char',
  kind: 'cleanup',
  summary: 'Require one spelling of "any character"',
  help:
    'A class such as [\\s\\S] or [\\d\\D] seems to be about spaces or digits, but matches every character. ' +
    'Write [^], or choose another spelling with the anyChar option, and keep to it.',
  recommended: 'off',
  run(site, { anyChar = '[^]' }) {
    const found = anyCharChanges(site, site.portable ? '[\\s\\S]' : anyChar);
    const { spelling, flags } = found;
    const own = ownChanges(site, found.changes);
    const changes = own.length > 0 ? proved(site, own, flags) : undefined;
    if (!changes?.length) return [];
    const wanted = spelling === '.' ? 'a dot with the s flag' : spelling;
    const { before } = shown(site, changes[0]);
    return [
      cleanupProblem(site, {
        rule: 'prefer-any-char',
        changes,
        flags,
        headline: 'spells "any character" in another way',
        cause: `matches any character, as ${wanted} does`,
        message: `${before} matches any character. Write ${wanted} for that.`,
        description: `Write ${wanted} for any character`,
      }),
    ];
  },
};
