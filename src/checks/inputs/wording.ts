import type { Channel, Provenance, Way } from '../../inputs/types.js';
import { LineIndex } from '../../sources/lines.js';
import { capitalized, visible } from '../wording.js';

/** We know nothing about logins, so none says that anyone at all can. */
const CHOOSERS: Record<Channel, string> = {
  request: 'a request',
  response: 'a response',
  page: 'a link or a message to the page',
  stored: 'whoever wrote the stored text',
  user: "the browser's own user",
};

/** `a request to POST /links`. Undefined where the text is not known to come from outside. */
export function chooserOf({ origin, channel, entry }: Provenance): string | undefined {
  if (entry !== undefined && channel === 'request') return `a request to \`${visible(entry)}\``;
  return channel ? CHOOSERS[channel] : origin === 'remote' ? 'someone on the network' : undefined;
}

export function describeDetour(through: string): string {
  return `remote text goes into \`${visible(through)}\`, and this may be what comes out`;
}

/** The sentence that ends a message, after a space, or nothing. `here` is the text of the regex's file. */
export function describeReach(way: Way, here: string | undefined): string {
  if (way.through !== undefined) return ` Its input could not be traced: ${describeDetour(way.through)}.`;
  const chooser = chooserOf(way);
  return chooser ? ` ${capitalized(chooser)} can choose its input: ${describeSource(way, here)}.` : '';
}

/** Where a way starts, as "`req.query` is the query of the request (line 3)". */
export function describeSource({ steps: [first] }: Way, here: string | undefined): string {
  const file = first.text === here ? undefined : first.path?.split(/[\\/]/).at(-1);
  const { line } = new LineIndex(first.text.slice(0, first.range.start + 1)).position(first.range.start);
  return visible(`${first.note} (${file ? `${file}:${line}` : `line ${line}`})`);
}
