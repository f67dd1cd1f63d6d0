// A large tree has hundreds of unchecked places, but only a few kinds of reason.
import type { Unchecked } from '../../audit/types.js';
import { inert } from './inert.js';

export interface UncheckedGroup {
  /** The part of the reason that is the same from place to place. Inert, like `detail`. */
  kind: string;
  entries: { file: string; line?: number; detail: string }[];
}

/** A reason's particulars follow a colon, or are a position or a piece of quoted code. */
const START_OF_DETAIL = /: | (?=at line \d|from `)/;

/** The rarest kind comes first: a broken file matters more than one more pattern that is built at run time. */
export function groupUnchecked(unchecked: readonly Unchecked[]): UncheckedGroup[] {
  const groups = new Map<string, UncheckedGroup>();
  for (const { file, line, reason } of unchecked) {
    const text = inert(reason);
    const [kind] = text.split(START_OF_DETAIL, 1);
    const group = groups.get(kind) ?? { kind, entries: [] };
    groups.set(kind, group);
    group.entries.push({ file, line, detail: text.slice(kind.length).replace(/^:? /, '') });
  }
  return [...groups.values()].sort((a, b) => a.entries.length - b.entries.length);
}

/** The first entry of each file, then the second of each, and so on, so that one bundle cannot fill a short list. */
export function acrossFiles({ entries }: UncheckedGroup, count: number): UncheckedGroup['entries'] {
  const seen = new Map<string, number>();
  const ranked = entries.map((entry) => {
    const rank = seen.get(entry.file) ?? 0;
    seen.set(entry.file, rank + 1);
    return { entry, rank };
  });
  const chosen = new Set(ranked.toSorted((a, b) => a.rank - b.rank).slice(0, count));
  return ranked.filter((one) => chosen.has(one)).map(({ entry }) => entry);
}
