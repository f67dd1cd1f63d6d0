// Which files hold a given text? A larger project asks that more often, so to scan every file each time would be
// quadratic. Each file gets a Bloom filter of its runs of four characters, and is scanned only if that has the text's.

/** Building the filters costs about as much as this many scans. */
const SCANS_BEFORE_FILTERS = 6;
const RUN = 4;

interface File {
  path: string;
  text: string;
  filter?: Int32Array;
}

export class TextSearch {
  private readonly files: File[];
  private searches = 0;

  constructor(texts: ReadonlyMap<string, string>) {
    this.files = [...texts].map(([path, text]) => ({ path, text }));
  }

  /** Their paths, in the order in which they were given. */
  holding(wanted: string): string[] {
    const hashes = ++this.searches > SCANS_BEFORE_FILTERS ? hashesOf(wanted) : undefined;
    return this.files
      .filter(
        (file) => (!hashes || hasAll((file.filter ??= filterOf(file.text)), hashes)) && file.text.includes(wanted),
      )
      .map(({ path }) => path);
  }
}

/** A run is the low bytes of its characters, in one integer. */
function hashOf(run: number): number {
  return Math.imul(run, 0x9e3779b1) >>> 8;
}

function hashesOf(text: string): number[] {
  const hashes: number[] = [];
  for (let i = 0, run = 0; i < text.length; i++) {
    run = (run << 8) | (text.charCodeAt(i) & 0xff);
    if (i >= RUN - 1) hashes.push(hashOf(run));
  }
  return hashes;
}

/** One or two bits for each character, in a number of words that is a power of two. */
function filterOf(text: string): Int32Array {
  const filter = new Int32Array(1 << (32 - Math.clz32(text.length >> 5)));
  const mask = filter.length - 1;
  for (let i = 0, run = 0; i < text.length; i++) {
    run = (run << 8) | (text.charCodeAt(i) & 0xff);
    const hash = hashOf(run);
    filter[(hash >> 5) & mask] |= 1 << hash;
  }
  return filter;
}

function hasAll(filter: Int32Array, hashes: readonly number[]): boolean {
  for (const hash of hashes) if ((filter[(hash >> 5) & (filter.length - 1)] & (1 << hash)) === 0) return false;
  return true;
}
