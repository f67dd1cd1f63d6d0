// Finds the data that arrives at some place. In a large program, following every way costs too much, and one way is
// enough to show that a stranger can get there. So where a plain trace is cut short, a breadth-first search goes from
// parameter to caller until it meets a source. The way that it finds is then traced like any other.
import { ProjectView } from '../project/view.js';
import type { Modules, Script } from '../sources/js/script.js';
import type { Node } from '../sources/js/syntax/ast.js';
import { ownSources } from './frameworks/index.js';
import { invoke } from './steps/calls.js';
import { toText } from './steps/text.js';
import { boundAt } from './backward/bindings.js';
import { evaluate } from './backward/expressions.js';
import { follow } from './forward/follow.js';
import { memberOf } from './backward/members.js';
import { callersOf } from './backward/parameters.js';
import { noteLostTrace } from './tracing/budgets.js';
import { Tracer, type Rules, type Setting } from './tracing/tracer.js';
import { idOfWaiting, type Data, type Trail, type Waiting } from './tracing/values.js';
import type { Origin, Step, Way } from './types.js';

const RULES: Rules = { evaluate, follow, member: memberOf, bound: boundAt, invoke, callers: callersOf };
const MAX_WAYS_TRIED = 4;
const MAX_PARTS_OF_A_PARAMETER = 4;
const LONGEST_NUMBER = 125;

export interface TraceOptions {
  /** The project's own sources. */
  sources?: readonly string[];
  isThorough?: boolean;
}

/** The file that a trace starts in. */
export interface Home {
  script: Script;
  modules?: Modules;
}

export function isInTestCode({ script, modules }: Home): boolean {
  return modules instanceof ProjectView && script.path !== undefined && modules.ask('isTest', script.path);
}

export function tracerFor({ script, modules }: Home, { sources = [], isThorough }: TraceOptions): Tracer {
  const project = modules instanceof ProjectView ? modules : undefined;
  return new Tracer(
    { home: script, project, sources: ownSources(sources), mode: isThorough ? 'thorough' : 'quick' },
    RULES,
  );
}

/** `arrivals` says what is asked for. A search is made for the `wanted` origins, the first of them above all. */
export function dataAt(tracer: Tracer, arrivals: (tracer: Tracer) => Data[], wanted: readonly Origin[]): Data[] {
  const hasWanted = (values: Data[]): boolean => values.some((value) => isLong(value, wanted[0]));
  const traced = arrivals(tracer);
  if (!tracer.isCut || hasWanted(traced)) return traced;
  const searcher = tracer.isThorough ? undefined : searcherFor({ ...tracer.setting, mode: 'search' });
  const found = searcher ? [...traced, ...search(searcher, arrivals, wanted)] : traced;
  for (const each of hasWanted(found) ? [] : [tracer, searcher]) {
    if (each?.allowance.isSpent) noteLostTrace(each.setting.home, each.setting.mode);
  }
  return found;
}

/** A number or a single character is no reason to stop looking. */
function isLong({ origin, shape }: Data, wanted: Origin): boolean {
  return origin === wanted && shape.maxLength > LONGEST_NUMBER;
}

interface Lead {
  waiting: Waiting;
  /** The parameters on the way back to it, each with the call that was taken. */
  calls: readonly (readonly [parameter: Node, call: Node])[];
}

const searchers = new WeakMap<Script, Tracer>();

/** The regexes of one file mostly share their callers. They are asked about in the file's order, wherever it is audited. */
function searcherFor(setting: Setting): Tracer {
  const known = searchers.get(setting.home);
  const isSame = known?.setting.project === setting.project && known?.setting.sources === setting.sources;
  if (!known || !isSame) searchers.set(setting.home, new Tracer(setting, RULES));
  return searchers.get(setting.home)!.renew();
}

function search(tracer: Tracer, arrivals: (tracer: Tracer) => Data[], wanted: readonly Origin[]): Data[] {
  const start = arrivals(tracer);
  const found = start.filter(({ origin }) => wanted.includes(origin));
  const has = (origin: Origin): boolean => found.some((value) => isLong(value, origin));
  const leads: Lead[] = start.flatMap(({ waiting }) => (waiting ? { waiting, calls: [] } : []));
  const seen = new Map<Node, Set<string>>();
  let tries = 0;
  for (const { waiting, calls: before } of leads) {
    if (has(wanted[0]) || tries >= MAX_WAYS_TRIED || !tracer.spend()) break;
    const visits = seen.get(waiting.parameter.path.node) ?? new Set();
    if (visits.has(idOfWaiting(waiting)) || visits.size >= MAX_PARTS_OF_A_PARAMETER) continue;
    seen.set(waiting.parameter.path.node, visits.add(idOfWaiting(waiting)));
    for (const caller of tracer.callers(waiting.parameter)) {
      const calls = [...before, [waiting.parameter.path.node, caller.site] as const];
      const passed = toText(tracer, tracer.passedBy(caller, waiting), waiting.parameter);
      for (const value of passed) if (value.waiting) leads.push({ waiting: value.waiting, calls });
      if (
        has(wanted[0]) ||
        !wanted.some((origin) => !has(origin) && passed.some((value) => isLong(value, origin))) ||
        tries++ >= MAX_WAYS_TRIED
      )
        continue;
      const chosen = new Map<Node, Set<Node>>();
      for (const [parameter, call] of calls)
        chosen.set(parameter, (chosen.get(parameter) ?? new Set<Node>()).add(call));
      found.push(
        ...arrivals(new Tracer({ ...tracer.setting, chosen }, RULES)).filter(({ origin }) => wanted.includes(origin)),
      );
    }
  }
  return found;
}

export function toWay({ origin, shape, trail, limit }: Data): Way {
  const steps: Step[] = [];
  for (let step: Trail | undefined = trail; step; step = step.previous) {
    const { script, node, note } = step;
    steps.unshift({ path: script.path, text: script.fileText, range: script.placeOf(node), note });
  }
  return { origin, shape, steps, limit };
}
