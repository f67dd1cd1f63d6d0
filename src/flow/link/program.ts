// Puts the facts of many files together: which file an import leads to, and who else may load a file.
import { basename, dirname, join, sep } from 'node:path';
import { stemOf } from '../../project/importers.js';
import { isRelative } from '../../project/resolver.js';
import type { ProjectView } from '../../project/view.js';
import { Op, type FileFacts, type ImportFacts } from '../facts.js';
import { factsOfJson } from '../lower/lower.js';
import { packageModel } from '../models/index.js';
import type { Model } from '../models/model.js';
import { installedFiles } from './installed.js';
import { groupOf, Unit } from './unit.js';
import { addTo } from '../../sources/add-to.js';

export type Fact = [unit: Unit, at: number];

/** What an import gives: some files, and maybe code that we have not read. */
export interface Target {
  units: Unit[];
  beyond?: 'package' | 'unknown';
}

export class Program {
  readonly units: Unit[];
  readonly hasInstalled: boolean;
  private readonly byPath = new Map<string | undefined, Unit>();
  private readonly targets = new Map<ImportFacts, Target>();
  private readonly importers = new Map<Unit, [Unit, number][]>();
  private readonly opened = new Set<Unit>();
  /** The names that are taken from imports which lead nowhere. */
  private readonly lostNames = new Set<string>();
  private libraries?: Set<string>;
  private validates?: boolean;
  private byName?: Map<string, Unit[]>;
  private byStem?: Map<string, Unit[]>;

  /** Unless it `isWhole`, other files may do anything with these. */
  constructor(
    files: readonly (readonly [path: string | undefined, facts: FileFacts, installed?: string])[],
    readonly view: ProjectView | undefined,
    isWhole: boolean,
  ) {
    // Files with the same content may share their facts, but not where their imports lead.
    const own = (facts: FileFacts): FileFacts => ({ ...facts, imports: facts.imports.map((each) => ({ ...each })) });
    this.units = files.map(([path, facts, installed], index) => new Unit(index, path, own(facts), installed));
    this.hasInstalled = this.units.some(({ installed }) => installed);
    const models = new Map<string | undefined, Model | undefined>();
    for (const unit of this.units) this.byPath.set(unit.path, unit);
    for (const unit of isWhole ? [...this.units] : []) {
      for (const [index, imported] of unit.facts.imports.entries()) {
        const target = (this.hasInstalled && this.linkInstalled(imported, unit)) || this.link(imported, unit.path!);
        this.targets.set(imported, target);
        for (const each of target.units) {
          addTo(this.importers, each, [unit, index]);
          if (target.beyond) this.opened.add(each);
          if (each.installed && target.beyond === 'package')
            models.set(each.installed, packageModel(imported.specifier.split('/')[0]));
          if (each.installed !== unit.installed) continue;
          if (each.facts.functions.length > 1 || each.facts.imports.length > 0) groupOf(each).joined = groupOf(unit);
        }
      }
    }
    for (const unit of this.units) {
      unit.model = models.get(unit.installed);
      unit.extendsModel = !!unit.model && /^(?:request|response|reply)$/.test(stemOf(unit.path!));
    }
  }

  unitAt(path: string | undefined): Unit | undefined {
    return this.byPath.get(path);
  }

