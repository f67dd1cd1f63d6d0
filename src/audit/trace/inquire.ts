// Lowers the files of a project, links them, and answers all questions from the one graph.
import { basename, extname } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { CacheFiles } from '../../disk/cache-folder.js';
import { digest } from '../../disk/digest.js';
import type { FileFacts } from '../../flow/facts.js';
import { Program } from '../../flow/link/program.js';
import { groupOf, type Unit } from '../../flow/link/unit.js';
import { factsOfUnreadable } from '../../flow/lower/lower.js';
import { GraphTooLarge } from '../../flow/solve/graph.js';
import { Answers } from '../../inputs/answers.js';
import type { Trace } from '../../inputs/types.js';
import { firstNamesOf } from '../../inputs/ways.js';
import type { Project } from '../../project/project.js';
import { ProjectView } from '../../project/view.js';
import type { Pool } from '../workers/pool.js';
import { linkedWith } from './linked-packages.js';
import type { Findings, Inquiry } from './types.js';
import { addTo } from '../../sources/add-to.js';

const KEPT_GRAPH_SIZE = 300_000;

export async function inquire(
  { root, sources, questions }: Inquiry,
  project: Project,
  pool: Pool,
  cache?: CacheFiles,
): Promise<Findings> {
  const view = new ProjectView(project, root, 'project');
  const { paths, isComplete } = view.ask('scripts', root);
  const tooLarge = (): Findings => ({ traces: [], isTooLarge: true, answers: view.answers });
  if (!isComplete) return tooLarge();
  // No stranger's input comes through a test.
  const inUse = linkedWith(
    questions.map(([path]) => path),
    paths.filter((path) => !view.ask('isTest', path)),
    root,
    view,
  );
  const facts = await factsOf(inUse, firstNamesOf(sources), view, pool, cache);
  const program = new Program(
    inUse.map((path, index) => [path, facts[index]]),
    view,
    true,
  );
  const traces = questions.map((): Trace | undefined => undefined);
  const groups = new Map<Unit, number[]>();
  for (const [index, [path]] of questions.entries())
    if (program.unitAt(path)) addTo(groups, groupOf(program.unitAt(path)!), index);
  try {
    let answers: Answers | undefined;
    for (const indexes of groups.values()) {
      // Files that import nothing of each other share little, so the memory of a large graph is worth more.
      if (!answers || answers.graph.size > KEPT_GRAPH_SIZE) answers = new Answers(program, sources);
      for (const index of indexes)
        traces[index] = answers.to(program.unitAt(questions[index][0])!, questions[index][1]);
    }
    return { traces, isTooLarge: false, answers: view.answers };
  } catch (error) {
    if (error instanceof GraphTooLarge) return tooLarge();
    throw error;
  }
}

export async function factsOf(
  paths: readonly string[],
  sourceNames: string[],
  view: ProjectView,
  pool: Pool,
  cache?: CacheFiles,
): Promise<FileFacts[]> {
  const name = `facts-${digest(JSON.stringify([basename(view.fallbackRoot), sourceNames])).slice(0, 8)}`;
  const stored = cache?.readBytes(name);
  const known = stored ? (deserialize(stored) as Map<string, FileFacts>) : new Map<string, FileFacts>();
  const keys = paths.map((path) => `${view.ask('content', path)}${extname(path)}`);
  const missing = [...paths.keys()].filter((index) => !known.has(keys[index]));
  const jobs = missing.map((index) => ({
    path: paths[index],
    size: view.textOf(paths[index])?.length ?? 0,
    sourceNames,
  }));
  const lowered = await pool.run(jobs, () => undefined);
  const fresh = new Map(missing.map((index, position) => [index, lowered[position].facts]));
  const facts = keys.map((key, index) => known.get(key) ?? fresh.get(index));
  if (lowered.some((outcome) => outcome.facts))
    cache?.write(name, serialize(new Map(keys.flatMap((key, index) => (facts[index] ? [[key, facts[index]]] : [])))));
  return facts.map((each, index) => each ?? factsOfUnreadable(view.ask('specifiers', paths[index])));
}
