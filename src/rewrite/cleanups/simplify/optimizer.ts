// regexp-tree's optimizer, asked about one small piece of a pattern at a time. It prints all that it is given anew,
// and cannot parse all of today's syntax, so it never sees the whole. What it says is only a proposal.
import { createRequire } from 'node:module';
import type * as RegexpTree from 'regexp-tree';

/** The transforms whose results people prefer. The others trade clarity for length. */
export type Transform =
  | 'charClassToMeta'
  | 'charClassToSingleChar'
  | 'combineRepeatingPatterns'
  | 'quantifierRangeToSymbol'
  | 'quantifiersMerge';

const MAX_PIECE_LENGTH = 80;
const MAX_REMEMBERED = 2000;

const remembered = new Map<string, string>();
let regexpTree: typeof RegexpTree | undefined;

/** The piece itself where the optimizer has nothing to offer. */
export function optimized(piece: string, transforms: readonly Transform[]): string {
  if (piece.length > MAX_PIECE_LENGTH) return piece;
  const key = `${transforms.join()} ${piece}`;
  if (!remembered.has(key)) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(key, run(piece, transforms));
  }
  return remembered.get(key)!;
}

function run(piece: string, transforms: readonly Transform[]): string {
  regexpTree ??= createRequire(import.meta.url)('regexp-tree') as typeof RegexpTree;
  try {
    const result = regexpTree.optimize(`/${piece}/`, [...transforms]);
    return result.toString().slice(1, -1);
  } catch {
    // It throws errors of several kinds on syntax that it does not know.
    return piece;
  }
}
