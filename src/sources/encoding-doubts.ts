// A file that is not Unicode is read one byte to a character. In a two-byte encoding that is wrong, and the file does
// not say which it has. So the doubt is reported wherever it could matter.
import type { Span } from '../pattern/types.js';
import type { FileEncoding } from './encoding.js';
import { LineIndex } from './lines.js';
import type { Extraction, RegexSite } from './types.js';

/** Two bytes that Shift-JIS, Big5 or GBK would read as one character. */
const BYTE_PAIR = /[\x80-\uffff][@-~\x80-\uffff]/;
const MAY_BE_MISREAD =
  'the pattern may be misread: the file is not UTF-8, and in Shift-JIS, Big5 or GBK it has other characters; save it as UTF-8';

/** In Shift-JIS, Big5 and GBK, the second byte of a character can be one that is punctuation in ASCII. */
const SPLIT_CHARACTER = /[\x80-\uffff][@[\\\]^`{|}~]/;

/** Names the encoding as a cause of errors. A pattern that may be misread is listed, and no fix can cut a character in it. */
export function withEncodingDoubts(
  extraction: Extraction,
  text: string,
  { charset, damaged }: FileEncoding,
): Extraction {
  if (charset !== 'windows-1252' && !damaged) return extraction;
  let lines: LineIndex | undefined;
  const hintFor = ({ start, end }: Span): string | undefined => {
    const split = SPLIT_CHARACTER.exec(text.slice(start, end));
    if (!split) return undefined;
    const { line } = (lines ??= new LineIndex(text)).position(start + split.index);
    return (
      `; the likely cause is the encoding: the file is not UTF-8, and in Shift-JIS, Big5 or GBK the ${split[0][1]} ` +
      `on line ${line} is half of a character; save it as UTF-8`
    );
  };
  if (!extraction.ok) {
    const hint = hintFor({ start: 0, end: text.length }) ?? '; the file is not UTF-8, so its encoding may be the cause';
    return { ok: false, reason: extraction.reason + hint };
  }
  const unknown = extraction.unknown.map((site) => ({ ...site, reason: site.reason + (hintFor(site.range) ?? '') }));
  const sites = extraction.sites.map((site): RegexSite => {
    if (!BYTE_PAIR.test(site.source) || !/[\x80-\uffff]/.test(spellingOf(site, text))) return site;
    unknown.push({ range: site.range, reason: MAY_BE_MISREAD });
    return { ...site, fix: () => undefined };
  });
  return { ...extraction, sites, unknown };
}

/** The file's text for the pattern. Where that is ASCII, as with escapes, the encoding does not matter. */
function spellingOf(site: RegexSite, text: string): string {
  const pieces = site.trace?.({ start: 0, end: site.source.length }) ?? [site.range];
  return pieces.map(({ start, end }) => text.slice(start, end)).join('');
}
