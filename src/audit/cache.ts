// One file holds the last result for each audited path. It is replaced whole, so parallel runs can only lose each
// other's additions, and it opens with a checksum, so damage of any kind empties it. No failure here is an error.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { peek } from '../project/peek.js';
import type { Answer, Project } from '../project/project.js';
import { codeVersion } from './code-version.js';
import { digest } from './digest.js';
import { portablePath } from './files/paths.js';
import { CACHE_FOLDER } from './files/walk.js';
import { writeAtomically } from './files/write.js';
import type { Assignment, FileResult, Job, Outcome } from './inspect/types.js';

/** No extension, so that no audit takes it for source. */
const CACHE_FILE = 'results';

interface Entry {
  assignment: string;
  content: string;
  result: FileResult;
  /** What the result took from other files. The paths in it are absolute, so it holds only for a file at `path`. */
  others?: { path: string; root: string; cwd: string; answers: Answer[] };
}

/** Always a folder of our own, also inside one that the user chose, since all that is in it is hidden from Git. */
export function cacheFolder(root: string, chosen: string | undefined): string {
  if (chosen !== undefined) return join(chosen, CACHE_FOLDER);
  const packages = join(root, 'node_modules');
  return existsSync(packages) ? join(packages, '.cache', 'regex-audit') : join(root, CACHE_FOLDER);
}

/** To accept every finding is the same as to accept none where there are none, so a baseline update spares most files. */
function keyOf(assignment: Assignment, result: FileResult): string {
  const isClean = !result.ok || result.findings.length + result.unlisted.length + result.baselined.length === 0;
  const known = isClean && assignment.known === 'all' ? [] : assignment.known;
  // A project that has moved keeps the results that took nothing from other files.
  return digest(JSON.stringify({ ...assignment, known, root: undefined, cwd: undefined }));
}

/** A file that has grown since it was measured is not read on. */
function contentOf(path: string, size: number): string | undefined {
  try {
    return digest(peek(path, size));
  } catch {
    return undefined;
  }
}

export class Cache {
  private readonly version = codeVersion();
  /** By the path from `root`. */
  private readonly entries: Map<string, Entry>;
  private readonly seen = new Set<string>();
  private project?: Project;
  private changed = false;

  constructor(
    private readonly folder: string,
    private readonly root: string,
  ) {
    this.entries = this.load();
  }

  async get({ path, size, assignment }: Job): Promise<Outcome | undefined> {
    const file = portablePath(this.root, path);
    const entry = this.entries.get(file);
    this.seen.add(file);
    if (!entry || entry.assignment !== keyOf(assignment, entry.result)) return undefined;
    if (contentOf(path, size) !== entry.content) return undefined;
    const { others } = entry;
    if (!others) return entry;
    const project = (this.project ??= new (await import('../project/project.js')).Project());
    const isSamePlace = others.path === path && others.root === this.root && others.cwd === assignment.cwd;
    return isSamePlace && others.answers.every((answer) => project.stillGives(answer))
      ? { ...entry, answers: others.answers }
      : undefined;
  }

  set({ path, assignment }: Job, { content, result, answers = [] }: Outcome): void {
    if (content === undefined) return;
    const others = answers.length > 0 ? { path, root: this.root, cwd: assignment.cwd, answers } : undefined;
    this.entries.set(portablePath(this.root, path), { assignment: keyOf(assignment, result), content, result, others });
    this.changed = true;
  }

  save(): void {
    if (!this.changed) return;
    try {
      const live = [...this.entries].filter(([file]) => this.seen.has(file) || existsSync(join(this.root, file)));
      const body = JSON.stringify(live);
      mkdirSync(this.folder, { recursive: true });
      this.hideFromGit();
      writeAtomically(join(this.folder, CACHE_FILE), `${this.header(body)}\n${body}`, { durable: false });
    } catch {
      // A read-only folder or a full disk only makes the next run slower.
    }
  }

  private load(): Map<string, Entry> {
    try {
      const bytes = readFileSync(join(this.folder, CACHE_FILE));
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      if (bytes.toString('utf8', 0, bytes.indexOf('\n')) !== this.header(body)) return new Map();
      return new Map(JSON.parse(body.toString()) as [string, Entry][]);
    } catch {
      return new Map();
    }
  }

  private header(body: string | Uint8Array): string {
    return `regex-audit ${this.version} ${digest(body)}`;
  }

  private hideFromGit(): void {
    const path = join(this.folder, '.gitignore');
    if (!existsSync(path) || readFileSync(path, 'utf8') !== '*\n') writeAtomically(path, '*\n');
  }
}
