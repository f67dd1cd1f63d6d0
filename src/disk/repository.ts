// What a Git repository knows beyond its `.gitignore` files: its `info/exclude`, and the files that it tracks.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { causeOf, codeOf } from './causes.js';
import { portablePath } from './paths.js';

/** Git sets these for a hook, and they would point it at the hook's repository in place of a nested one. */
const LOCATING_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_INDEX_FILE'];
const GIT_TIMEOUT_MS = 60_000;

/** An `entry` is a file, a link or a submodule. A `parent` is a folder with an entry somewhere under it. */
type Tracking = 'entry' | 'parent';

export class Repository {
  readonly excludeFile: string;
  /** Why Git could not list the tracked files, once it has been asked. */
  failure: string | undefined;
  private readonly gitFolder: string;
  private tracked: Map<string, Tracking> | undefined;

  constructor(readonly top: string) {
    // In a linked worktree or a submodule, `.git` is a file that names the folder. Worktrees share their `info`.
    this.gitFolder = resolve(top, lineIn(join(top, '.git'))?.replace(/^gitdir: /, '') ?? '.git');
    this.excludeFile = resolve(this.gitFolder, lineIn(join(this.gitFolder, 'commondir')) ?? '.', 'info', 'exclude');
  }

  /** The first call runs Git. */
  tracks(path: string): Tracking | undefined {
    if (path === this.top) return this.index().size > 0 ? 'parent' : undefined;
    return this.index().get(portablePath(this.top, path).normalize());
  }

  /** Whether a checkout can have put the file there: also in a submodule, or by a name that a file system takes for it. */
  mayHaveWritten(path: string): boolean {
    const folded = (name: string): string =>
      `${name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/\p{Cf}/gu, '')}/`;
    const wanted = folded(portablePath(this.top, path));
    return [...this.index()].some(([name, tracking]) => tracking === 'entry' && wanted.startsWith(folded(name)));
  }

  private index(): Map<string, Tracking> {
    if (this.tracked) return this.tracked;
    this.tracked = new Map();
    for (const entry of this.listEntries()) {
      this.tracked.set(entry, 'entry');
      for (let end = entry.lastIndexOf('/'); end > 0; end = entry.lastIndexOf('/', end - 1)) {
        if (this.tracked.has(entry.slice(0, end))) break;
        this.tracked.set(entry.slice(0, end), 'parent');
      }
    }
    return this.tracked;
  }

  private listEntries(): string[] {
    if (!existsSync(join(this.gitFolder, 'index'))) return [];
    const { args, options } = gitCommand(this.top, ['ls-files', '-z', '--cached']);
    const { error, status, stdout, stderr } = spawnSync('git', args, {
      ...options,
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: GIT_TIMEOUT_MS,
    });
    if (status === 0) return stdout.normalize().split('\0').slice(0, -1);
    if (error) this.failure = codeOf(error) === 'ENOENT' ? 'git is not installed' : causeOf(error);
    else this.failure = stderr.split('\n')[0] || 'git failed';
    return [];
  }
}

/**
 * An audit runs nothing of what it audits: not the repository's fsmonitor command, nor the transport by which a partial
 * clone would fetch, nor a `git.exe` that Windows would find in the working directory.
 */
export function gitCommand(
  top: string,
  args: string[],
): { args: string[]; options: { cwd: string; env: NodeJS.ProcessEnv } } {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.includes(name)));
  return {
    args: ['-C', top, '-c', 'core.fsmonitor=', ...args],
    options: { cwd: dirname(process.execPath), env: { ...env, GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '' } },
  };
}

function lineIn(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trimEnd();
  } catch {
    return undefined;
  }
}
