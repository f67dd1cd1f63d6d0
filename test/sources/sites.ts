// What the tests of the readers for Dart, markup and schemas share.
import { expect } from 'vitest';
import { applyEdits } from '../../src/pattern/edits.js';
import type { Regex, Span } from '../../src/pattern/types.js';
import { extract } from '../../src/sources/extract.js';

export async function read(path: string, text: string) {
  const extraction = await extract(path, text);
  if (!extraction.ok) throw new Error(extraction.reason);
  return extraction;
}

export async function regexesIn(path: string, text: string) {
  return (await read(path, text)).sites.map(({ source, flags }) => `/${source}/${flags}`);
}

export const textAt = (text: string, { start, end }: Span) => text.slice(start, end);

/** The file's text for the first place where `part` stands in the first regex. */
export async function located(path: string, text: string, part: string) {
  const [site] = (await read(path, text)).sites;
  const start = site.source.indexOf(part);
  expect(start).not.toBe(-1);
  return textAt(text, site.locate({ start, end: start + part.length }));
}

/** The file after its first regex is fixed, which must then read as the target. Undefined if there is no fix. */
export async function fixed(path: string, text: string, target: Partial<Regex>) {
  const { sites } = await read(path, text);
  const { source = sites[0].source, flags = sites[0].flags } = target;
  const edits = sites[0].fix({ source, flags }, [{ start: 0, end: sites[0].source.length, text: source }]);
  if (!edits) return undefined;
  const changed = applyEdits(text, edits);
  const after = (await read(path, changed)).sites;
  expect(after.map((site) => site.source)).toEqual([source, ...sites.slice(1).map((site) => site.source)]);
  if (path.endsWith('.dart')) expect(after[0].flags).toBe(flags);
  return changed;
}

/** Any text ends in a named error, or in sites and comments that lie inside it. */
export async function expectSoundResult(path: string, text: string) {
  const result = await extract(path, text);
  if (!result.ok) {
    expect(result.reason).toMatch(/does not parse|nested too deeply/);
    return;
  }
  for (const { range } of [...result.sites, ...result.unknown, ...result.comments]) {
    expect(0 <= range.start && range.start <= range.end && range.end <= text.length).toBe(true);
  }
  for (const site of result.sites) {
    const { start, end } = site.locate({ start: 0, end: site.source.length });
    expect(site.range.start <= start && start <= end && end <= site.range.end).toBe(true);
  }
}

/** Each is a whole regex under every flag, and troubles some kind of quoting. */
export const ATOMS = [
  ...[
    'a',
    'n',
    '7',
    ' ',
    '\t',
    '\n',
    '\r',
    'é',
    '😀',
    '\u2028',
    "'",
    '"',
    '`',
    '$',
    '#',
    ': ',
    ',',
    '&',
    'amp;',
    '<',
    '>',
  ],
  ...['\\d', '\\\\', '\\$', '[a]', 'b{2}', '\\}', '-', '=', '%', '@', '!'],
];
