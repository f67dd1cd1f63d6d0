// Which browsers is a file written for? Its nearest browserslist config says. The library is loaded only if there is one.
import { dirname, join } from 'node:path';
import type Browserslist from 'browserslist';
import { lazyPackage } from '../sources/lazy-package.js';
import { readText } from './packages.js';

const browserslist = lazyPackage<typeof Browserslist>((require) => require('browserslist'));

/** What a config stands for if it cannot be read, so that a fix adds nothing that any of its browsers could lack. */
const OLDEST = ['ie 11'];

/** Remembers what it has read, so it should not outlive one run. */
export class BrowserTargets {
  private readonly byFolder = new Map<string, readonly string[] | undefined>();

  /** Names such as `safari 15.4`, or undefined where no config applies. */
  of(file: string): readonly string[] | undefined {
    return this.inFolder(dirname(file));
  }

  private inFolder(folder: string): readonly string[] | undefined {
    if (!this.byFolder.has(folder)) {
      const parent = dirname(folder);
      this.byFolder.set(folder, declaredIn(folder) ?? (parent === folder ? undefined : this.inFolder(parent)));
    }
    return this.byFolder.get(folder);
  }
}

function declaredIn(folder: string): readonly string[] | undefined {
  try {
    const config = configIn(folder);
    if (config === undefined || config === null) return undefined;
    const sections = shippedQueries(config);
    if (sections.some((queries) => browserslist().parse(queries).some(loadsPackage))) return OLDEST;
    return sections.flatMap((queries) => browserslist()(queries, { path: folder, ignoreUnknownVersions: true }));
  } catch {
    return OLDEST;
  }
}

/** What is shipped counts, whichever environment the audit runs in. Where no section is known to be that, all do. */
function shippedQueries(config: unknown): string[][] {
  const isSplit = typeof config === 'object' && !Array.isArray(config);
  const sections = (isSplit ? config : { defaults: config }) as Partial<Record<string, string | string[]>>;
  const choices = [sections.production, sections.defaults].map((queries) => [queries ?? []].flat());
  const shipped = choices.find(({ length }) => length > 0);
  return shipped ? [shipped] : Object.values(sections).map((queries) => [queries ?? []].flat());
}

/** The library would `require` what `extends NAME` or `in NAME stats` names, or a config that may hold one of them. */
function loadsPackage(query: Browserslist.Query): boolean {
  return 'config' in query || query.type === 'browserslist_config';
}

function configIn(folder: string): unknown {
  const own = readText(join(folder, '.browserslistrc')) ?? readText(join(folder, 'browserslist'));
  if (own !== undefined) return browserslist().parseConfig(own);
  const manifest = readText(join(folder, 'package.json'));
  return manifest?.includes('"browserslist"')
    ? (JSON.parse(manifest) as { browserslist?: unknown }).browserslist
    : undefined;
}
