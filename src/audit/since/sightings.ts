// Which findings did an earlier tree have too? Each copy of a pattern is first paired with the earlier copy that it
// most likely is, and only then judged, so that a regex which became reachable cannot hide behind one that was deleted.
import type { Span } from '../../pattern/types.js';
import { ORIGINS } from '../../inputs/types.js';
import { identity, toKnownFinding } from '../baseline/match.js';
import type { KnownFinding } from '../baseline/types.js';
import type { Problem } from '../../checks/types.js';
import type { RegexSite } from '../../sources/types.js';
import { addTo } from '../../sources/add-to.js';

const CONTEXT_CHARS = 400;
const CONTEXT_WORDS = 6;

/** What a rule has to say of one regex, whether or not that is reported. */
export interface Sighting extends KnownFinding {
  /** The words on both sides, which a reformat leaves alone. */
  around: string;
  /** Absent where a comment suppresses it, its priority is too low, or no input can harm it. */
  fingerprint?: string;
  /** Set where sightings of several files are compared. */
  file?: string;
}

export function sightingOf(
  problem: Pick<Problem, 'rule' | 'input'>,
  site: RegexSite,
  text: string,
  fingerprint?: string,
): Sighting {
  return { ...toKnownFinding(problem, site, text), around: wordsAround(site.range, text), fingerprint };
}

function wordsAround({ start, end }: Span, text: string): string {
  const wordsIn = (from: number, to: number): string[] => text.slice(Math.max(from, 0), to).match(/[\w$]+/g) ?? [];
  const before = wordsIn(start - CONTEXT_CHARS, start).slice(-CONTEXT_WORDS);
  return [...before, '/', ...wordsIn(end, end + CONTEXT_CHARS).slice(0, CONTEXT_WORDS)].join(' ');
}

/** What two copies must share to be paired, from the surest sign to the weakest. */
const LIKENESSES: ((sighting: Sighting) => unknown[])[] = [
  ({ file, around }) => [file, around],
  ({ around }) => [around],
  ({ file, after }) => [file, after],
  ({ file }) => [file],
  ({ after }) => [after],
  // The pattern of an injection is mostly a placeholder, and says nothing of which one it is.
  ({ rule, file }) => (rule === 'no-regex-injection' ? [file] : []),
];

/** Those of `now` that `before` had, and no less exposed. Each of `before` accounts for one. */
export function oldAmong(now: readonly Sighting[], before: readonly Sighting[]): Sighting[] {
  const earlierOf = new Map<Sighting, Sighting>();
  const free = new Set(before);
  for (const likeness of LIKENESSES) {
    for (const isExposedAlike of [true, false]) {
      const keyOf = (sighting: Sighting): string =>
        JSON.stringify([identity(sighting), isExposedAlike && exposureOf(sighting), ...likeness(sighting)]);
      const waiting = new Map<string, Sighting[]>();
      for (const earlier of [...free].reverse()) {
        const key = keyOf(earlier);
        addTo(waiting, key, earlier);
      }
      for (const sighting of now) {
        const earlier = earlierOf.has(sighting) ? undefined : waiting.get(keyOf(sighting))?.pop();
        if (!earlier) continue;
        earlierOf.set(sighting, earlier);
        free.delete(earlier);
      }
    }
  }
  return now.filter((each) => earlierOf.has(each) && exposureOf(earlierOf.get(each)!) >= exposureOf(each));
}

/** A clean-up has no origin, and counts as the least exposed finding. */
function exposureOf({ fingerprint, origin = 'local' }: Sighting): number {
  return fingerprint === undefined ? 0 : ORIGINS.length - ORIGINS.indexOf(origin);
}
