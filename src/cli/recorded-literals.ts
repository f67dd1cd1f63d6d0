// Finds where the slow literals that a recorded program ran are written. V8 tells only where one was called.
import { sep } from 'node:path';
import { isSlow } from '../analysis/types.js';
import type { Project } from '../audit/config/project.js';
import { walk } from '../audit/files/walk.js';
import { verdictOf } from '../checks/verdict.js';
import { emptyFile, readStatically, type RecordedFile } from '../record/place.js';
import { runKeyOf, type Runs } from '../record/read-texts.js';
import type { Recording } from '../record/record.js';
import { textOf } from '../record/text-of.js';
import { isAuditable } from '../sources/extract.js';
import type { RegexSite } from '../sources/types.js';

const INSTALLED = `${sep}node_modules${sep}`;

/** Adds their sites to the recording's files, and returns them. */
export async function addLiterals({ files, texts }: Recording, { cwd, ignores }: Project): Promise<Set<RegexSite>> {
  const built = new Map(files.map(({ file, sites }) => [file, new Set(sites.map(runKeyOf))]));
  const literals = new Set<RegexSite>();
  const textIn = remembered(textOf);
  const readIn = remembered(async (file) => readStatically(file, (await textIn(file))!));
  const filesUnder = remembered((root) =>
    walk([root], { cwd, ignores, isAuditable }).then(
      (tree) => tree.files,
      () => [],
    ),
  );

  async function addFrom(candidates: string[], runs: Runs): Promise<boolean> {
    for (const file of candidates) {
      const text = await textIn(file);
      if (!text?.includes(`/${runs.source}/`)) continue;
      const { sites, comments } = await readIn(file);
      const found = built.get(file)?.has(runKeyOf(runs))
        ? []
        : sites.filter((site) => runKeyOf(site) === runKeyOf(runs));
      if (found.length === 0) continue;
      let placed: RecordedFile | undefined = files.find((each) => each.file === file);
      if (!placed) files.push((placed = { ...emptyFile(file), text, comments }));
      placed.sites.push(...found);
      for (const site of found) literals.add(site);
      return true;
    }
    return false;
  }

  for (const runs of texts.values()) {
    const verdict = verdictOf(runs, 'repeat');
    if (verdict.verdict === 'invalid' || !isSlow(verdict)) continue;
    if (runs.files.some((file) => built.get(file)?.has(runKeyOf(runs))) || (await addFrom(runs.files, runs))) continue;
    // A pattern may be kept in a module that is on no stack.
    await addFrom(await filesUnder(packageOf(runs.files[0]) ?? cwd), runs);
  }
  return literals;
}

/** The folder of the installed package that holds the file. */
function packageOf(file: string): string | undefined {
  const at = file.lastIndexOf(INSTALLED);
  if (at < 0) return undefined;
  const names = file.slice(at + INSTALLED.length).split(sep);
  return file.slice(0, at) + INSTALLED + names.slice(0, names[0].startsWith('@') ? 2 : 1).join(sep);
}

function remembered<T>(find: (path: string) => T): (path: string) => T {
  const known = new Map<string, T>();
  return (path) => known.get(path) ?? known.set(path, find(path)).get(path)!;
}
