// From the changes that a clean-up proposes to the one problem that it reports for a regex.
import { applyEdits } from '../../pattern/edits.js';
import type { Regex, Span } from '../../pattern/types.js';
import type { Change } from '../../rewrite/cleanups/change.js';
import { editsOf, provedChanges } from '../../rewrite/cleanups/proved.js';
import type { Comparison } from '../../prover/types.js';
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { Memo } from '../memo.js';
import { toOffers } from '../offers.js';
import { locateAll } from '../safety/from-verdict.js';
import type { Offer, Problem, RuleId } from '../types.js';
import { verdictOf } from '../verdict.js';
import { visible } from '../wording.js';

const SHOWN_AT_ENDS = 16;

const proofs = new Memo<Change[] | undefined>('clean-up', 2_000);

export interface Cleanup extends Pick<Problem, 'headline' | 'cause' | 'message'> {
  rule: RuleId;
  changes: readonly Change[];
  /** Default: the regex's own. */
  flags?: string;
  /** An order, such as "Escape the braces". */
  description: string;
  /** Default: proved the same. */
  comparison?: Comparison;
  /** A person must look at it, even if it is proved. */
  needsReview?: boolean;
}

/** The changes to text that the author wrote in one piece for this regex, and not to a part that it is built from. */
export function ownChanges(site: RegexSite, changes: readonly Change[]): Change[] {
  const isInside = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;
  return changes.filter((change) => {
    if (site.written && !isInside(change, site.written)) return false;
    const pieces = site.trace?.(change) ?? [site.range];
    if (pieces.length !== 1) return false;
    return isInside(pieces[0], site.range) || site.fix(changed(site, [change]), change.edits) !== undefined;
  });
}

export function proved({ source, flags }: Regex, changes: readonly Change[], newFlags = flags): Change[] | undefined {
  if (changes.length === 0 && newFlags === flags) return [];
  return proofs.get([source, flags, changes, newFlags], () => provedChanges({ source, flags }, changes, newFlags));
}

export function changed(regex: Regex, changes: readonly Change[], flags = regex.flags): Regex {
  return { source: applyEdits(regex.source, editsOf(changes)), flags };
}

/** The text of a change before and after, for a message. */
export function shown({ source }: Regex, { start, end, edits }: Change): { before: string; after: string } {
  const before = source.slice(start, end);
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const cut = (text: string): string =>
    visible(
      text.length > 2 * SHOWN_AT_ENDS + 3 ? `${text.slice(0, SHOWN_AT_ENDS)}...${text.slice(-SHOWN_AT_ENDS)}` : text,
    );
  return { before: cut(before), after: cut(applyEdits(before, shifted)) };
}

export function cleanupProblem(site: RegexSite, cleanup: Cleanup): Problem {
  const { rule, headline, cause, message, changes } = cleanup;
  const hotspots = locateAll(site, changes);
  let offers: Offer[] | undefined;
  return {
    rule,
    headline,
    cause,
    message,
    range: { start: hotspots[0].start, end: hotspots.at(-1)!.end },
    hotspots,
    offers: () => (offers ??= offersFor(site, cleanup)),
  };
}

function offersFor(site: RegexSite, cleanup: Cleanup): Offer[] {
  const { rule, changes, flags, description, comparison = { equivalent: true }, needsReview } = cleanup;
  const target = changed(site, changes, flags);
  const analysis = verdictOf(target, site.usage.observed);
  if (analysis.verdict === 'invalid') return [];
  const edits = editsOf(changes);
  const rewrite: Rewrite = { ...target, ...comparison, analysis, description, edits, readable: true, steps: [rule] };
  return toOffers(site, [rewrite], 'cleanup').map((offer) => (needsReview ? { ...offer, automatic: false } : offer));
}
