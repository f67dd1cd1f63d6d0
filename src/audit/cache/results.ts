// The last result for each audited path, for as long as all that it depends on stays the same.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { CacheFiles } from '../../disk/cache-folder.js';
import { digest } from '../../disk/digest.js';
import { portablePath } from '../../disk/paths.js';
import { peek } from '../../project/peek.js';
import type { Answer, Project } from '../../project/project.js';
import type { Assignment, FileResult, Job, Outcome } from '../inspect/types.js';

interface Entry extends Pick<Outcome, 'questions' | 'traced'> {
  assignment: string;
  content: string;
  result: FileResult;
  /** What the result took from other files. The paths in it are absolute, so it holds only for a file at `path`. */
  others?: { path: string; root: string; cwd: string; answers: Answer[] };
}

/** To accept every finding is the same as to accept none where there are none, so a baseline update spares most files. */
function keyOf(assignment: Assignment, result: FileResult): string {
  const isClean =
    !result.ok ||
    result.findings.length + result.unlisted.length + result.belowPriority + result.baselined.length === 0;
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

export class ResultCache {
  /** By the path from `root`. */
  private readonly entries: Map<string, Entry>;
  private readonly seen = new Set<string>();
  private changed = false;

  constructor(
    private readonly folder: CacheFiles,
    private readonly name: string,
    private readonly root: string,
    private readonly project: () => Promise<Project>,
  ) {
    this.entries = new Map(JSON.parse(folder.read(name) ?? '[]') as [string, Entry][]);
  }

  async get({ path, size, assignment }: Job): Promise<Outcome | undefined> {
    const file = this.nameOf(path, assignment);
    const entry = this.entries.get(file);
    this.seen.add(file);
    if (!entry || entry.assignment !== keyOf(assignment, entry.result)) return undefined;
    if (contentOf(path, size) !== entry.content) return undefined;
    const { others } = entry;
    if (!others) return entry;
    const project = await this.project();
    const isSamePlace = others.path === path && others.root === this.root && others.cwd === assignment.cwd;
    return isSamePlace && others.answers.every((answer) => project.stillGives(answer))
      ? { ...entry, answers: others.answers }
      : undefined;
  }

  set({ path, assignment }: Job, { content, result, answers = [], questions, traced }: Outcome): void {
    if (content === undefined) return;
    const others = answers.length > 0 ? { path, root: this.root, cwd: assignment.cwd, answers } : undefined;
    this.entries.set(this.nameOf(path, assignment), {
      assignment: keyOf(assignment, result),
      content,
      result,
      others,
      questions,
      traced,
    });
    this.changed = true;
  }

  private nameOf(path: string, { longSearch }: Assignment): string {
    return portablePath(this.root, path) + (longSearch?.length ? ` ${digest(longSearch[0])}` : '');
  }

  save(): void {
    if (!this.changed) return;
    const live = [...this.entries].filter(([file]) => this.seen.has(file) || existsSync(join(this.root, file)));
    try {
      this.folder.write(this.name, JSON.stringify(live));
    } catch {
      // Results that are too long for one string only make the next run slower.
    }
  }
}