  targetOf(imported: ImportFacts): Target {
    const isOwn = imported.isComputed || /^(?:[./~#$]|@\/)/.test(imported.specifier);
    return this.targets.get(imported) ?? { units: [], beyond: isOwn ? 'unknown' : 'package' };
  }

  importsOf(unit: Unit): Fact[] {
    return (this.importers.get(unit) ?? []).flatMap(([importer, index]) =>
      importer.find((code, at) => code[at] === Op.Import && code[at + 2] === index).map((at): Fact => [importer, at]),
    );
  }

  /** Who gets the exports of a file, besides the importers that we see. One that has none is an entry point. */
  reachOf(unit: Unit): 'published' | 'open' | 'closed' {
    const { path } = unit;
    if (unit.installed) return 'closed';
    const stated = path !== undefined && this.view?.ask('publicity', path);
    const isLoaded = this.importers.get(unit)?.some(([{ facts }, index]) => facts.imports[index].kind !== 'type');
    return stated || (isLoaded && !this.opened.has(unit) ? 'closed' : 'open');
  }

  /** Names the files of its package that it is linked with, if the package exports something through one of them. */
  libraryOf(unit: Unit): string | undefined {
    const nameOf = (each: Unit): string =>
      `${groupOf(each).index} ${each.path && this.view?.ask('packageFolder', each.path)}`;
    this.libraries ??= new Set(
      this.units.filter((each) => each.facts.hasExports && this.reachOf(each) === 'published').map(nameOf),
    );
    return this.libraries.has(nameOf(unit)) ? nameOf(unit) : undefined;
  }

  /** Whether Nest is told to check each argument by the decorators of its class. */
  get hasGlobalValidation(): boolean {
    return (this.validates ??= this.units.some(
      ({ facts: { names } }) =>
        names.includes('ValidationPipe') && (names.includes('useGlobalPipes') || names.includes('APP_PIPE')),
    ));
  }

  lostNamesIn({ facts, installed }: Unit): string[] {
    return this.lostNames.size > 0 && !installed ? facts.names.filter((name) => this.lostNames.has(name)) : [];
  }

  /** The facts of one kind whose operand `c` is this name. */
  named(op: Op, name: string): Fact[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const unit of this.units) for (const each of unit.facts.names) addTo(this.byName, each, unit);
    }
    return (this.byName.get(name) ?? []).flatMap((unit) => unit.named(op, name).map((at): Fact => [unit, at]));
  }

  /** A package that has a model keeps it, beside its real code. */
  private linkInstalled(imported: ImportFacts, importer: Unit): Target | undefined {
    const paths = installedFiles(imported, importer.path!, this.view!);
    const units = paths.flatMap((path) => this.unitOrData(path, importer.installed) ?? []);
    if (imported.isComputed) return importer.installed ? { units, beyond: 'unknown' } : undefined;
    if (units.length === 0) return importer.installed ? { units, beyond: 'package' } : undefined;
    return packageModel(imported.specifier) ? { units, beyond: 'package' } : { units };
  }

  private unitOrData(path: string, installed?: string): Unit | undefined {
    if (path.endsWith('.json') && !this.byPath.has(path))
      this.byPath.set(
        path,
        this.units[this.units.push(new Unit(this.units.length, path, factsOfJson(), installed)) - 1],
      );
    return this.byPath.get(path);
  }

  private link({ specifier, kind, isComputed, names }: ImportFacts, importer: string): Target {
    if (isComputed) return this.linkComputed(specifier, importer);
    const path = this.view!.ask('imported', specifier, importer, kind === 'require' ? kind : 'import');
    if (path === 'package' || (path === null && packageModel(specifier))) return { units: [], beyond: 'package' };
    if (path !== null) {
      const unit = this.unitOrData(path);
      return unit
        ? { units: [unit] }
        : { units: [], beyond: path.includes(`${sep}node_modules${sep}`) ? 'package' : 'unknown' };
    }
    // An alias that we cannot resolve may lead to any file of that name, or with such an export.
    const similar = this.withStem(stemOf(specifier).replace(/^[@~#$]/, ''));
    const isAlias = /^[@~#$]|\//.test(specifier) && !/^@\w[^/]*\/[^/]+$/.test(specifier);
    for (const unit of similar) this.opened.add(unit);
    if (kind !== 'type') for (const name of names) this.lostNames.add(name);
    return { units: isAlias && similar.length === 1 ? similar : [], beyond: isAlias ? 'unknown' : 'package' };
  }

  /** Without a folder to start from, it may load any file of its package, and none is likelier than another. */
  private linkComputed(start: string, importer: string): Target {
    const isPlaced = isRelative(start);
    const prefix = isPlaced ? join(dirname(importer), start) : this.view!.ask('packageFolder', importer) + sep;
    const units = this.units.filter(({ path, installed }) => !installed && path!.startsWith(prefix));
    for (const unit of units) this.opened.add(unit);
    return { units: isPlaced && /\w/.test(basename(start)) ? units : [], beyond: 'unknown' };
  }

  private withStem(stem: string): Unit[] {
    if (!this.byStem) {
      this.byStem = new Map();
      for (const unit of this.units) if (!unit.installed) addTo(this.byStem, stemOf(unit.path!), unit);
    }
    return this.byStem.get(stem) ?? [];
  }
}
