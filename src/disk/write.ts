import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { absolutePath } from '../sources/absolute-path.js';
import { codeOf } from './causes.js';

/** Windows refuses a rename while an editor, an indexer or a virus scanner has either file open. */
const IN_USE = new Set(['EPERM', 'EACCES', 'EBUSY']);
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800];
/** As Linux counts, before it calls them a loop. */
const MAX_LINKS = 40;

export interface WriteOptions {
  /** Runs at the last moment before the old file is replaced, and may throw to keep it. */
  beforeReplacing?(): void;
  /** Waits until the bytes are on the disk, so that a power cut cannot empty the file. Default: true. */
  durable?: boolean;
  /** With false, a link or a pipe of that name is itself replaced. Default: true. */
  followLinks?: boolean;
}

/**
 * Whenever the process dies, the file is old or new, and whole. Links, mode and owner stay.
 * (The write-file-atomic package has no check before the rename, and its current release needs Node 22.)
 */
export function writeAtomically(path: string, data: string | Uint8Array, options: WriteOptions = {}): void {
  const { followLinks = true } = options;
  const found = (followLinks ? fs.statSync : fs.lstatSync)(path, { throwIfNoEntry: false });
  const old = found?.isFile() ? found : undefined;
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (found && !old && followLinks) return fs.writeFileSync(path, data);
  const target = followLinks ? destinationOf(path) : path;
  // A rename needs leave only from the folder, and would replace a read-only file.
  if (old) fs.accessSync(target, fs.constants.W_OK);

  const temporary = join(dirname(target), `.regex-audit-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, data);
      if (old) copyPermissions(old, descriptor);
      if (options.durable ?? true) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    replace(target, temporary, options);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function replace(target: string, temporary: string, options: WriteOptions): void {
  for (let attempt = 0; ; attempt++) {
    // Each time, since whoever has the file open may be writing to it.
    options.beforeReplacing?.();
    try {
      return fs.renameSync(temporary, target);
    } catch (error) {
      if (process.platform !== 'win32' || !IN_USE.has(codeOf(error) ?? '')) throw error;
      if (attempt === RETRY_DELAYS_MS.length)
        throw new Error('another program has it open, or permission is denied', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAYS_MS[attempt]);
    }
  }
}

/** The real path at which a write to `path` would land, also where the file or its folders do not exist yet. */
export function destinationOf(path: string, links = 0): string {
  if (links > MAX_LINKS) throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
  try {
    return absolutePath(fs.realpathSync.native(path));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = destinationOf(dirname(path), links);
  const own = join(folder, basename(path));
  if (!fs.lstatSync(own, { throwIfNoEntry: false })?.isSymbolicLink()) return own;
  // Left as it is written, since `..` after a link means the parent of its target.
  const target = fs.readlinkSync(own);
  return destinationOf(isAbsolute(target) ? target : folder + sep + target, links + 1);
}

function copyPermissions({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}
