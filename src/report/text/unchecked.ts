// A large tree has hundreds of unchecked places, but only a few kinds of reason.
import type { Unchecked } from '../../audit/types.js';
import { inert } from './inert.js';

export interface UncheckedGroup {
  /** The part of the reason before its first colon or position. Inert, like `detail`. */
  kind: string;
  entries: { file: string; line?: number; detail: string }[];
}

/** The rarest kind comes first: a broken file matters more than one more pattern that is built at run time. */
export function groupUnchecked(unchecked: readonly Unchecked[]): UncheckedGroup[] {
  const groups = new Map<string, UncheckedGroup>();
  for (const { file, line, reason } of unchecked) {
    const text = inert(reason);
    const [kind] = text.split(/: | (?=at line \d)/, 1);
    const group = groups.get(kind) ?? { kind, entries: [] };
    groups.set(kind, group);
    group.entries.push({ file, line, detail: text.slice(kind.length).replace(/^:? /, '') });
  }
  return [...groups.values()].sort((a, b) => a.entries.length - b.entries.length);
}
