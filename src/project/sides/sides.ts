// Where does a file run? Its importers are followed up to the entry points, and the first server settles it. To say
// `client` or `tooling` lowers a finding's priority, so every way to the file must end in one: any doubt gives null.
import { dirname, join } from 'node:path';
import type { Importers } from '../importers.js';
import { entriesOf, sourcesOf, type Package, type Packages } from '../packages.js';
import { isPublished, pathInPackage } from '../roles.js';
import { holdsScripts } from '../source-text.js';
import { markOf, mayPassProps, type Mark, type Side } from './marks.js';
import type { RunsIn } from './types.js';

/** A client's code, which a server also runs once, on data of its own, to prerender a page. */
export type Prerendered = 'prerendered';

/** What is asked of the project. */
export interface Surroundings {
  root: string;
  packages: Packages;
  textOf(path: string): string;
  isTest(path: string): boolean;
  /** Without test code. */
  importersOf(path: string): Importers;
  /** The files that may load others by a computed name. */
  loaders(): string[];
}

/** With the start of the path, where that is written out. */
const COMPUTED_LOAD =
  /\b(?:import|require) ?\((?!\)|\s{0,80}["'`][^"'`$\n]{1,300}["'`]\s{0,80}[,)])\s{0,80}(?:["'`](\.[\w./-]{1,200}))?|import\.meta\.glob|require\.context/g;

export class Sides {
  private readonly marks = new Map<string, Mark>();
  private readonly bare: Package;
  private computed?: { loader: string; prefix: string }[];

  constructor(private readonly project: Surroundings) {
    this.bare = { folder: project.root, manifest: {} };
  }

  of(path: string): RunsIn | Prerendered | null {
    if (this.project.isTest(path)) return 'test';
    // A schema among a client's files may well describe what a server checks.
    if (!holdsScripts(path)) return null;
    const { side, inferred } = this.follow(path);
    if (side === 'unknown') return null;
    if (side !== 'server' && inferred.some((file) => this.mayBeLoadedByName(file))) return null;
    return side === 'client' && this.getsPropsFromServer(path) ? 'prerendered' : side;
  }

  /** `inferred` are the files on the way of which only their importers tell. */
  private follow(path: string): { side: Side; inferred: string[] } {
    const [reached, sides, inferred] = [new Set([path]), new Set<Side>(), [] as string[]];
    let needsNode = false;
    for (const file of reached) {
      const mark = this.markOf(file);
      if (mark.side) sides.add(mark.side);
      if (sides.has('server')) break;
      if (mark.boundary) continue;
      const importers = this.importersOf(file).map(([importer]) => importer);
      for (const importer of importers) reached.add(importer);
      if (this.isEntryOfPackage(file, importers)) sides.add('unknown');
      if (mark.side) continue;
      inferred.push(file);
      needsNode ||= mark.needsNode;
      if (importers.length === 0) sides.add(mark.otherwise);
      else if (this.project.importersOf(file).mayHaveOthers) sides.add('unknown');
    }
    if (needsNode && sides.has('client')) sides.add('unknown');
    const side = (['server', 'unknown', 'client', 'tooling'] as const).find((each) => sides.has(each));
    return { side: side ?? this.markOf(path).otherwise, inferred };
  }

  /** Those that load it, and not only its types. */
  private importersOf(path: string): Importers['files'] {
    return this.project
      .importersOf(path)
      .files.filter(
        ([importer, specifiers]) =>
          importer !== path && specifiers.some((each) => this.markOf(importer).loads.includes(each)),
      );
  }

  private getsPropsFromServer(path: string): boolean {
    const reached = new Set([path]);
    for (const file of reached) {
      for (const [importer, specifiers] of this.markOf(file).boundary === 'module' ? [] : this.importersOf(file)) {
        const isClient =
          reached.has(importer) || !this.markOf(file).boundary || this.follow(importer).side === 'client';
        if (isClient) reached.add(importer);
        else if (mayPassProps(this.project.textOf(importer), specifiers)) return true;
      }
    }
    return false;
  }

  /** Other people load it, or whatever deploys the package does. */
  private isEntryOfPackage(path: string, importers: readonly string[]): boolean {
    const { packages } = this.project;
    if (isPublished(path, packages)) return true;
    const owner = packages.holding(path);
    if (!owner?.manifest.main || this.markOf(path).side) return false;
    const isMain = entriesOf(owner)
      .flatMap(sourcesOf)
      .includes(pathInPackage(path, owner.folder).replace(/\.\w+$/, ''));
    return isMain && importers.every((importer) => packages.holding(importer) === owner);
  }

  private mayBeLoadedByName(path: string): boolean {
    const { project } = this;
    this.computed ??= project.loaders().flatMap((loader) => {
      const loads = project.isTest(loader) ? [] : [...project.textOf(loader).matchAll(COMPUTED_LOAD)];
      const home = project.packages.holding(loader)?.folder ?? project.root;
      const isHarmless = loads.length === 0 || ['client', 'tooling'].includes(this.follow(loader).side);
      return isHarmless
        ? []
        : loads.map(([, start]) => ({ loader, prefix: start ? join(dirname(loader), start) : home }));
    });
    return this.computed.some(({ loader, prefix }) => loader !== path && path.startsWith(prefix));
  }

  private markOf(path: string): Mark {
    if (!this.marks.has(path)) {
      const { packages, root } = this.project;
      const owner = packages.holding(path);
      const above = packages.above(path).filter(({ folder }) => folder.startsWith(root));
      const owners = owner && above.includes(owner) ? above.slice(above.indexOf(owner)) : [this.bare];
      this.marks.set(path, markOf(path, this.project.textOf(path), owners));
    }
    return this.marks.get(path)!;
  }
}
