// Which files does a list of paths stand for? Folders are read depth first, in name order. Links wait until all
// else is done, so that a file which can be reached in two ways is audited once, under its own name.
import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { CACHE_FOLDER } from '../../disk/cache-folder.js';
import { causeOf } from '../../disk/causes.js';
import { isWithin } from '../../disk/paths.js';
import { Repository } from '../../disk/repository.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { AuditError } from '../errors.js';
import { compareText } from '../order.js';
import { GitScope } from './git-scope.js';
import type { IgnoreRules } from './ignore-rules.js';

const NEVER_ENTERED = new Set(['.git', '.hg', '.svn', '.jj', CACHE_FOLDER]);
const FOLDERS_BETWEEN_PAUSES = 200;

export interface WalkOptions {
  cwd: string;
  /** From the config file. */
  ignores: IgnoreRules;
  isAuditable(path: string): boolean;
  /** If given, no other file or folder is looked at. */
  only?: ReadonlySet<string>;
}

/** Every path is absolute. */
export interface Tree {
  roots: string[];
  files: string[];
  skipped: { path: string; reason: string }[];
}

interface Scope {
  git: GitScope;
  config: IgnoreRules;
  /** Inside installed packages, where a `.gitignore` that was published by mistake would hide the built code. */
  installed: boolean;
  /** The user named `node_modules` itself, and so means the nested ones too. */
  nestedPackages: boolean;
}

export async function walk(paths: readonly string[], options: WalkOptions): Promise<Tree> {
  const walker = new Walker(options);
  const roots = paths.map((path) => ({ path: absolutePath(options.cwd, path), stats: statNamed(path, options.cwd) }));
  for (const { path, stats } of roots) await walker.addNamed(path, stats);
  await walker.followLinks();
  walker.noteGitFailures();
  return { roots: roots.map(({ path }) => path), files: walker.files, skipped: walker.skipped };
}

function statNamed(path: string, cwd: string): Stats {
  if (path === '') throw new AuditError('cannot audit an empty path');
  try {
    return statSync(absolutePath(cwd, path));
  } catch (error) {
    throw new AuditError(`cannot audit ${path}: ${causeOf(error)}`);
  }
}

class Walker {
  readonly files: string[] = [];
  readonly skipped: Tree['skipped'] = [];
  private readonly seen = new Set<string>();
  private readonly links: { path: string; realParent: string; scope: Scope }[] = [];
  private readonly repositories = new Map<string, Repository>();
  private foldersRead = 0;

  constructor(private readonly options: WalkOptions) {}

  async addNamed(path: string, stats: Stats): Promise<void> {
    if (!stats.isDirectory()) {
      if (this.options.isAuditable(path)) this.addFile(path, stats.isFile() ? realpathSync.native(path) : path);
      else this.skipped.push({ path, reason: 'not a kind of file that regex-audit reads' });
      return;
    }
    const installed = path.split(sep).includes('node_modules');
    await this.addFolder(path, realpathSync.native(path), {
      git: installed ? GitScope.everything : GitScope.ofNamed(path, this.options.cwd, (top) => this.repositoryAt(top)),
      config: this.options.ignores.forNamed(path),
      installed,
      nestedPackages: basename(path) === 'node_modules',
    });
  }

  async followLinks(): Promise<void> {
    // The list grows while it is read, as linked folders hold further links.
    for (const { path, realParent, scope } of this.links) {
      let real: string;
      let isFolder: boolean;
      try {
        real = realpathSync.native(path);
        isFolder = statSync(real).isDirectory();
      } catch (error) {
        if (this.wantsFile(path, scope)) this.skipped.push({ path, reason: `a broken link: ${causeOf(error)}` });
        continue;
      }
      if (!isFolder) {
        if (this.wantsFile(path, scope)) this.addFile(path, real);
      } else if (!isWithin(real, realParent) && !isWithin(real, dirname(path))) {
        await this.addSubfolder(path, real, scope);
      }
    }
  }

  noteGitFailures(): void {
    for (const { top, failure } of this.repositories.values()) {
      if (failure)
        this.skipped.push({
          path: top,
          reason: `tracked files that an ignore rule matches cannot be listed: ${failure}`,
        });
    }
  }

  private repositoryAt(top: string): Repository {
    if (!this.repositories.has(top)) this.repositories.set(top, new Repository(top));
    return this.repositories.get(top)!;
  }

  private addFile(path: string, real: string): void {
    if (this.seen.has(real)) return;
    this.seen.add(real);
    this.files.push(path);
  }

  private mayLookAt(path: string): boolean {
    return this.options.only?.has(path) ?? true;
  }

  private wantsFile(path: string, { git, config }: Scope): boolean {
    return this.mayLookAt(path) && this.options.isAuditable(path) && !config.ignores(path, false) && git.lists(path);
  }

  private async addSubfolder(path: string, real: string, scope: Scope): Promise<void> {
    const name = basename(path);
    if (!this.mayLookAt(path) || NEVER_ENTERED.has(name) || (name === 'node_modules' && !scope.nestedPackages)) return;
    const git = scope.config.ignores(path, true) ? undefined : scope.git.inside(path);
    if (git) await this.addFolder(path, real, { ...scope, git });
  }

  private async addFolder(folder: string, realFolder: string, outer: Scope): Promise<void> {
    // Overlapping arguments may bring other ignore rules, so only a folder behind a link is passed over when seen.
    if (this.seen.has(realFolder) && folder !== realFolder) return;
    this.seen.add(realFolder);
    // Lets Ctrl-C through on a huge tree.
    if (++this.foldersRead % FOLDERS_BETWEEN_PAUSES === 0) await setImmediate();

    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
    } catch (error) {
      this.skipped.push({ path: folder, reason: `the folder cannot be read: ${causeOf(error)}` });
      return;
    }
    const has = (wanted: string): boolean => !outer.installed && entries.some(({ name }) => name === wanted);
    const git = has('.git') ? GitScope.atTopOf(this.repositoryAt(folder)) : outer.git;
    const scope = { ...outer, git: has('.gitignore') ? git.withGitignoreOf(folder) : git };
    const inside = folder.endsWith(sep) ? folder : folder + sep;
    for (const entry of entries) {
      const path = inside + entry.name;
      const real = folder === realFolder ? path : join(realFolder, entry.name);
      if (entry.isSymbolicLink()) this.links.push({ path, realParent: realFolder, scope });
      else if (entry.isDirectory()) await this.addSubfolder(path, real, scope);
      else if (this.wantsFile(path, scope)) this.addFile(path, real);
    }
  }
}
