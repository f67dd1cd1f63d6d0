// What holds only in the code of installed packages. Most of it never runs, so it reads an input only in a function that
// is in use: one that is called from code in use, or handed to unseen code there. The project's own code is all in use.
import type { Span } from '../../pattern/types.js';
import { Op, Slot } from '../facts.js';
import type { Unit } from '../link/unit.js';
import { entryOf, type Model } from '../models/model.js';
import type { Graph } from './graph.js';
import type { Call, FunctionState, Node, Place, Token } from './types.js';

/** `act` gets the place in the project's own code that puts the function to use, where there is one. */
export function whenInUse(graph: Graph, scope: Place, act: (setup: Place | undefined) => void): void {
  const { unit, owner } = scope;
  if (!unit.installed) return act(scope);
  if (owner === 0) return act(undefined);
  const token = graph.rules.functionToken(graph, unit, owner);
  const use = (token.function!.use ??= { users: [] });
  if (use.isProved) return act(use.setup);
  if (use.waiting?.push(act)) return;
  use.waiting = [act];
  graph.follow(token);
  for (const user of use.users.splice(0)) addUser(graph, token.function!, user);
}

export function addUser(graph: Graph, state: FunctionState, user: Place): void {
  const use = state.unit.installed && (state.use ??= { users: [] });
  if (!use || use.isProved) return;
  if (!use.waiting) return void use.users.push(user);
  // A long chain of callers must not fill the stack.
  graph.fallbacks[0].push(() =>
    whenInUse(graph, user, (setup) => {
      if (use.isProved) return;
      Object.assign(use, { isProved: true, setup });
      for (const act of use.waiting!.splice(0)) graph.fallbacks[0].push(() => act(setup));
    }),
  );
}

function hasSummaries({ summary, members = {} }: Model): boolean {
  return summary !== undefined || Object.values(members).some((member) => member.summary !== undefined);
}

/** A call of a parameter, in a package that summaries stand for. The wrapper round a module has no name, and makes none. */
export function isMixingCall(unit: Unit, call: number): boolean {
  const { code, names, owners, functions } = unit.facts;
  if (!unit.model || !/^(?:call|apply|)$/.test(names[code[call + 3]]) || !hasSummaries(unit.model)) return false;
  const nodes = new Set([code[call + 2]]);
  for (const id of nodes) {
    const { name, first, parameters } = functions[owners[id]];
    if (name !== '' && id >= first + Slot.Parameters && id < first + Slot.Parameters + parameters.length / 2)
      return true;
    for (const at of unit.factsOf(id, 'defining')) if (code[at] === Op.Copy) nodes.add(code[at + 2]);
  }
  return false;
}

/** The first `exports` of a file that replaces it unused. A table of such files would be a crowd of empty objects. */
export function isReplacedExports(unit: Unit, object: number): boolean {
  const { code } = unit.facts;
  if (!unit.installed || unit.named(Op.Store, 'exports').length < 2) return false;
  const nodes = new Set([object]);
  let uses = 0;
  for (const id of nodes)
    for (const at of unit.factsOf(id, 'using')) uses += code[at] === Op.Copy ? (nodes.add(code[at + 1]), 0) : 1;
  return uses === 1;
}

export function holdsSuspect(unit: Unit, object: number): boolean {
  const { code } = unit.facts;
  const isRegex = (node: number): boolean =>
    unit.factsOf(node, 'defining').some((at) => code[at] === Op.Regex && unit.suspects!.has(code[at + 6]));
  return (
    !!unit.suspects?.size && unit.factsOf(object, 'using').some((at) => code[at] === Op.Store && isRegex(code[at + 1]))
  );
}

/** The model of `defineProperty` calls a getter at once. One such as `req.ip` is used only where its name is read. */
export function usersOf(graph: Graph, { unit, facts }: FunctionState, call: Call): Place[] {
  if (!unit.extendsModel || !call.parent || facts.parent !== 0 || facts.name === '' || facts.parameters.length > 0)
    return [call.place];
  const mayHaveRequest = ({ unit: { installed, facts }, owner }: Place): boolean =>
    !installed || installed === unit.installed || /\breq/.test(facts.functions[owner].signature);
  return graph.program
    .named(Op.Load, facts.name)
    .map(([reader, at]) => reader.placeOf(at))
    .filter(mayHaveRequest);
}

/** The project's own call that puts this code to use, or else its import that loads it. */
export function setupOf(graph: Graph, unit: Unit, { start, end }: Span): Place | undefined {
  const owner = unit.facts.functions.findLastIndex((each) => each.start <= start && end <= each.end);
  const setup = owner > 0 ? graph.rules.functionToken(graph, unit, owner).function!.use?.setup : undefined;
  if (setup) return setup;
  const units = new Set([unit]);
  for (const each of units) {
    for (const [importer, at] of graph.program.importsOf(each)) {
      if (!importer.installed) return importer.placeOf(at);
      units.add(importer);
    }
  }
  return undefined;
}

/**
 * The call as the real code of a package sees it. Where a summary stands for that code, it only gets the text, for its
 * own regexes, and only if the summary has a step on text: a generic helper would mix up the callbacks and the results of all its callers.
 */
export function besideModel(graph: Graph, { function: state }: Token, site: Call): Call | undefined {
  const { unit, facts } = state!;
  const { model } = unit;
  if (!model || unit.installed === site.place.unit.installed) return site;
  const { summary } = entryOf(model.members, site.method ?? facts.name) ?? model;
  if (summary === undefined) return site;
  if (!/[@%]/.test(summary)) return undefined;
  const text = (from: Node): Node =>
    graph.filter(graph.edge(graph.node(site.place), { from, step: 'same' }), from, (token) => !token.place && token);
  return (site.beside ??= {
    place: site.place,
    args: site.args.map(text),
    result: graph.node(site.place),
    isSpelled: true,
  });
}
