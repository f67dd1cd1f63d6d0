// Questions to Git that only read objects and the index. None looks at a file's content in the working tree, so none
// runs a filter or a hook, or refreshes the index.
import { spawn, spawnSync } from 'node:child_process';
import { causeOf, codeOf } from '../../disk/causes.js';
import { gitCommand } from '../../disk/repository.js';
import { AuditError } from '../errors.js';

export interface TreeEntry {
  kind: 'file' | 'link' | 'submodule';
  id: string;
  /** From the top, with forward slashes. */
  name: string;
}

const KINDS: Record<string, TreeEntry['kind']> = { '120000': 'link', '160000': 'submodule' };

export class Git {
  /** `flag` is what errors speak of. Without an `indexFile`, the repository's usual index is read. */
  constructor(
    readonly top: string,
    readonly flag: '--since' | '--staged',
    private readonly indexFile?: string,
  ) {}

  /** Undefined where Git's answer is "none", which it gives as status 1. */
  ask(...args: string[]): string | undefined {
    const command = gitCommand(this.top, args);
    const { error, status, stdout, stderr } = spawnSync('git', command.args, {
      ...command.options,
      env: { ...command.options.env, GIT_INDEX_FILE: this.indexFile },
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status === 0) return stdout.replace(/\n$/, '');
    if (status === 1) return undefined;
    if (codeOf(error) === 'ENOENT') throw new AuditError(`${this.flag} needs Git: install it, or put it on the PATH`);
    throw new AuditError(`${this.flag}: Git failed in ${this.top}: ${error ? causeOf(error) : stderr.split('\n')[0]}`);
  }

  commitOf(ref: string): string | undefined {
    const id = this.ask('rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
    return id !== undefined && /^[\da-f]+$/.test(id) ? id : undefined;
  }

  treeOf(commit: string): TreeEntry[] {
    return this.list('ls-tree', '-r', '--full-tree', commit).map(({ fields: [mode, , id], name }) => ({
      kind: KINDS[mode] ?? 'file',
      id,
      name,
    }));
  }

  /** The tree that a commit would have now. */
  staged(): TreeEntry[] {
    return this.list('ls-files', '--stage').map(({ fields: [mode, id, side], name }) => {
      if (side !== '0') throw new AuditError(`${this.flag}: ${name} has a merge conflict: resolve it, and git add it`);
      return { kind: KINDS[mode] ?? 'file', id, name };
    });
  }

  /** `sparse` holds what a sparse checkout may leave out of the working tree. */
  index(): { submodules: string[]; sparse: Set<string> } {
    const entries = this.list('ls-files', '--stage', '-t');
    return {
      submodules: entries.flatMap(({ fields: [, mode], name }) => (KINDS[mode] === 'submodule' ? name : [])),
      sparse: new Set(entries.flatMap(({ fields: [tag], name }) => (tag === 'S' ? name : []))),
    };
  }

  /** Files and whole folders. */
  ignored(): string[] {
    const names = this.ask('ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory') ?? '';
    return names.split('\0').slice(0, -1);
  }

  /** Hands over each blob as it is stored, in order. False if the repository lacks one. */
  async readBlobs(ids: readonly string[], take: (index: number, bytes: Buffer) => void): Promise<boolean> {
    const { args, options } = gitCommand(this.top, ['cat-file', '--batch', '--buffer']);
    const child = spawn('git', args, { ...options, stdio: ['pipe', 'pipe', 'ignore'] });
    // A failure of any kind shows as blobs that did not arrive.
    child.on('error', () => undefined);
    child.stdin.on('error', () => undefined).end(ids.map((id) => `${id}\n`).join(''));

    let chunks: Buffer[] = [];
    let [held, needed, done] = [0, 0, 0];
    try {
      for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        if ((held += chunk.length) < needed) continue;
        let rest = Buffer.concat(chunks);
        // Each blob is `ID blob SIZE`, a line break, its bytes and another line break.
        for (needed = 0; rest.includes('\n'); needed = 0) {
          const start = rest.indexOf('\n') + 1;
          const [, type, size] = rest.toString('latin1', 0, start - 1).split(' ');
          if (type !== 'blob') return false;
          needed = start + Number(size) + 1;
          if (rest.length < needed) break;
          take(done++, rest.subarray(start, needed - 1));
          rest = rest.subarray(needed);
        }
        [chunks, held] = [[rest], rest.length];
      }
      return done === ids.length;
    } finally {
      child.kill();
    }
  }

  private list(command: string, ...args: string[]): { fields: string[]; name: string }[] {
    const text = this.ask(command, '-z', ...args);
    if (text === undefined) throw new AuditError(`${this.flag}: git ${command} failed in ${this.top}`);
    return text
      .split('\0')
      .slice(0, -1)
      .map((line) => ({
        fields: line.slice(0, line.indexOf('\t')).split(' '),
        name: line.slice(line.indexOf('\t') + 1),
      }));
  }
}
