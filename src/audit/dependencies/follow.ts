// Loads the installed files that a project's imports lead to, breadth first, into one flow graph with its own, and asks
// which of their slow regexes a stranger's text reaches.
import { deserialize, serialize } from 'node:v8';
import type { FileFacts } from '../../flow/facts.js';
import { installedFiles } from '../../flow/link/installed.js';
import { Program } from '../../flow/link/program.js';
import { factsOfUnreadable } from '../../flow/lower/lower.js';
import { GraphTooLarge } from '../../flow/solve/graph.js';
import { setupOf } from '../../flow/solve/in-use.js';
import { Answers } from '../../inputs/answers.js';
import type { Question, Trace } from '../../inputs/types.js';
import { firstNamesOf } from '../../inputs/ways.js';
import { installedFolderOf } from '../../project/installed.js';
import type { Answer, Project } from '../../project/project.js';
import { ProjectView } from '../../project/view.js';
import type { CacheFiles } from '../../disk/cache-folder.js';
import { factsOf } from '../trace/inquire.js';
import type { Inquiry } from '../trace/types.js';
import type { Pool } from '../workers/pool.js';
import type { Followed, Survey } from './types.js';

const CACHE_FILE = 'installed';
const PAST_LIMIT = { reason: 'it was not traced, since the flow graph is past its limit on size' };

interface Surveyed extends Survey {
  facts: FileFacts;
  /** What it depends on, its own content included. Absent where another try might end otherwise. */
  answers?: Answer[];
}

export class Follower {
  private readonly known: Map<string, Surveyed>;
  private readonly used = new Map<string, Surveyed>();

  constructor(
    private readonly project: Project,
    private readonly pool: Pool,
    private readonly cache?: CacheFiles,
  ) {
    const stored = cache?.readBytes(CACHE_FILE);
    this.known = stored ? (deserialize(stored) as Map<string, Surveyed>) : new Map<string, Surveyed>();
  }

  /** `ownCache` holds the facts of the project's own files. */
  async follow({ root, sources, questions }: Inquiry, ownCache?: CacheFiles): Promise<Followed> {
    const view = new ProjectView(this.project, root, 'project');
    const { paths, isComplete } = view.ask('scripts', root);
    const inUse = paths.filter((path) => !view.ask('isTest', path));
    const facts = await factsOf(inUse, firstNamesOf(sources), view, this.pool, ownCache);
    const own = inUse.map((path, index) => [path, facts[index]] as const);
    const loaded = await this.load(
      own.filter(([path]) => view.ask('runsIn', root, path) !== 'tooling'),
      view,
    );

    const installed = [...loaded].map(
      ([path, { facts }]) => [path, facts, installedFolderOf(path, this.project.packages)] as const,
    );
    const program = new Program([...own, ...installed], view, true);
    for (const [path, surveyed] of loaded)
      program.unitAt(path)!.suspects = new Set(surveyed.questions.map(({ start }) => start));
    let answers: Answers | undefined = new Answers(program, sources);
    const ask = (path: string, question: Question): Trace | undefined => {
      const unit = program.unitAt(path);
      try {
        return unit && answers && fromStrangers(answers.to(unit, question), answers);
      } catch (error) {
        if (!(error instanceof GraphTooLarge)) throw error;
        return (answers = undefined);
      }
    };
    const files = installed.map(([path, , folder]) => {
      const { questions: asked, slowRegexes, unchecked } = loaded.get(path)!;
      const reached = asked.flatMap((question): [Question, Trace][] => {
        const trace = ask(path, question);
        return trace ? [[question, trace]] : [];
      });
      const isLeftOut = asked.length > 0 && !answers;
      return { path, folder, slowRegexes, reached, unchecked: isLeftOut ? [...unchecked, PAST_LIMIT] : unchecked };
    });
    const traces = questions.map(([path, question]) => ask(path, question));
    return { traces, files, isTooLarge: !isComplete || !answers, answers: view.answers };
  }

  private async load(
    own: readonly (readonly [string, FileFacts])[],
    view: ProjectView,
  ): Promise<Map<string, Surveyed>> {
    const loaded = new Map<string, Surveyed>();
    let hasNews = false;
    for (let importers = own; importers.length > 0;) {
      const imported = importers.flatMap(([path, { imports }]) =>
        imports.flatMap((each) => installedFiles(each, path, view)),
      );
      const paths = [...new Set(imported)].filter((path) => !loaded.has(path) && !path.endsWith('.json'));
      const due = paths.filter(
        (path) => !this.known.get(path)?.answers?.every((each) => this.project.stillGives(each)),
      );
      const jobs = due.map((path) => ({
        path,
        size: view.textOf(path)?.length ?? 0,
        sourceNames: [],
        isInstalled: true,
      }));
      for (const [index, { result, facts, survey, answers }] of (
        await this.pool.run(jobs, () => undefined)
      ).entries()) {
        const path = due[index];
        const unchecked = [{ reason: result.ok ? '' : result.reason }];
        hasNews ||= !!answers;
        this.known.set(path, {
          ...(survey ?? { slowRegexes: 0, questions: [], unchecked }),
          facts: facts ?? factsOfUnreadable(view.ask('specifiers', path)),
          answers: answers && [['content', [path], view.ask('content', path)], ...answers],
        });
      }
      for (const path of paths) {
        const surveyed = this.known.get(path)!;
        loaded.set(path, surveyed);
        this.used.set(path, surveyed);
        view.ask('content', path);
        for (const [name, args] of surveyed.answers ?? []) view.ask(name, ...(args as [string]));
      }
      importers = paths.map((path) => [path, loaded.get(path)!.facts]);
    }
    if (hasNews) this.cache?.write(CACHE_FILE, serialize(this.used));
    return loaded;
  }
}

/** Keeps the ways of a stranger's text, each with its last place in the project's own code. */
function fromStrangers(trace: Trace | undefined, { graph }: Answers): Trace | undefined {
  const ways = (trace?.ways ?? []).filter(({ origin, channel }) => origin === 'remote' || channel === 'stored');
  for (const way of ways) {
    const own = way.steps.findLast(({ path }) => !graph.program.unitAt(path)!.installed);
    // The source may lie in a helper that many packages share. The text comes back to the one that asked for it.
    const reader = way.steps.findIndex((_, index) => !way.steps[index + 1]?.note.includes('comes back'));
    const places = way.steps.slice(reader).map(({ path, range }) => ({ ...range, unit: graph.program.unitAt(path)! }));
    const setup = own ? undefined : setupOf(graph, places);
    way.exit = own
      ? { ...own, note: 'the text leaves your code here' }
      : setup && {
          path: setup.unit.path,
          range: { start: setup.start, end: setup.end },
          note: 'this sets up the package that reads it',
        };
  }
  return ways.length > 0 ? { ...trace, ways } : undefined;
}
