// Bytes to text and back. What is decoded encodes to the very same bytes or not at all, so a fix changes nothing else.
import { Buffer, isUtf8 } from 'node:buffer';

export interface FileEncoding {
  /** Windows-1252 is Latin-1 as editors save it, and the guess for any text that is not Unicode. */
  charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  bom: boolean;
  /** UTF-8 with stray bytes. They are read as U+FFFD, as Node and ESLint read them, and cannot be written back. */
  damaged?: true;
}

/** The text has no byte-order mark. */
export type DecodedFile = { ok: true; text: string; encoding: FileEncoding } | { ok: false; reason: string };

/** How many bytes are looked at to tell what kind of file this is. */
const SAMPLE_SIZE = 4096;

/** The bytes 0x80 to 0x9f, which are all that Windows-1252 and Latin-1 differ in. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeFile(bytes: Uint8Array): DecodedFile {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = buffer.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') {
    return { ok: false, reason: 'the file is in UTF-32, which is not supported: save it as UTF-8' };
  }
  const encoding = detectEncoding(buffer, head);
  if (encoding.charset.startsWith('utf-16') && buffer.length % 2 === 1) {
    return { ok: false, reason: 'the file is in UTF-16 but ends in the middle of a character' };
  }
  const text = decode(buffer, encoding).slice(encoding.bom ? 1 : 0);
  return looksBinary(text, encoding) ? { ok: false, reason: 'the file is binary' } : { ok: true, text, encoding };
}

/** Undefined where the encoding cannot hold some character of the text. */
export function encodeFile(text: string, encoding: FileEncoding): Uint8Array | undefined {
  if (encoding.damaged) return undefined;
  const marked = encoding.bom ? `\ufeff${text}` : text;
  const bytes = encode(marked, encoding);
  return decode(bytes, encoding) === marked ? bytes : undefined;
}

function detectEncoding(buffer: Buffer, head: string): FileEncoding {
  if (head.startsWith('fffe')) return { charset: 'utf-16le', bom: true };
  if (head.startsWith('feff')) return { charset: 'utf-16be', bom: true };
  const bom = head.startsWith('efbbbf');

  // Source code is mostly ASCII, so in UTF-16 nearly every second byte is zero, and hardly any other.
  const sample = buffer.subarray(0, SAMPLE_SIZE);
  if (sample.includes(0) && !bom && buffer.length % 2 === 0) {
    const zeros = [0, 0];
    for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
    const [even, odd] = zeros;
    if (odd > sample.length / 8 && odd > even * 10) return { charset: 'utf-16le', bom: false };
    if (even > sample.length / 8 && even > odd * 10) return { charset: 'utf-16be', bom: false };
  }
  if (isUtf8(buffer)) return { charset: 'utf-8', bom };
  return bom || isMostlyUtf8(buffer) ? { charset: 'utf-8', bom, damaged: true } : { charset: 'windows-1252', bom };
}

/** Bytes of Latin-1 text hardly ever happen to form a character of UTF-8. */
function isMostlyUtf8(buffer: Buffer): boolean {
  const text = buffer.toString('utf8');
  let lead = 0;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7f) lead += text[i] === '\ufffd' ? -1 : 1;
  return lead >= 0;
}

function decode(buffer: Buffer, { charset }: FileEncoding): string {
  switch (charset) {
    case 'utf-8':
      return buffer.toString('utf8');
    case 'utf-16le':
      return buffer.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(buffer).swap16().toString('utf16le');
    case 'windows-1252':
      return buffer.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
}

function encode(text: string, { charset }: FileEncoding): Buffer {
  switch (charset) {
    case 'utf-8':
      return Buffer.from(text, 'utf8');
    case 'utf-16le':
      return Buffer.from(text, 'utf16le');
    case 'utf-16be':
      return Buffer.from(text, 'utf16le').swap16();
    case 'windows-1252': {
      const toByte = (char: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(char));
      return Buffer.from(text.replace(/[\u0100-\uffff]/g, toByte), 'latin1');
    }
  }
}

/** Real source files do hold a stray NUL in a string, so one alone proves nothing. */
function looksBinary(text: string, { charset, damaged }: FileEncoding): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  if ((charset === 'windows-1252' || damaged) && sample.includes('\0')) return true;
  let controls = 0;
  for (let i = 0; i < sample.length; i++) {
    const code = sample.charCodeAt(i);
    if (code < 0x09 || (code > 0x0d && code < 0x1a)) controls++;
  }
  return controls > 1 && controls > sample.length / 16;
}
