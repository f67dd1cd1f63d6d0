// `--dependencies`: the findings in installed packages, and the account of all the others.
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Project } from '../../project/project.js';
import { holdsScripts } from '../../project/source-text.js';
import type { CacheFiles } from '../../disk/cache-folder.js';
import type { ResultCache } from '../cache/results.js';
import { digest } from '../../disk/digest.js';
import { portablePath } from '../../disk/paths.js';
import { sizeOfSource } from '../files/read.js';
import type { AuditedFile, Job } from '../inspect/types.js';
import { compareText } from '../order.js';
import type { Run } from '../run.js';
import type { Mirror } from '../since/mirror.js';
import type { Tracer } from '../trace/tracer.js';
import type { Inquiry } from '../trace/types.js';
import type { Dependency, Notice } from '../types.js';
import type { Pool } from '../workers/pool.js';
import type { Follower } from './follow.js';
import { inventoryOf } from './inventory.js';
import type { Followed } from './types.js';

const CACHE_FILE = 'followed';
const RANKS: Dependency['status'][] = ['not-loaded', 'no-path', 'reached'];

export class Dependencies {
  readonly notices: Notice[] = [];
  private readonly accounts = new Map<string, Dependency>();
  private readonly before: Map<string, Followed>;
  private readonly now = new Map<string, Followed>();
  private readonly byRoot = new Map<string, Followed>();
  private readonly counted = new Set<string>();
  private follower?: Follower;

  /** With `--staged`, the project lies in `mirror`, which has links to the installed packages. */
  static async open(run: Run, tracer: Tracer, pool: Pool, cache?: CacheFiles, mirror?: Mirror): Promise<Dependencies> {
    const dependencies = new Dependencies(run, await tracer.project(), pool, cache, mirror);
    tracer.follow = (inquiry, ownCache) => dependencies.follow(inquiry, ownCache);
    return dependencies;
  }

  private constructor(
    private readonly run: Run,
    private readonly project: Project,
    private readonly pool: Pool,
    private readonly cache?: CacheFiles,
    private readonly mirror?: Mirror,
  ) {
    const stored = cache?.readBytes(CACHE_FILE);
    this.before = stored ? (deserialize(stored) as Map<string, Followed>) : new Map<string, Followed>();
  }

  get account(): Dependency[] {
    return [...this.accounts.values()].sort((a, b) => compareText(a.name, b.name) || compareText(a.folder, b.folder));
  }

  /** Without `cache`, as for the base of `--since`, the answers are not kept. */
  private async follow(inquiry: Inquiry, cache?: CacheFiles): Promise<Followed> {
    const key = digest(JSON.stringify(inquiry));
    let followed = this.before.get(key);
    if (!followed?.answers.every((answer) => this.project.stillGives(answer))) {
      this.follower ??= new (await import('./follow.js')).Follower(this.project, this.pool, this.cache);
      followed = await this.follower.follow(inquiry, cache);
    }
    this.now.set(key, followed);
    if (!this.byRoot.has(inquiry.root)) this.byRoot.set(inquiry.root, followed);
    if (followed !== this.before.get(key)) cache?.write(CACHE_FILE, serialize(this.now));
    return followed;
  }

  /** The installed files that a stranger's text reaches from the projects of these files. */
  async audit(own: readonly AuditedFile[], results?: ResultCache): Promise<AuditedFile[]> {
    const { realPath, root: rootOf } = this.project.questions;
    const scripts = own.filter(({ job }) => holdsScripts(job.path));
    const top = realPath(this.run.project.root);
    const roots = new Map(scripts.map(({ job }) => [rootOf(realPath(job.path), top), job.assignment.settings.sources]));
    const jobs = new Map<string, Job>();
    for (const [root, sources = []] of roots) {
      const followed = this.byRoot.get(root) ?? (await this.follow({ root, sources, questions: [] }, this.cache));
      for (const job of this.addProject(root, followed)) if (!jobs.has(job.path)) jobs.set(job.path, job);
    }

    const [files, due]: [AuditedFile[], Job[]] = [[], []];
    for (const job of jobs.values()) {
      const known = await results?.get(job);
      if (known?.traced === job.traces!.digest) files.push({ ...known, job });
      else due.push(job);
    }
    for (const [index, outcome] of (await this.pool.run(due, () => undefined)).entries()) {
      results?.set(due[index], outcome);
      files.push({ ...outcome, job: due[index] });
    }
    results?.save();
    return files;
  }

  private addProject(root: string, { files, isTooLarge }: Followed): Job[] {
    const { cwd, maxFileSize } = this.run.project;
    const realCwd = this.project.questions.realPath(cwd);
    const isPlaced = (path: string): boolean => !this.mirror || path.startsWith(this.mirror.root);
    const nameOf = (path: string): string => portablePath(realCwd, isPlaced(path) ? path : this.mirror!.pathOf(path));
    const folders = new Set(files.map(({ folder }) => folder));
    const inventory = inventoryOf(root, folders, this.project.packages);
    for (const [folder, listed] of inventory) {
      const account = this.accounts.get(folder);
      if (account) account.development &&= listed.development;
      else
        this.accounts.set(folder, {
          ...listed,
          folder: nameOf(folder),
          status: 'not-loaded',
          slowRegexes: 0,
          unchecked: [],
        });
    }
    const unread = isTooLarge
      ? 'with its dependencies, this project is past the limit on the size of the flow graph, so some were not traced'
      : this.whyUnread(root, inventory.size);
    if (unread) this.notices.push({ kind: 'dependencies-unread', message: unread, file: nameOf(root) || '.' });

    return files.flatMap(({ path, folder, slowRegexes, unchecked, reached }) => {
      const [account, file] = [this.accounts.get(folder)!, nameOf(path)];
      const status = reached.length > 0 ? 'reached' : 'no-path';
      if (RANKS.indexOf(status) > RANKS.indexOf(account.status)) account.status = status;
      if (!this.counted.has(path)) {
        this.counted.add(path);
        account.slowRegexes += slowRegexes;
        account.unchecked.push(...unchecked.map((each) => ({ file, ...each })));
      }
      const place = join(cwd, file);
      // An entry of the baseline goes stale only in a file that is audited.
      if (reached.length === 0 && !this.run.baseline.lists(place)) return [];
      const measured = sizeOfSource(path, maxFileSize);
      const assignment = this.run.assignment(place, 'files');
      const { name, version, chain } = account;
      assignment.installed = { package: { name, version, chain }, root: relative(realCwd, root) };
      assignment.settings = { ...assignment.settings, sources: undefined };
      const traces = { list: reached, digest: digest(JSON.stringify(reached)) };
      return { path: place, size: measured.ok ? measured.size : 0, assignment, traces };
    });
  }

  private whyUnread(root: string, installed: number): string | undefined {
    if (['.pnp.cjs', '.pnp.js'].some((name) => existsSync(join(root, name))))
      return "Plug'n'Play keeps packages in archives, and only running its loader would find them: install with `nodeLinker: node-modules` to follow them";
    const wanted = Object.keys(Object(this.project.packages.at(root)?.manifest.dependencies) as object);
    return installed === 0 && wanted.length > 0 ? 'no dependency is installed, so none was followed' : undefined;
  }
}
