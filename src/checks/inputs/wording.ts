import type { Way } from '../../inputs/types.js';
import { LineIndex } from '../../sources/lines.js';
import { visible } from '../wording.js';

/** Where a way starts, as "`req.query` is the query of the request (line 3)". `here` is the text of the regex's file. */
export function describeSource({ steps: [first] }: Way, here: string | undefined): string {
  const file = first.text === here ? undefined : first.path?.split(/[\\/]/).at(-1);
  const { line } = new LineIndex(first.text.slice(0, first.range.start + 1)).position(first.range.start);
  return visible(`${first.note} (${file ? `${file}:${line}` : `line ${line}`})`);
}
