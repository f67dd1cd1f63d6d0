// Which ways lead to a regex? The CLI works that out for the whole project, between two passes over a file. Wherever
// else it is asked, the file itself is the program.
import { Program } from '../flow/link/program.js';
import { lowerProgram } from '../flow/lower/lower.js';
import { ANY_TEXT } from '../flow/models/shape.js';
import { GraphTooLarge } from '../flow/solve/graph.js';
import type { Span, TextEdit } from '../pattern/types.js';
import { ProjectView } from '../project/view.js';
import { quoteAt, type Modules, type Script } from '../sources/js/script.js';
import { wrapped, type Node } from '../sources/js/syntax/ast.js';
import type { RegexSite } from '../sources/types.js';
import { Answers } from './answers.js';
import { keyOfQuestion, type Question, type Trace, type Way } from './types.js';

/** The file that a question is about. */
export interface Home {
  script: Script;
  modules?: Modules;
}

export interface TraceOptions {
  /** The project's own sources. */
  sources?: readonly string[];
}

/** Without `traces`, the questions are only collected. */
export interface Exchange {
  questions: Map<string, Question>;
  traces?: ReadonlyMap<string, Trace>;
  /** In an installed file, what has no trace has no way that counts. */
  isInstalled?: boolean;
  getsRequests?: boolean;
}

export const exchanges = new WeakMap<Modules, Exchange>();

export function isInTestCode({ script, modules }: Home): boolean {
  return modules instanceof ProjectView && script.path !== undefined && modules.ask('isTest', script.path);
}

/** At least one. */
export function waysTo(code: NonNullable<RegexSite['code']>, options: TraceOptions): Way[] {
  const { script, regex, givenTo } = code;
  if (givenTo) return traceOf(code, givenTo === regex ? 'regex' : 'given', givenTo.node, options, regex.node).ways;
  // A string that `match` compiles is run right there.
  const isMade =
    'regex' in regex.node || regex.node.type === 'NewExpression' || script.constructors.calls.has(regex.node);
  return traceOf(code, isMade ? 'regex' : 'receiver', isMade ? regex.node : wrapped(regex).parent.node, options).ways;
}

export function traceOf(
  home: Home,
  kind: Question['kind'],
  node: Node,
  { sources = [] }: TraceOptions,
  given?: Node,
): Omit<Trace, 'ways'> & { ways: Way[] } {
  const { script, modules } = home;
  const argument = 'arguments' in node ? Math.max((node.arguments as Node[]).indexOf(given!), 0) : 0;
  const question = { kind, sources, argument, ...script.placeOf(node.type === 'Property' ? node.key : node) };
  const exchange = modules && !isInTestCode(home) ? exchanges.get(modules) : undefined;
  exchange?.questions.set(keyOfQuestion(question), question);
  const trace =
    exchange && !exchange.traces
      ? untraced(script, question, 'it is not traced yet')
      : (exchange?.traces?.get(keyOfQuestion(question)) ??
        (exchange?.isInstalled ? { ways: [] } : traceAlone(home, question)));
  const own =
    modules instanceof ProjectView && script.path !== undefined ? modules.ask('realPath', script.path) : script.path;
  const ways = trace.ways.map((way) => ({
    ...way,
    steps: way.steps.map(({ path, range, note }) => {
      const isOwn = path === own || path === script.path;
      const text = isOwn ? script.fileText : ((modules as ProjectView).textOf(path!) ?? '');
      return {
        path: isOwn ? script.path : path,
        text,
        range,
        note: note.replace('{}', () => `\`${quoteAt(text, range)}\``),
      };
    }),
  }));
  return { ...trace, ways };
}

function untraced({ path }: Script, { start, end }: Span, note: string): Trace {
  return { ways: [{ origin: 'unknown', shape: ANY_TEXT, steps: [{ path, range: { start, end }, note }] }] };
}

const alone = new WeakMap<Script, Map<string, Answers | undefined>>();

function traceAlone({ script, modules }: Home, question: Question): Trace {
  const { sources } = question;
  const known = alone.get(script) ?? new Map<string, Answers | undefined>();
  if (!known.has(sources.join())) {
    const facts = lowerProgram(script.survey.root.node, { ...script.placement, sourceNames: firstNamesOf(sources) });
    const program =
      facts && new Program([[script.path, facts]], modules instanceof ProjectView ? modules : undefined, false);
    alone.set(script, known.set(sources.join(), program && new Answers(program, sources)));
  }
  const answers = known.get(sources.join());
  try {
    if (answers)
      return answers.to(answers.graph.program.units[0], question) ?? untraced(script, question, 'this code never runs');
  } catch (error) {
    if (!(error instanceof GraphTooLarge)) throw error;
    known.set(sources.join(), undefined);
  }
  return untraced(script, question, 'its file is past the limit on the size of the flow graph');
}

export function firstNamesOf(sources: readonly string[]): string[] {
  return sources.map((source) => source.split(/[.(]/)[0]);
}

/** A fix changes no way, so the traces of a file hold for its edited text, at other offsets. */
export function moveTraces(view: ProjectView, path: string, edits: readonly TextEdit[]): void {
  const exchange = exchanges.get(view);
  const own = view.ask('realPath', path);
  const moved = (offset: number): number =>
    edits.reduce(
      (sum, { start, end, text }) => (end <= offset && start < offset ? sum + text.length - (end - start) : sum),
      offset,
    );
  const move = ({ start, end }: Span): Span => ({ start: moved(start), end: moved(end) });
  const entries = [...(exchange?.traces ?? [])].map(([key, { ways, pieces, ...rest }]): [string, Trace] => {
    const movedWays = ways.map((way) => ({
      ...way,
      steps: way.steps.map((step) => (step.path === own ? { ...step, range: move(step.range) } : step)),
    }));
    return [
      key.replace(/^\d+/, (start) => String(moved(Number(start)))),
      { ...rest, ways: movedWays, pieces: pieces?.map(move) },
    ];
  });
  if (exchange) exchange.traces = new Map(entries);
}
