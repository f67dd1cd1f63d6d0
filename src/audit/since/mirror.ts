// A temporary folder in which every absolute path has a counterpart. It is gone when the process is, short of a kill.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { causeOf, codeOf } from '../../disk/causes.js';
import { isWithin } from '../../disk/paths.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { AuditError } from '../errors.js';
import type { Git } from './git.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The name is taken, or this system cannot have it. What comes first stays. */
const TOLERATED = ['EEXIST', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'EINVAL', 'ENOENT', 'EPERM'];

export class Mirror {
  readonly root: string;
  private readonly folders = new Set<string>();
  private readonly links: { path: string; target: string }[] = [];

  /** `drive` is the root of the paths that `originalOf` gives. */
  constructor(private readonly drive: string) {
    ownListeners.add(this.onSignal);
    process.on('exit', this.remove);
    for (const signal of SIGNALS) process.prependListener(signal, this.onSignal);
    try {
      this.root = absolutePath(realpathSync.native(mkdtempSync(join(tmpdir(), 'regex-audit-base-'))));
    } catch (error) {
      this.stopListening();
      throw error;
    }
  }

  pathOf(original: string): string {
    return join(this.root, original.slice(parse(original).root.length));
  }

  /** A path outside the mirror, as behind a link to an installed package, stands for itself. */
  originalOf(path: string): string {
    return isWithin(this.root, path) ? join(this.drive, path.slice(this.root.length)) : path;
  }

  addFolder(original: string): void {
    if (!this.folders.has(original)) attempt(() => mkdirSync(this.pathOf(original), { recursive: true }));
    this.folders.add(original);
  }

  addFile(original: string, content: Uint8Array | string): void {
    this.addFolder(dirname(original));
    attempt(() => writeFileSync(this.pathOf(original), content, { flag: 'wx' }));
  }

  /** Links wait for `finish`, so that nothing is ever written through one. */
  addLink(original: string, target: string): void {
    this.addFolder(dirname(original));
    this.links.push({ path: this.pathOf(original), target });
  }

  finish(): void {
    // Windows lets anyone make a junction. Other systems ignore the type.
    for (const { path, target } of this.links.splice(0)) attempt(() => symlinkSync(target, path, 'junction'));
  }

  readonly remove = (): void => {
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
    this.stopListening();
  };

  /** A program that handles the signal either goes on or exits. Without a handler it would die with no `exit` event. */
  private readonly onSignal = (signal: NodeJS.Signals): void => {
    if (process.listeners(signal).some((listener) => !ownListeners.has(listener))) return;
    this.remove();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  private stopListening(): void {
    process.off('exit', this.remove);
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }
}

export async function inMirror<Result>(git: Git, work: (mirror: Mirror) => Promise<Result>): Promise<Result> {
  let mirror: Mirror | undefined;
  try {
    return await work((mirror = new Mirror(parse(git.top).root)));
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    const tree = git.flag === '--since' ? 'the base' : 'the index and HEAD';
    throw new AuditError(`${git.flag}: cannot unpack ${tree} into a temporary folder (see TMPDIR): ${causeOf(error)}`);
  } finally {
    mirror?.remove();
  }
}

/** Several audits may be running in one process. */
const ownListeners = new WeakSet<object>();

function attempt(write: () => unknown): void {
  try {
    write();
  } catch (error) {
    if (!TOLERATED.includes(codeOf(error) ?? '')) throw error;
  }
}
