import type { Problem } from '../../checks/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { KnownFinding } from './types.js';
import { addTo } from '../../sources/add-to.js';

const LOOK_BACK = 200;
const MAX_AFTER_LENGTH = 60;

export function toKnownFinding(
  { rule, input }: Pick<Problem, 'rule' | 'input'>,
  { source, flags, range }: RegexSite,
  text: string,
): KnownFinding {
  const words = text.slice(Math.max(0, range.start - LOOK_BACK), range.start).match(/[\w$]+/g) ?? [];
  return { rule, source, flags, after: words.slice(-2).join(' ').slice(-MAX_AFTER_LENGTH), origin: input?.origin };
}

/** Each entry covers one finding. `matched` holds positions in `found`. */
export function matchKnown<Entry extends KnownFinding>(
  found: readonly KnownFinding[],
  entries: readonly Entry[],
): { matched: Set<number>; unmatched: Entry[] } {
  const matched = new Set<number>();
  // An entry that covers less chooses first, so that it does not find its finding taken.
  let unmatched = entries.toSorted((a, b) => Number(coversRemote(a)) - Number(coversRemote(b)));
  for (const keyOf of [placedIdentity, identity]) {
    const waiting = new Map<string, number[]>();
    for (let position = found.length - 1; position >= 0; position--) {
      if (matched.has(position)) continue;
      const key = keyOf(found[position]);
      addTo(waiting, key, position);
    }
    unmatched = unmatched.filter((entry) => {
      const candidates = waiting.get(keyOf(entry)) ?? [];
      const index = candidates.findLastIndex((candidate) => covers(entry, found[candidate]));
      const position = index < 0 ? undefined : candidates.splice(index, 1)[0];
      if (position !== undefined) matched.add(position);
      return position === undefined;
    });
  }
  return { matched, unmatched };
}

/** An entry that was written without an origin covers any. */
function coversRemote({ origin = 'remote' }: KnownFinding): boolean {
  return origin === 'remote';
}

function covers(entry: KnownFinding, finding: KnownFinding): boolean {
  return finding.origin !== 'remote' || coversRemote(entry);
}

export function identity({ rule, source, flags }: Pick<KnownFinding, 'rule' | 'source' | 'flags'>): string {
  return `${rule}/${[...flags].sort().join('')}/${source}`;
}

function placedIdentity(finding: KnownFinding): string {
  return `${finding.after}/${identity(finding)}`;
}
