// Which files import a given one? A scan of the text for specifiers answers that without parsing anything.
import { basename, dirname, join } from 'node:path';
import type { Packages } from './packages.js';
import { isRelative, type Resolver } from './resolver.js';
import { addTo } from '../sources/add-to.js';

const SPECIFIER = /\b(?:from|import|require)\s{0,8}(?:\(\s{0,80})?["'`]([^"'`\n]{1,300})["'`]/g;

export function specifiersIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(SPECIFIER), ([, specifier]) => specifier))];
}

export interface Importers {
  /** Each with the specifiers that it uses for the file. */
  files: [path: string, specifiers: string[]][];
  /** Other files may import it too, under an alias that we cannot resolve. */
  mayHaveOthers: boolean;
}

interface Mention {
  specifier: string;
  importer: string;
}

/** `a` for `./a.js`, `../a` and `a/index.ts`. */
export function stemOf(path: string): string {
  const stem = basename(path).replace(/\.[^.]*$/, (extension) =>
    /^\.(?:[cm]?[jt]sx?|json|vue|svelte|astro)$/.test(extension) ? '' : extension,
  );
  return stem === 'index' ? basename(dirname(path)) : stem;
}

/** The same for a relative specifier. Most show it, and to build the path is most of the cost of a scan. */
function stemBehind(specifier: string, importer: string): string {
  const name = specifier.slice(specifier.lastIndexOf('/') + 1);
  return name !== 'index' && /^[\w-]+$/.test(name) ? name : stemOf(join(dirname(importer), specifier));
}

export class ImportIndex {
  /** Relative specifiers, by the stem of the file that they can lead to. They are resolved only when it is asked for. */
  private readonly relative = new Map<string, Mention[]>();
  /** The others, by what decides how they resolve. */
  private readonly bare = new Map<string, Mention[]>();
  private byTarget?: Map<string, Mention[]>;
  private readonly unresolvedStems = new Set<string>();

  constructor(
    texts: Iterable<[path: string, text: string]>,
    private readonly resolver: Resolver,
    private readonly packages: Packages,
  ) {
    for (const [importer, text] of texts) {
      let context: string | undefined;
      for (let match; (match = SPECIFIER.exec(text));) {
        const specifier = match[1];
        const mention = { specifier, importer };
        if (isRelative(specifier)) addTo(this.relative, stemBehind(specifier, importer), mention);
        else addTo(this.bare, `${(context ??= this.contextOf(importer))}\0${specifier}`, mention);
      }
    }
  }

  importersOf(path: string): Importers {
    const stem = stemOf(path);
    // A folder may name any file as its main one.
    const stems = new Set([stem, ...this.packages.above(path).map(({ folder }) => basename(folder))]);
    const relative = [...stems].flatMap((each) => this.relative.get(each) ?? []);
    const mentions = [
      ...relative.filter(({ specifier, importer }) => this.resolver.resolveAny(specifier, importer).includes(path)),
      ...(this.resolvedBare().get(path) ?? []),
    ];
    const byFile = new Map<string, string[]>();
    for (const { importer, specifier } of mentions) byFile.set(importer, [...(byFile.get(importer) ?? []), specifier]);
    return {
      files: [...byFile].sort(([a], [b]) => (a < b ? -1 : 1)),
      mayHaveOthers: this.unresolvedStems.has(stem),
    };
  }

  private contextOf(importer: string): string {
    return `${this.packages.above(importer)[0]?.folder}\0${this.resolver.configFor(importer)}\0${/\.[cm]?tsx?$/.test(importer)}`;
  }

  private resolvedBare(): Map<string, Mention[]> {
    if (this.byTarget) return this.byTarget;
    this.byTarget = new Map();
    for (const mentions of this.bare.values()) {
      const { specifier, importer } = mentions[0];
      if (this.resolver.isDependency(specifier, importer)) continue;
      const targets = this.resolver.resolveAny(specifier, importer);
      for (const target of targets) this.byTarget.set(target, [...(this.byTarget.get(target) ?? []), ...mentions]);
      if (targets.length === 0 && specifier.includes('/')) this.unresolvedStems.add(stemOf(specifier));
    }
    return this.byTarget;
  }
}
