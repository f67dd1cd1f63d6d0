// The project as one audited file sees it. It notes every question that it asks, for the cache.
import type { ImportKind, Loaded, Modules, SharedNames } from '../sources/js/script.js';
import type { Answer, Project, Questions } from './project.js';
import { scriptOf } from './scripts.js';

export class ProjectView implements Modules {
  private readonly asked = new Map<string, Answer>();
  private readonly opened = new Map<string, Loaded>();

  constructor(
    private readonly project: Project,
    /** The folder that stands for the project where no package or repository says otherwise. */
    readonly fallbackRoot: string,
    /** Whether the files that import this one count. */
    readonly reach: 'file' | 'project',
  ) {}

  get answers(): Answer[] {
    return [...this.asked.values()];
  }

  ask<Name extends keyof Questions>(name: Name, ...args: Parameters<Questions[Name]>): ReturnType<Questions[Name]> {
    const key = `${name}\0${args.join('\0')}`;
    if (!this.asked.has(key)) this.asked.set(key, [name, args, this.project.answer(name, args)]);
    return this.asked.get(key)![2] as ReturnType<Questions[Name]>;
  }

  /** The same, for a question that must be asked of all files even where inputs are traced in one. */
  wholeProject(): ProjectView {
    return this.reach === 'project' ? this : new ProjectView(this.project, this.fallbackRoot, 'project');
  }

  /** Imports are resolved from where a file really is, as Node does. */
  load(specifier: string, importer: string, kind: ImportKind): Loaded {
    const path = this.ask('resolve', specifier, this.ask('realPath', importer), kind);
    return path === null ? { ok: false, reason: 'cannot be found' } : this.open(path);
  }

  changeTo(paths: readonly string[], names: SharedNames): { path: string; name: string } | undefined {
    if (this.reach === 'file' || names.size === 0) return undefined;
    const seen = paths.map((path) => this.ask('realPath', path));
    const root = this.ask('root', seen[0], this.ask('realPath', this.fallbackRoot));
    for (const source of seen) {
      for (const [name, kind] of this.ask('importers', root, source).files.length > 0 ? names : []) {
        const path = this.ask('changers', root, source, name, kind).find((changer) => !seen.includes(changer));
        if (path !== undefined) return { path, name };
      }
    }
    return undefined;
  }

  open(path: string): Loaded {
    this.ask('content', path);
    // One file is one script throughout, or its nodes could not be told again.
    if (!this.opened.has(path)) this.opened.set(path, scriptOf(path, this.project.read(path)));
    return this.opened.get(path)!;
  }

  /** What it takes to parse a file, without doing so. */
  textOf(path: string): string | undefined {
    this.ask('content', path);
    const source = this.project.read(path);
    return source.ok ? source.text : undefined;
  }
}
