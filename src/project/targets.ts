// What is a file written for? Its browserslist config, its `tsconfig.json` and its package say.
import { dirname, join } from 'node:path';
import { BrowserTargets } from './browsers.js';
import { foldersAbove, Packages, readText, type Package } from './packages.js';
import { readTsconfig } from './tsconfig.js';

/** Each is the year of an edition of ECMAScript, where a config states it. */
interface Editions {
  target?: number;
  library?: number;
  allowsJavaScript: boolean;
}

export interface Target {
  /** Names such as `safari 15.4`. */
  browsers: readonly string[];
  /** One for each config that may compile the file. */
  typeScript: readonly Editions[];
  /** It ships to browsers, and no config says to which. */
  isForAnyBrowser: boolean;
}

const PAGE = /\.(?:html?|vue|svelte)$/i;
const BROWSER_FIELDS = ['browser', 'unpkg', 'jsdelivr'];
const BROWSER_FRAMEWORKS = ['@angular/core', 'lit', 'next', 'nuxt', 'preact', 'react-dom', 'solid-js', 'svelte', 'vue'];
const TARGET_BY_MODULE: Partial<Record<string, string>> = {
  node16: 'es2022',
  node18: 'es2022',
  node20: 'es2023',
  nodenext: 'esnext',
};

/** Remembers what it has read, so it should not outlive one run. */
export class Targets {
  private readonly browsers = new BrowserTargets();
  private readonly packages = new Packages();
  private readonly editions = new Map<string, Editions[]>();

  of(file: string): Target {
    const browsers = this.browsers.of(file);
    const isJavaScript = /\.[cm]?jsx?$/i.test(file);
    return {
      browsers: browsers ?? [],
      typeScript: this.editionsAbove(file).filter(({ allowsJavaScript }) => allowsJavaScript || !isJavaScript),
      isForAnyBrowser: !browsers && (PAGE.test(file) || shipsToBrowsers(this.packages.holding(file))),
    };
  }

  private editionsAbove(path: string): Editions[] {
    const folder = dirname(path);
    if (!this.editions.has(folder)) {
      const config = join(folder, 'tsconfig.json');
      const inherited = (): Editions[] => (foldersAbove(path).length > 1 ? this.editionsAbove(folder) : []);
      this.editions.set(folder, readText(config) === undefined ? inherited() : editionsOf(config));
    }
    return this.editions.get(folder)!;
  }
}

function shipsToBrowsers(owner: Package | undefined): boolean {
  const { manifest = {} } = owner ?? {};
  const lists = [manifest.dependencies, manifest.peerDependencies];
  return (
    BROWSER_FIELDS.some((field) => manifest[field]) ||
    JSON.stringify(manifest.exports ?? '').includes('"browser":') ||
    BROWSER_FRAMEWORKS.some((name) => lists.some((list) => name in Object(list)))
  );
}

function editionsOf(config: string): Editions[] {
  const whole = readTsconfig(config);
  return (whole.parts.length > 0 ? whole.parts.map((part) => readTsconfig(part)) : [whole]).map(({ layers }) => {
    const { target, module, lib, allowJs, checkJs } = Object.assign(
      {},
      ...layers.map(({ options }) => options),
    ) as Record<string, unknown>;
    // Of a library's parts, only `es2019.string` and its like add to strings.
    const years = Array.isArray(lib)
      ? lib.map((name) => yearOf(String(name).replace(/\.(?:full|string)$/i, '')) ?? 0)
      : undefined;
    return {
      target: yearOf(String(target ?? TARGET_BY_MODULE[String(module).toLowerCase()])),
      library: years && Math.max(0, ...years),
      allowsJavaScript: !!(allowJs ?? checkJs),
    };
  });
}

function yearOf(name: string): number | undefined {
  const edition = /^es(\d+|next)$/i.exec(name)?.[1];
  if (edition === undefined) return undefined;
  const number = Number(edition) || Infinity;
  return number < 2009 ? number + 2009 : number;
}
