// Rewrites as they would go into one file, and the one policy for what may be applied without a person's eye.
import type { Analysis } from '../analysis/types.js';
import type { CharSet } from '../pattern/chars/char-set.js';
import type { Regex, TextEdit } from '../pattern/types.js';
import type { Rewrite, RewriteOptions } from '../rewrite/types.js';
import { unwrap } from '../sources/js/syntax/ast.js';
import type { RegexSite } from '../sources/types.js';
import { describeBehaviour } from './behaviour.js';
import { misleadsNode20 } from './engines/node-20.js';
import { portabilityCaveat } from './engines/portability.js';
import { isPartOfAnother } from './inputs/assess.js';
import type { Check, CheckOptions, Offer } from './types.js';
import { verdictAt, verdictOf } from './verdict.js';
import { growthName, sentence, visible } from './wording.js';

/** What a rewrite must be proved for at this site, and what it may use. */
export function rewriteOptionsFor(
  { usage, portable, written }: RegexSite,
  options: CheckOptions,
): Required<RewriteOptions> {
  const { lacks = [], lookbehind = !lacks.includes('lookbehind') } = options;
  const hasOwnFlags = !portable && !written && !usage.flagsObserved;
  return {
    use: usage.observed,
    anyStart: usage.anyStart,
    lookbehind,
    dotAll: hasOwnFlags && !lacks.includes('dotAll'),
  };
}

/**
 * `rewrites` come best first, and must have been compared under `rewriteOptionsFor(site)`. The first one that the
 * policy allows is automatic, and moves to the front. `alphabet` is all that the input can hold, where that is known.
 */
export function toOffers(
  site: RegexSite,
  rewrites: readonly Rewrite[],
  kind: Check['kind'],
  alphabet?: CharSet,
): Offer[] {
  const offers = rewrites.map((rewrite) => toOffer(site, judgedForUse(site, rewrite), kind, alphabet));
  const chosen = offers.find((offer) => offer.automatic);
  const others = offers.filter((offer) => offer !== chosen).map((offer) => ({ ...offer, automatic: false }));
  return chosen ? [chosen, ...others] : others;
}

/** A rewrite is proved for the use that can be observed, but its cost counts for the use that is made of it. */
function judgedForUse({ usage }: RegexSite, rewrite: Rewrite): Rewrite {
  if (usage.use === usage.observed || rewrite.analysis.verdict === 'safe') return rewrite;
  const analysis = verdictOf(rewrite, usage.use);
  return analysis.verdict === 'invalid' ? rewrite : { ...rewrite, analysis };
}

function toOffer(site: RegexSite, rewrite: Rewrite, kind: Check['kind'], alphabet?: CharSet): Offer {
  const edits = site.fix(rewrite, rewrite.edits);
  const caveat = caveatOf(site, rewrite, edits ?? []) ?? (site.portable && portabilityCaveat(site, rewrite, kind));
  const fastEnough = rewrite.analysis.verdict === 'safe' || (kind === 'cleanup' && isNoSlower(site, rewrite));
  const automatic = edits !== undefined && rewrite.equivalent === true && rewrite.readable && fastEnough && !caveat;
  const notes = [
    kind === 'safety' || !fastEnough ? describeCost(rewrite.analysis) : undefined,
    describeBehaviour(rewrite, site.usage.observed, alphabet),
    caveat,
    rewrite.readable ? undefined : 'hard to read',
  ];
  const summary = sentence(`${visible(rewrite.description).replace(/\.$/, '')}: ${notes.filter(Boolean).join('; ')}`);
  return { rewrite, summary, automatic, ...(edits && { edits }) };
}

/** What the proof about this one regex does not cover. */
function caveatOf(site: RegexSite, target: Regex, edits: readonly TextEdit[]): string | undefined {
  const { usage, flags, range } = site;
  if (usage.sourceObserved || usage.partOnly) return "other code reads this pattern's text, so check that code too";
  if (mayBecomeText(site)) return 'it is handed to code that may build another pattern from its text';
  if (site.assumes) return 'that holds for the pattern as shown, and the code may build others';
  if (usage.importable && isPartOfAnother(site))
    return 'another file may build a pattern from this one, so check that too';
  if (usage.flagsObserved && target.flags !== flags) return 'it changes the flags, which other code may read';
  if (edits.some((edit) => edit.start < range.start || edit.end > range.end)) {
    return 'it edits a constant that other code may use';
  }
  return [site, target].some(misleadsNode20)
    ? 'Node 20 gets a repeated negated class wrong under the v flag'
    : undefined;
}

/** It leaves our sight in a file where some function reads the `source` of its argument, as a builder of patterns does. */
function mayBecomeText({ usage, code }: RegexSite): boolean {
  if (!usage.flagsObserved || !usage.anyStart || !code) return false;
  return code.script.membersNamed('source').some(({ node }) => {
    const owner = unwrap(node.object);
    const variable = owner.type === 'Identifier' ? code.script.scopes.variableOf(owner) : undefined;
    return variable?.writes.some(({ key, parent }) => key === 'params' || parent.key === 'params');
  });
}

function isNoSlower(site: RegexSite, { analysis: after }: Rewrite): boolean {
  const before = verdictAt(site);
  if (before.verdict === 'exponential') return true;
  return before.verdict === 'polynomial' && after.verdict === 'polynomial' && after.degree <= before.degree;
}

function describeCost(analysis: Analysis): string {
  return analysis.verdict === 'unknown' ? 'its cost is undecided' : `${growthName(analysis)} time`;
}
