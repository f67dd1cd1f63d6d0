import type { Regex } from './types.js';

const KEPT = 4;
const MAX_KEPT_LENGTH = 5_000;

/** Keeps the last few results, since a repair asks several questions in a row about one draft and its original. */
export function keepingRecent<Result>(compute: (regex: Regex) => Result): (regex: Regex) => Result {
  const recent: (Regex & { result: Result })[] = [];
  return ({ source, flags }) => {
    let index = 0;
    while (index < recent.length && (recent[index].source !== source || recent[index].flags !== flags)) index++;
    const entry = recent[index] ?? { source, flags, result: compute({ source, flags }) };
    if (source.length > MAX_KEPT_LENGTH) return entry.result;
    for (index = Math.min(index, KEPT - 1); index > 0; index--) recent[index] = recent[index - 1];
    recent[0] = entry;
    return entry.result;
  };
}
