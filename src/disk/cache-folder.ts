// Files that an audit keeps for later ones. Whoever writes one can hide findings, so none is believed that may have come
// with the checkout, and no link in the checkout is followed. No failure here is an error: it only costs time.
//
// Each file opens with a checksum and a seal. The seal is tied to the inode and the change time of the folder's
// `.gitignore`, which no commit or archive can set, so it shows that the file was written in this very folder.
// A cache that CI has restored has lost its seal, and is believed where it cannot be part of the checkout.
import { lstatSync, mkdirSync, readFileSync, type BigIntStats } from 'node:fs';
import { join, resolve } from 'node:path';
import { realPathOf } from '../project/real-path.js';
import { Checkout } from './checkout.js';
import { codeVersion } from './code-version.js';
import { digest } from './digest.js';
import { isWithin } from './paths.js';
import { destinationOf, writeAtomically } from './write.js';

export const CACHE_FOLDER = '.regex-audit-cache';
const IN_PACKAGES = ['node_modules', '.cache', 'regex-audit'];
const IGNORE_FILE = '.gitignore';
const IGNORE_ALL = '*\n';

interface Place {
  cwd: string;
  root: string;
  options: { cache?: boolean; cacheDir?: string };
}

export type CacheFiles = Pick<CacheFolder, 'read' | 'readBytes' | 'write'>;

export class CacheFolder {
  private readonly version = codeVersion();

  private constructor(
    private readonly path: string,
    private readonly mayBeRestored: (file: string) => boolean,
  ) {}

  /** Undefined with `--no-cache`, or where a link or a file stands in the folder's place. `audited` are absolute paths. */
  static open({ cwd, root, options }: Place, audited: readonly string[]): CacheFolder | undefined {
    if (options.cache === false) return undefined;
    const named = options.cacheDir === undefined ? undefined : resolve(realPathOf(cwd), options.cacheDir);
    const places = [root, cwd, ...audited].map(realPathOf);
    const checkout = new Checkout(places);
    // Always a folder of our own, also inside one that the user named, since all that is in it is hidden from Git.
    const path =
      named === undefined
        ? defaultFolder(realPathOf(root))
        : attempt(() => withoutLinks(destinationOf(named), [CACHE_FOLDER]));
    if (path === undefined) return undefined;

    return new CacheFolder(path, (file) => {
      // Elsewhere, an untracked cache is more likely to have come in a patch, or in an archive with its own `.git`.
      if (named === undefined && ['', 'false', '0'].includes(process.env.CI ?? '')) return false;
      const repository = checkout.repositoryWith(file);
      // The named folder may itself be a link that was committed.
      if (repository) return ![file, named ?? file].some((each) => repository.mayHaveWritten(each));
      return named !== undefined && !checkout.holds(file) && !places.some((place) => isWithin(place, named));
    });
  }

  /** For ESLint, which makes no folder outside a `node_modules` that is there. */
  static inPackages(cwd: string): CacheFolder | undefined {
    return folderInPackages(realPathOf(cwd)) ? CacheFolder.open({ cwd, root: cwd, options: {} }, []) : undefined;
  }

  /** What this version of our code last wrote under the name, if it is whole and can be believed. */
  read(name: string): string | undefined {
    return attempt(() => this.readBytes(name)?.toString());
  }

  readBytes(name: string): Buffer | undefined {
    return attempt(() => {
      const file = join(this.path, name);
      if (!statsOf(file)?.isFile()) return undefined;
      const bytes = readFileSync(file);
      const end = bytes.indexOf('\n');
      const [, version, checksum, seal] = bytes.toString('utf8', 0, end).split(' ');
      const body = bytes.subarray(end + 1);
      if (version !== this.version || checksum !== digest(body)) return undefined;
      const isSealed = attempt(() => seal === this.sealOf(name, checksum));
      return isSealed || this.mayBeRestored(file) ? body : undefined;
    });
  }

  /** Replaces the file whole, so parallel runs can only lose each other's text. A name has no folder and no extension. */
  write(name: string, text: string | Buffer): void {
    attempt(() => {
      mkdirSync(this.path, { recursive: true });
      this.hideFromGit();
      const checksum = digest(text);
      const head = `regex-audit ${this.version} ${checksum} ${this.sealOf(name, checksum)}\n`;
      this.replace(name, Buffer.concat([Buffer.from(head), typeof text === 'string' ? Buffer.from(text) : text]));
    });
  }

  private sealOf(name: string, checksum: string): string {
    const { ino, ctimeNs } = lstatSync(join(this.path, IGNORE_FILE), { bigint: true });
    return digest(`${ino} ${ctimeNs} ${name} ${checksum}`);
  }

  private hideFromGit(): void {
    const file = join(this.path, IGNORE_FILE);
    if (!statsOf(file)?.isFile() || readFileSync(file, 'utf8') !== IGNORE_ALL) this.replace(IGNORE_FILE, IGNORE_ALL);
  }

  private replace(name: string, text: string | Buffer): void {
    writeAtomically(join(this.path, name), text, { durable: false, followLinks: false });
  }
}

function defaultFolder(root: string): string | undefined {
  return folderInPackages(root) ?? withoutLinks(root, [CACHE_FOLDER]);
}

function folderInPackages(root: string): string | undefined {
  return statsOf(join(root, IN_PACKAGES[0])) && withoutLinks(root, IN_PACKAGES);
}

/** The path, if each of its parts after `base` is a real folder or does not exist yet. */
function withoutLinks(base: string, parts: readonly string[]): string | undefined {
  const folders = parts.map((_, index) => join(base, ...parts.slice(0, index + 1)));
  return folders.every((folder) => statsOf(folder)?.isDirectory() ?? true) ? folders.at(-1) : undefined;
}

function statsOf(path: string): BigIntStats | undefined {
  return attempt(() => lstatSync(path, { bigint: true, throwIfNoEntry: false }));
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
