// Which installed files does an import load?
import { basename, dirname, join, sep } from 'node:path';
import { isInstalledFor } from '../../project/installed.js';
import { isRelative } from '../../project/resolver.js';
import type { ProjectView } from '../../project/view.js';
import type { ImportFacts } from '../facts.js';

export function installedFiles(
  { specifier, kind, isComputed }: ImportFacts,
  importer: string,
  view: ProjectView,
): string[] {
  const root = view.fallbackRoot;
  if (kind === 'type') return [];
  if (!isInstalledFor(root, importer)) {
    // The project's own aliases come first, and a file beside the project is no package.
    if (isRelative(specifier) && !specifier.includes('node_modules/')) return [];
    const own = isComputed ? null : view.ask('imported', specifier, importer, kind);
    if (own === null || (own !== 'package' && !isInstalledFor(root, own))) return [];
  }
  if (!isComputed) {
    const path = view.ask('loaded', specifier, importer, kind);
    return path !== null && isInstalledFor(root, path) ? [path] : [];
  }
  if (!isRelative(specifier) || !/\w/.test(basename(specifier))) return [];
  const start = join(dirname(importer), specifier);
  const folder = start.endsWith(sep) ? start.slice(0, -1) : dirname(start);
  return view.ask('scripts', folder).paths.filter((path) => path.startsWith(start) && /\.[cm]?js$/.test(path));
}
