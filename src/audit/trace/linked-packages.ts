// A repository may hold packages that have nothing to do with each other, such as its examples. Only those that are
// linked with a question need be parsed, and their text is enough to tell.
import { join } from 'node:path';
import { specifiersIn, stemOf } from '../../project/importers.js';
import type { ProjectView } from '../../project/view.js';
import { addTo } from '../../sources/add-to.js';

/** Those of `paths` whose package holds one of `starts`, imports such a package or is imported by it, however indirectly. */
export function linkedWith(starts: readonly string[], paths: string[], root: string, view: ProjectView): string[] {
  // Workspaces are mostly linked, so they count as part of their root.
  const workspaces = new Set(view.ask('workspaces', root));
  const packageOf = (path: string): string => {
    const folder = view.ask('packageFolder', path);
    return workspaces.has(folder) ? root : folder;
  };
  const linked = new Set(starts.map(packageOf));
  if (paths.every((path) => linked.has(packageOf(path)))) return paths;

  const [byStem, neighbours] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const path of paths) addTo(byStem, stemOf(path), path);
  for (const path of paths) {
    const text = view.textOf(path);
    for (const specifier of text === undefined ? view.ask('specifiers', path) : specifiersIn(text)) {
      const target = view.ask('imported', specifier, path, 'import');
      // An alias that cannot be resolved may be any file of its name, and what is computed any file of its folder.
      const computed = /^(\.\.\/[^$]*)\$\{/.exec(specifier)?.[1];
      const targets = computed
        ? [join(path, '..', computed, 'any')]
        : target !== null
          ? [target]
          : specifier[0] === '.'
            ? []
            : (byStem.get(stemOf(specifier)) ?? []);
      for (const other of target === 'package' ? [] : new Set(targets.map(packageOf))) {
        addTo(neighbours, packageOf(path), other);
        addTo(neighbours, other, packageOf(path));
      }
    }
  }
  for (const folder of linked) for (const other of neighbours.get(folder) ?? []) linked.add(other);
  return paths.filter((path) => linked.has(packageOf(path)));
}
