// Which file does an import name? oxc-resolver knows Node's rules and TypeScript's. This adds what a checkout needs in
// which nothing is installed or built, as in many CI jobs.
import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as Oxc from 'oxc-resolver';
import { absolutePath } from '../sources/absolute-path.js';
import type { ImportKind } from '../sources/js/script.js';
import { lazyPackage } from '../sources/lazy-package.js';
import { entriesOf, foldersAbove, sourcesOf, type Packages } from './packages.js';
import { readTsconfig } from './tsconfig.js';

const oxc = lazyPackage<typeof Oxc>((require) => require('oxc-resolver'));

const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];
const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts'];
const IMPORT_KINDS: ImportKind[] = ['import', 'require'];
const CONFIG_FILES = ['tsconfig.json', 'jsconfig.json'];

/** Where both exist, a file imports its own kind. */
function optionsFor(isTypeScript: boolean, kind: ImportKind): Oxc.NapiResolveOptions {
  const order = (js: string[], ts: string[]): string[] => (isTypeScript ? [...ts, ...js] : [...js, ...ts]);
  return {
    extensions: [...order(JAVASCRIPT, TYPESCRIPT), '.json', '.vue'],
    extensionAlias: {
      '.js': order(['.js', '.jsx'], ['.ts', '.tsx']),
      '.jsx': order(['.jsx'], ['.tsx']),
      '.mjs': order(['.mjs'], ['.mts']),
      '.cjs': order(['.cjs'], ['.cts']),
    },
    conditionNames: ['node', kind],
    mainFields: ['main', 'module'],
    nodePath: false,
  };
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export class Resolver {
  private readonly factories = new Map<string, Oxc.ResolverFactory>();
  private readonly results = new Map<string, string | undefined>();
  private readonly mappings = new Map<string, Mapping>();
  private readonly configs = new Map<string, string | undefined>();

  constructor(private readonly packages: Packages) {}

  /** The real path of the file, or undefined. */
  resolve(specifier: string, importer: string, kind: ImportKind = 'import'): string | undefined {
    // Conditions apply to packages only.
    const key = `${isRelative(specifier) || kind}${dirname(importer)}\0${/\.[cm]?tsx?$/.test(importer)}\0${specifier}`;
    if (!this.results.has(key)) {
      // A bundler takes what there is, where a package offers nothing for this kind.
      const find = (): string | undefined =>
        this.find(specifier, importer, kind) ??
        (isRelative(specifier) ? undefined : this.find(specifier, importer, kind === 'import' ? 'require' : 'import'));
      const path = isBuiltin(specifier) || specifier.includes('\0') ? undefined : find();
      this.results.set(key, path && absolutePath(path));
    }
    return this.results.get(key);
  }

  /** As Node itself finds a file, with nothing of TypeScript or of a bundler. */
  resolveAsNode(specifier: string, importer: string, kind: ImportKind): string | undefined {
    if (isBuiltin(specifier) || specifier.includes('\0')) return undefined;
    const find = (condition: ImportKind): string | undefined =>
      this.factory(`node ${condition}`, () => ({
        conditionNames: ['node', 'module-sync', condition],
        nodePath: false,
      })).sync(dirname(importer), specifier).path;
    const path = find(kind) ?? find(kind === 'import' ? 'require' : 'import');
    return path && absolutePath(path);
  }

  /** Where it is not known how the file is loaded. */
  resolveAny(specifier: string, importer: string): string[] {
    return [...new Set(IMPORT_KINDS.flatMap((kind) => this.resolve(specifier, importer, kind) ?? []))];
  }

  /** Saves looking for a package that is known to be someone else's. */
  isDependency(specifier: string, importer: string): boolean {
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    const lists = this.packages
      .above(importer)
      .flatMap(({ manifest }) => [manifest.dependencies, manifest.devDependencies]);
    const version: unknown = lists.map((list) => (Object(list) as Record<string, unknown>)[name]).find(Boolean);
    const isPublished = typeof version === 'string' && /^[\^~]?\d/.test(version);
    return isBuiltin(specifier) || (isPublished && !this.packages.workspaceNamed(name, importer));
  }

  /** The nearest `tsconfig.json` or `jsconfig.json`. */
  configFor(importer: string): string | undefined {
    const folder = dirname(importer);
    if (!this.configs.has(folder)) {
      const own = CONFIG_FILES.map((name) => join(folder, name)).find((path) => existsSync(path));
      this.configs.set(folder, own ?? (foldersAbove(importer).length > 1 ? this.configFor(folder) : undefined));
    }
    return this.configs.get(folder);
  }

  private find(specifier: string, importer: string, kind: ImportKind): string | undefined {
    const isTypeScript = /\.[cm]?tsx?$/.test(importer);
    const plain = this.factory(`${isTypeScript} ${kind}`, () => optionsFor(isTypeScript, kind));
    const from = (folder: string, request: string): string | undefined => plain.sync(folder, request).path;
    if (isRelative(specifier)) return from(dirname(importer), specifier);

    const config = this.configFor(importer);
    const withConfig =
      config &&
      this.factory(`${isTypeScript} ${kind} auto`, () => ({ ...optionsFor(isTypeScript, kind), tsconfig: 'auto' }));
    const found =
      (withConfig && withConfig.resolveFileSync(importer, specifier).path) || from(dirname(importer), specifier);
    if (found) return found;

    const [, name, subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/s.exec(specifier) ?? [];
    const workspace = name ? this.packages.workspaceNamed(name, importer) : undefined;
    const guesses = [
      ...(config ? this.mappedBy(config, specifier) : []),
      ...(workspace ? entriesOf(workspace, `.${subpath}`).flatMap((entry) => [entry, ...sourcesOf(entry)]) : []).map(
        (path) => join(workspace!.folder, path),
      ),
    ].filter((path) => !/\.d\.[cm]?ts$/.test(path));
    const byExports = workspace && from(workspace.folder, specifier);
    return guesses.reduce<string | undefined>((path, guess) => path ?? from(dirname(importer), guess), byExports);
  }

  private factory(key: string, options: () => Oxc.NapiResolveOptions): Oxc.ResolverFactory {
    if (!this.factories.has(key)) this.factories.set(key, new (oxc().ResolverFactory)(options()));
    return this.factories.get(key)!;
  }

  /** For a `jsconfig.json`, and for a `tsconfig.json` that extends a package which is not installed. */
  private mappedBy(config: string, specifier: string): string[] {
    if (!this.mappings.has(config)) this.mappings.set(config, readMapping(config));
    const { baseUrl, paths = {}, pathsFolder = '' } = this.mappings.get(config)!;
    const mapped = Object.entries(paths).flatMap(([key, targets]) => {
      const [start, end] = key.split('*');
      const fits = end === undefined ? key === specifier : specifier.startsWith(start) && specifier.endsWith(end);
      const star = specifier.slice(start.length, specifier.length - (end ?? '').length);
      const listed = fits && Array.isArray(targets) ? targets : [];
      return listed.map((target) => resolve(baseUrl ?? pathsFolder, String(target).split('*').join(star)));
    });
    return baseUrl === undefined ? mapped : [...mapped, resolve(baseUrl, specifier)];
  }
}

interface Mapping {
  baseUrl?: string;
  paths?: Record<string, unknown>;
  pathsFolder?: string;
}

function readMapping(config: string): Mapping {
  const mappings = readTsconfig(config).layers.flatMap(({ folder, options: { baseUrl, paths } }) => [
    typeof baseUrl === 'string' && { baseUrl: resolve(folder, baseUrl) },
    typeof paths === 'object' && paths && { paths, pathsFolder: folder },
  ]);
  return Object.assign({}, ...mappings) as Mapping;
}
