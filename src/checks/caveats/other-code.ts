// What may depend on more than the matches of a regex: in its own file, and in the others.
import { otherFilesOf, type ExportUses } from '../../project/other-files.js';
import { child } from '../../sources/js/syntax/ast.js';
import { isAlwaysRegExp } from '../../sources/js/uses/constructors.js';
import { destinationsOf } from '../../sources/js/uses/destinations.js';
import { oncePer } from '../../sources/once.js';
import type { RegexSite } from '../../sources/types.js';
import { visible } from '../wording.js';

export interface Reach {
  caveat?: string;
  isInValidator: boolean;
}

const CAVEATS: Record<NonNullable<ExportUses['doubt']>['kind'], (file: string) => string> = {
  text: (file) => `${file} reads this pattern's text, so check that code too`,
  global: (file) => `${file} keeps it at the top level of a classic script, where other scripts can use it`,
  unseen: (file) => `${file} hands it to code that was not read, so check that nothing there needs its text`,
  published: () => 'the package exports it, so check that its users do not need its text',
  loaded: (file) => `${file} may be loaded by code that was not read, so check that nothing there needs its text`,
};

export const reachOf = oncePer(({ code }: RegexSite): Reach => {
  const isCall = code?.script.constructors.calls.has(code.regex.node);
  if (code && code.givenTo === code.regex) return { caveat: 'XRegExp compiles its text', isInValidator: false };
  // A string that `match` compiles makes a regex that no code can hold.
  if (!code || !(isCall || 'regex' in code.regex.node)) return { isInValidator: false };
  if (isCall && !isAlwaysRegExp(child(code.regex, 'callee'), code.script.scopes)) {
    return { caveat: 'another engine than RegExp may compile its text', isInValidator: false };
  }
  const { doubt, exports, isInValidator } = destinationsOf(code.script, [{ path: code.regex, keys: [] }]);
  if (doubt || exports.length === 0) return { caveat: doubt && CAVEATS[doubt]('this file'), isInValidator };

  const uses = otherFilesOf(code.script, code.modules)?.usesOfExport(exports);
  if (!uses) return { caveat: CAVEATS.loaded('this file'), isInValidator };
  return {
    caveat: uses.doubt && CAVEATS[uses.doubt.kind](visible(uses.doubt.name)),
    isInValidator: isInValidator || uses.isInValidator,
  };
});

/** The file, in words, that may read what the regex leaves in `RegExp.$1` and its kin. */
export function lastMatchReader({ code }: RegexSite): string | undefined {
  if (code?.script.constructors.readsLastMatch) return 'this file';
  return code && otherFilesOf(code.script, code.modules)?.lastMatchReader();
}

/** Where those are read, even a `test` gives away its captures. */
export const withLastMatchKept = oncePer((site: RegexSite): RegexSite => {
  const isGivenAway = site.usage.observed === 'test' && lastMatchReader(site) !== undefined;
  return isGivenAway ? { ...site, usage: { ...site.usage, observed: 'exec' } } : site;
});
