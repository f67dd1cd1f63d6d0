import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf } from '../../disk/causes.js';
import { Checkout } from '../../disk/checkout.js';
import { isWithin, portablePath } from '../../disk/paths.js';
import { destinationOf, writeAtomically } from '../../disk/write.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { BASELINE_FILE } from '../config/load.js';
import type { Project } from '../config/project.js';
import { AuditError } from '../errors.js';
import type { Tree } from '../files/walk.js';
import type { AuditedFile } from '../inspect/types.js';
import { quoted } from '../quoted.js';
import type { Finding, Notice } from '../types.js';
import { printBaseline, readBaseline } from './format.js';
import { identity, matchKnown } from './match.js';
import type { BaselineEntry, KnownFinding } from './types.js';
import { addTo } from '../../sources/add-to.js';

/** The findings that a project has accepted. Without a baseline file, it is empty. */
export class Baseline {
  readonly path: string;
  /** There is a baseline file, or this run writes one. */
  readonly inUse: boolean;
  private readonly name: string;
  /** By absolute path. */
  private readonly entries = new Map<string, BaselineEntry[]>();

  constructor(private readonly project: Project) {
    const { cwd, root, config, options } = project;
    this.path = options.baseline
      ? absolutePath(cwd, options.baseline)
      : absolutePath(root, config.baseline ?? BASELINE_FILE);
    this.name = `the baseline ${portablePath(cwd, this.path)}`;
    const exists = options.baseline !== false && existsSync(this.path);
    this.inUse = exists || Boolean(options.updateBaseline);
    if (!this.inUse && options.baseline !== false && (options.baseline ?? config.baseline) !== undefined) {
      throw new AuditError(`${this.name} does not exist: create it with --update-baseline`);
    }
    for (const entry of exists ? readBaseline(this.path, this.name) : []) {
      const path = absolutePath(dirname(this.path), entry.file);
      addTo(this.entries, path, entry);
    }
  }

  knownIn(path: string, origin: 'files' | 'record'): KnownFinding[] | 'all' {
    if (this.project.options.updateBaseline) return 'all';
    return this.entriesOf(path).filter(({ recorded }) => origin === 'record' || !recorded);
  }

  lists(path: string): boolean {
    return this.entries.has(path);
  }

  staleNotices(files: readonly AuditedFile[], tree: Tree): Notice[] {
    if (this.project.options.updateBaseline) return [];
    const notice = (path: string, entry: KnownFinding, reported: readonly Finding[] = []): Notice => {
      const { rule, origin } = entry;
      const isNowRemote = reported.some((finding) => identity(finding) === identity(entry));
      const fate = isNowRemote
        ? `whose input was ${origin} and is now remote`
        : 'which is no longer found; --update-baseline drops it';
      return {
        kind: 'stale-baseline',
        message: `the baseline lists ${rule} for ${quoted(entry)}, ${fate}`,
        file: portablePath(this.project.cwd, path),
      };
    };
    return [
      ...files.flatMap(({ job, result }) =>
        result.ok ? result.stale.map((entry) => notice(job.path, entry, result.findings)) : [],
      ),
      ...this.vanished(tree).flatMap((path) => this.entriesOf(path).map((entry) => notice(path, entry))),
    ];
  }

  /** Entries stay for files that this run did not look at, or could not read. */
  updateFromFiles(files: readonly AuditedFile[], tree: Tree): void {
    const replace = (path: string, found: KnownFinding[]): void => {
      const recorded = existsSync(path) ? this.entriesOf(path).filter((entry) => entry.recorded) : [];
      this.entries.set(path, [...recorded, ...found.map((finding) => this.toEntry(path, finding))]);
    };
    for (const path of this.vanished(tree)) replace(path, []);
    for (const { job, result } of files) if (result.ok) replace(job.path, result.baselined);
    this.write();
  }

  /** Only adds, since one run of a program does not build all of its patterns. */
  updateFromRecord(files: readonly AuditedFile[]): void {
    for (const { job, result } of files) {
      if (!result.ok) continue;
      const old = this.entriesOf(job.path);
      const { matched } = matchKnown(result.baselined, old);
      const added = result.baselined
        .filter((_, position) => !matched.has(position))
        .map((finding): BaselineEntry => ({ ...this.toEntry(job.path, finding), recorded: true }));
      this.entries.set(job.path, [...old, ...added]);
    }
    this.write();
  }

  /** Files with entries that lay within the audited paths, and are gone. */
  private vanished({ roots, skipped }: Tree): string[] {
    const isGone = (path: string): boolean =>
      roots.some((root) => isWithin(root, path)) &&
      !skipped.some((other) => isWithin(other.path, path)) &&
      !existsSync(path);
    return [...this.entries.keys()].filter(isGone);
  }

  private entriesOf(path: string): BaselineEntry[] {
    return this.entries.get(path) ?? [];
  }

  private toEntry(path: string, finding: KnownFinding): BaselineEntry {
    return { ...finding, file: portablePath(dirname(this.path), path) };
  }

  private write(): void {
    try {
      const { cwd, root, options } = this.project;
      const isNamed = options.baseline || (typeof options.config === 'object' && options.config.baseline);
      const refusal = isNamed ? undefined : new Checkout([root, cwd]).refusalOf(this.path);
      if (refusal) throw new Error(`${refusal}; if that is meant, name it with --baseline`);
      mkdirSync(dirname(destinationOf(this.path)), { recursive: true });
      writeAtomically(this.path, printBaseline([...this.entries.values()].flat()));
    } catch (error) {
      throw new AuditError(`cannot write ${this.name}: ${causeOf(error)}`);
    }
  }
}
