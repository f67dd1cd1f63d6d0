// How much work a trace may do. Where one trace of a file gets lost, as in the long chains of a parser, the others mostly
// do too. So each that runs out with nothing found shrinks the next one's budget, and a file's cost stays in line with its size.
import type { ProjectView } from '../../project/view.js';
import type { Script } from '../../sources/js/script.js';
import { SERVER_PACKAGES } from '../frameworks/index.js';

/**
 * `quick` follows every way that it comes upon. `thorough` also looks for all that could change an object, which only
 * `local` and a dropped finding need. `search` stops at each parameter, so that one way can be found among too many.
 */
export type Mode = 'quick' | 'thorough' | 'search';

export const FULL_WORK: Record<Mode, number> = { quick: 3_000, thorough: 20_000, search: 50_000 };
/** Enough for a way through a few small functions. */
const LEAST_WORK: Record<Mode, number> = { quick: 200, thorough: 2_000, search: 600 };
/** A long way from a request is unlikely within one file, as under ESLint, and in a library that serves nothing. */
const SHARE_OF_A_SHORT_SEARCH = 1 / 8;

/** One lost trace halves the budget in a file up to this long. A bundle has parts that are not alike, so it takes more. */
const CHARS_PER_HALVING = 200_000;

const lostTraces = new WeakMap<Script, Partial<Record<Mode, number>>>();

export function workFor({ home, mode, project }: { home: Script; mode: Mode; project?: ProjectView }): number {
  const halvings = Math.floor((lostTraces.get(home)?.[mode] ?? 0) / Math.ceil(home.text.length / CHARS_PER_HALVING));
  const isFarReaching = (): boolean =>
    project?.reach === 'project' &&
    home.path !== undefined &&
    project.ask('isInApplication', home.path, SERVER_PACKAGES.join(' '));
  const share = mode !== 'search' || isFarReaching() ? 1 : SHARE_OF_A_SHORT_SEARCH;
  return share * Math.max(FULL_WORK[mode] / 2 ** halvings, LEAST_WORK[mode]);
}

export function noteLostTrace(home: Script, mode: Mode): void {
  const counts = lostTraces.get(home);
  lostTraces.set(home, { ...counts, [mode]: (counts?.[mode] ?? 0) + 1 });
}
