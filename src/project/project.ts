// The files round the one that is being audited, as they are at one time. Everything that an audit learns from them is
// the answer to a question. A result can be reused exactly as long as its questions get the same answers, which
// includes those about files that were looked for and not found.
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ImportKind, NameKind } from '../sources/js/script.js';
import { changedNamesIn, type ChangedNames } from './changed-names.js';
import { HABITS, type Habit } from './habits.js';
import { ImportIndex, specifiersIn, type Importers } from './importers.js';
import { listScripts, scriptsUnder, textToSearch, type Listing } from './listing.js';
import { Packages } from './packages.js';
import { realPathOf } from './real-path.js';
import { isRelative, Resolver } from './resolver.js';
import { isOpenToDeepImports, isPublished, isTestCode, rootOf } from './roles.js';
import { Sides, type Prerendered } from './sides/sides.js';
import type { RunsIn } from './sides/types.js';
import { readSourceText, withoutSourceMap, type SourceText } from './source-text.js';

interface IndexedListing extends Listing {
  imports?: ImportIndex;
}

export class Project {
  readonly packages = new Packages();
  private readonly resolver = new Resolver(this.packages);
  private readonly sources = new Map<string, SourceText>();
  private readonly listings = new Map<string, IndexedListing>();
  private readonly changedNames = new Map<string, ChangedNames>();
  private readonly sides = new Map<string, Sides>();
  private readonly answers = new Map<string, Answer>();

  /** Each takes and gives plain data. */
  readonly questions = {
    content: (path: string): string => {
      const source = this.read(path);
      return source.ok ? source.digest : source.reason;
    },
    realPath: (path: string): string => realPathOf(path),
    resolve: (specifier: string, importer: string, kind: ImportKind): string | null =>
      this.resolver.resolve(specifier, importer, kind) ?? null,
    /** As `resolve`, but what is known to be someone else's is not looked for. */
    imported: (specifier: string, importer: string, kind: ImportKind): string | null =>
      !isRelative(specifier) && this.resolver.isDependency(specifier, importer)
        ? 'package'
        : this.questions.resolve(specifier, importer, kind),
    loaded: (specifier: string, importer: string, kind: ImportKind): string | null =>
      this.resolver.resolveAsNode(specifier, importer, kind) ?? null,
    scripts: scriptsUnder,
    specifiers: (path: string): string[] => specifiersIn(textToSearch(path)),
    workspaces: (root: string): string[] => {
      const owner = this.packages.holding(join(root, 'package.json'));
      return owner ? this.packages.workspacesOf(owner).map(({ folder }) => folder) : [];
    },
    packageFolder: (path: string): string => this.packages.holding(path)?.folder ?? dirname(dirname(path)),
    publicity: (path: string): 'published' | 'open' | false =>
      isPublished(path, this.packages) ? 'published' : isOpenToDeepImports(path, this.packages) && 'open',
    isPublished: (path: string): boolean => isPublished(path, this.packages),
    isTest: (path: string): boolean => isTestCode(path, this.packages, () => textToSearch(path)),
    dependsOn: (path: string, name: string): boolean =>
      this.packages
        .above(path)
        .some(({ manifest }) => [manifest.dependencies, manifest.devDependencies].some((list) => name in Object(list))),
    root: (path: string, fallback: string): string => rootOf(path, this.packages, fallback),
    /** These leave test code out, which no stranger's input comes through. */
    importers: (root: string, path: string): Importers => {
      const { files, mayHaveOthers } = this.answer('allImporters', [root, path]) as Importers;
      const inUse = files.filter(([importer]) => !this.answer('isTest', [importer]));
      return { files: inUse, mayHaveOthers: mayHaveOthers || !this.listingOf(root).texts.has(path) };
    },
    /** As `importers`, with test code, which a fix must not break either. */
    allImporters: (root: string, path: string): Importers => {
      const listing = this.listingOf(root);
      listing.imports ??= new ImportIndex(listing.texts, this.resolver, this.packages);
      const { files, mayHaveOthers } = listing.imports.importersOf(path);
      return { files, mayHaveOthers: mayHaveOthers || !listing.isComplete };
    },
    runsIn: (root: string, path: string): RunsIn | Prerendered | null => this.sidesIn(root).of(path),
    withHabit: (root: string, habit: Habit): string[] =>
      [...this.listingOf(root).texts].flatMap(([path, text]) => (HABITS[habit](text) ? path : [])),
    /** The importers of a file that may change something of this name. */
    changers: (root: string, path: string, name: string, kind: NameKind): string[] => {
      const { texts } = this.listingOf(root);
      const { files } = this.answer('importers', [root, path]) as Importers;
      return files.flatMap(([importer]) => {
        const text = texts.get(importer)!;
        if (!text.includes(name)) return [];
        if (!this.changedNames.has(importer)) this.changedNames.set(importer, changedNamesIn(text));
        const { changed, overridden } = this.changedNames.get(importer)!;
        return changed.has(name) || (kind === 'class member' && overridden.has(name)) ? importer : [];
      });
    },
  };

  read(path: string): SourceText {
    if (!this.sources.has(path)) this.sources.set(path, readSourceText(path));
    return this.sources.get(path)!;
  }

  /** Each question is worked out once, since the files are taken to stand still for as long as this object lives. */
  answer(question: keyof Questions, args: string[]): unknown {
    const key = [question, ...args].join('\0');
    if (!this.answers.has(key))
      this.answers.set(key, [question, args, (this.questions[question] as (...args: string[]) => unknown)(...args)]);
    return this.answers.get(key)![2];
  }

  get given(): Answer[] {
    return [...this.answers.values()];
  }

  stillGives([question, args, answer]: Answer): boolean {
    return isDeepStrictEqual(this.answer(question, args), answer);
  }

  private sidesIn(root: string): Sides {
    const sides =
      this.sides.get(root) ??
      new Sides({
        root,
        packages: this.packages,
        textOf: (path) => this.listings.get(root)?.texts.get(path) ?? withoutSourceMap(textToSearch(path)),
        isTest: (path) => this.answer('isTest', [path]) as boolean,
        importersOf: (path) => this.answer('importers', [root, path]) as Importers,
        loaders: () => this.answer('withHabit', [root, 'computesImports']) as string[],
      });
    this.sides.set(root, sides);
    return sides;
  }

  private listingOf(root: string): IndexedListing {
    if (!this.listings.has(root)) this.listings.set(root, listScripts(root));
    return this.listings.get(root)!;
  }
}

export type Questions = Project['questions'];
export type Answer = [question: keyof Questions, args: string[], answer: unknown];
