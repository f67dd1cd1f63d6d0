// Values that a model describes: those of frameworks, of packages and of the platform.
import { isBuiltin } from 'node:module';
import { Key, Op, Slot } from '../facts.js';
import { globalModel, packageModel, signaturesFor, stateBehind, type State } from '../models/index.js';
import { entryOf, OPAQUE, type Model } from '../models/model.js';
import { anyOf, argumentAt, nodesOf } from './arguments.js';
import { enter, functionToken, handOver, placeOfParameter, slotAt, slotOf } from './functions.js';
import type { Graph } from './graph.js';
import { escape, expose, keysStoredIn, load, lookup, modelToken, store, unseen } from './heap.js';
import { asText } from './text.js';
import { whenInUse } from './in-use.js';
import {
  FOREIGN,
  STRING,
  STRUCTURE,
  UNKNOWN,
  type Call,
  type FunctionState,
  type Node,
  type Place,
  Token,
} from './types.js';

/** The parameters of a function that may get a request. */
const HANDLER = /^(?:\w+,)?_?(?:req|ctx|socket)/;

export function give(graph: Graph, model: Model | undefined, into: Node, place: Place): Node {
  if (!model || model === OPAQUE) return unseen(graph, into, place, FOREIGN);
  const { input } = model;
  if (!input) return graph.add(into, modelToken(graph, model, place));
  // What is written into an input matters only where it would otherwise be narrow, or local.
  const token =
    input.members || (input.origin === 'local' && !input.isString) ? modelToken(graph, model, place) : undefined;
  whenInUse(graph, place, () => graph.source(into, { kind: 'input', input, place }));
  return graph.add(into, token ?? (input.isString ? STRING : STRUCTURE));
}

export function givePackage(graph: Graph, specifier: string, into: Node, place: Place): void {
  const model = packageModel(specifier);
  if (model ?? isBuiltin(specifier)) return void give(graph, model, into, place);
  const [name] = /^(?:@[^/]*\/)?[^/]*/.exec(specifier)!;
  if (!graph.packages.has(name)) graph.packages.set(name, Object.assign(new Token('foreign'), { package: name }));
  unseen(graph, into, place, graph.packages.get(name));
}

export function memberOf(model: Model, key: string): Model | undefined {
  const member = entryOf(model.members, key.startsWith(Key.Element) ? '[]' : key);
  return member ?? (key === 'default' ? model : entryOf(model.members, '*'));
}

export function loadFromModel(graph: Graph, token: Token, key: string, into: Node, place: Place): void {
  const model = token.model!;
  const member = memberOf(model, key);
  const input = member?.input;
  if (member || !model.isPartial) give(graph, member, into, place);
  // A package that reads the request under a computed key keeps its own state there, mostly under a symbol.
  if (key === Key.Any && !place.unit.installed)
    for (const each of new Set(Object.values(model.members ?? {})))
      if (each.input?.otherwise) give(graph, each, into, place);
  // A wide input is as bad as anything that could be put in its place.
  if (!model.isShared || (member && !member.isShared && (!input || input.otherwise))) return;
  graph.copy(into, lookup(graph, token, key));
  // These are getters over the URL.
  if (input && /^(?:path|search|querystring|href)$/.test(key))
    graph.edge(into, { from: load(graph, graph.nodeWith(token, place), 'url', place), step: 'ifRewritten', place });
  const written = writtenOutOfSight(graph, key, place);
  if (input) graph.edge(into, { from: written, step: 'changed', place });
}

/** Looks at all that is stored under a key. Gives what goes into objects that we know nothing of, which may be the request. */
function writtenOutOfSight(graph: Graph, key: string, place: Place): Node {
  let written = graph.shared.get(`.${key}`);
  if (written) return written;
  graph.shared.set(`.${key}`, (written = graph.node({ ...place, owner: 0 })));
  for (const [unit, at] of key[0] === '\0' ? [] : graph.program.named(Op.Store, key)) {
    const { code } = unit.facts;
    const base = graph.nodeAt(unit, code[at + 2]);
    const isParameter = (slotAt(base) ?? 0) >= Slot.Parameters;
    if (unit.installed && !(isParameter && HANDLER.test(unit.facts.functions[base.owner].signature))) continue;
    if (!isParameter && !unit.factsOf(base.id, 'defining').some((each) => code[each] === Op.Load)) continue;
    graph.rules.install(graph, unit, at);
    graph.watch(graph.want(base), (token) => {
      if (isParameter && (token === UNKNOWN || token.crowd === token))
        graph.edge(written, { from: graph.nodeAt(unit, code[at + 1]), step: 'text' });
    });
  }
  return written;
}

export function storeInModel(graph: Graph, token: Token, key: string, value: Node, place: Place): void {
  const member = memberOf(token.model!, key);
  const calls = member?.calls;
  // As in `process.env = { … }`.
  if (member?.input?.origin === 'local')
    store(graph, give(graph, member, graph.node(place), place), Key.Mixins, value, place);
  if (calls) callHandlers(graph, { calls }, value, place);
}

/** A model has no place of its own. Its tokens come from imports, globals and handlers anywhere in the program. */
export function followState(graph: Graph, state: State | undefined): void {
  if (!state || !graph.once(state, graph.followedStates)) return;
  const leadsThere = (model: Model | undefined): boolean => stateBehind(model) === state;
  for (const token of graph.modelTokens.values()) if (leadsThere(token.model)) graph.follow(token);
  for (const unit of graph.program.units) {
    if (unit.installed) continue;
    const { names, imports, functions } = unit.facts;
    const isRoot = (code: Int32Array, at: number): boolean =>
      (code[at] === Op.Global && leadsThere(globalModel(names[code[at + 3]]))) ||
      (code[at] === Op.Import && leadsThere(packageModel(imports[code[at + 2]].specifier))) ||
      (code[at] === Op.Typed && code[at + 4] !== 0 && leadsThere(packageModel(names[code[at + 4]])));
    for (const at of unit.find(isRoot)) graph.want(graph.nodeAt(unit, unit.facts.code[at + 1]));
    for (const [index, { signature, first, parameters }] of state === 'request' ? functions.entries() : []) {
      if (!HANDLER.test(signature)) continue;
      graph.follow(functionToken(graph, unit, index));
      for (const at of parameters.length > 2 ? [0, 1] : [0])
        graph.want(graph.nodeAt(unit, first + Slot.Parameters + at));
    }
  }
  if (state === 'request') for (const handlers of graph.handlers) graph.want(handlers);
}

export function callModel(graph: Graph, model: Model, call: Call): void {
  const { place, result } = call;
  const label = call.args[0]?.constant;
  const events = model.events && Object.entries(model.events).filter(([name]) => label === undefined || name === label);
  const lists = events?.length === 0 ? [model.events!['*']] : (events?.map(([, calls]) => calls) ?? [model.calls]);
  const given = anyOf(graph, call, place);
  if (model.returns || !model.isPartial) give(graph, model.returns, result, place);
  if (model.getsHeader && call.receiver) {
    const [headers, name] = [load(graph, call.receiver, 'headers', place), label?.toString().toLowerCase() ?? Key.Any];
    graph.need(result, headers);
    graph.watch(headers, (token) => token.model && graph.copy(result, lookup(graph, token, name)));
  }
  if (lists[0] === undefined || (events && label === undefined))
    for (const node of nodesOf(call)) handOver(graph, node, place);
  const options = model.checked && call.args.find(isChecked);
  if (options) {
    const raw = give(graph, model.calls![0], graph.node(place), place);
    const first = graph.rules.resultOf(graph, model.checked!, { ...call, args: [options] }, raw);
    // Its hooks may run before the check.
    callHandlers(graph, { ...model, handlerKeys: model.handlerKeys!.slice(1) }, options, place);
    callHandlers(graph, { ...model, handlerKeys: model.handlerKeys!.slice(0, 1) }, given, place, routeOf(call), first);
  } else for (const calls of lists) if (calls) callHandlers(graph, { ...model, calls }, given, place, routeOf(call));
  if (model.calls)
    graph.filter(result, argumentAt(graph, call, 0), (token) => !model.returns && token.function && token);
}

function isChecked(options: Node): boolean {
  const keys = keysStoredIn(options);
  return keys.includes('schema') && !keys.includes('attachValidation');
}

function routeOf({ method = '', args: [path] }: Call): string | undefined {
  const isRoute = /^(?:all|get|post|put|patch|delete|options|head)$/.test(method) && String(path?.constant)[0] === '/';
  return isRoute ? `${method.toUpperCase()} ${path.constant}` : undefined;
}

/** The framework calls the functions in `given`, and those in its lists and options. It may do anything with the rest. */
export function callHandlers(
  graph: Graph,
  model: Model,
  given: Node,
  place: Place,
  route?: string,
  first?: Node,
): void {
  const handlers = graph.copy(graph.node(place), given);
  if (graph.followedStates.has('request')) graph.want(handlers);
  else graph.handlers.push(handlers);
  graph.watch(handlers, (token) => {
    const state = token.function;
    if (token.kind === 'regex' && model.runs)
      return void (token.runs ??= []).push({
        regex: handlers,
        input: asText(graph, give(graph, model.runs, graph.node(place), place), place),
        place,
      });
    if (!state) {
      const keys = token.kind === 'array' ? [Key.Element] : token.kind === 'object' ? model.handlerKeys : undefined;
      for (const key of keys ?? []) load(graph, graph.nodeWith(token, place), key, place, handlers);
      return void (
        token.kind === 'array' ||
        (model.checked && token.made && isChecked(token.made)) ||
        expose(graph, token)
      );
    }
    // Middleware serves many routes.
    if (route !== undefined) state.route = (state.route ?? route) === route ? route : '';
    const count = state.facts.parameters.length / 2;
    const models = model.mayCallWithError && count === 4 ? [OPAQUE, ...model.calls!] : model.calls!;
    const argument = (index: number): Node =>
      give(graph, models[index], graph.node(place), placeOfParameter(state, index));
    const args = Array.from(
      { length: Math.max(count, models.length) },
      (_, index) => (index === 0 && first) || argument(index),
    );
    enter(graph, token, { place, args, more: argument(args.length), result: graph.node(place) }, argument(args.length));
    escape(graph, slotOf(graph, state, Slot.Result));
  });
}

/** A function that looks like a handler is taken for one, as soon as it gets something that we know nothing of. */
export function watchLooks(graph: Graph, token: Token): void {
  const state: FunctionState = token.function!;
  const { view } = graph.program;
  const { path } = state.unit;
  const signatures = signaturesFor(
    state.facts,
    path,
    (name) => path !== undefined && !!view?.ask('dependsOn', path, name),
  );
  for (let index = 0; 2 * index < state.facts.parameters.length; index++) {
    const fitting = signatures.filter(({ gives }) => gives[index] && gives[index] !== OPAQUE);
    const best = fitting.find(({ isCertain }) => isCertain);
    if (fitting.length === 0) continue;
    const [parameter, place] = [slotOf(graph, state, Slot.Parameters + index), placeOfParameter(state, index)];
    const apply = (): void => {
      for (const { gives } of best ? [best] : fitting) giveFromOutside(graph, gives[index], parameter, place);
    };
    if (graph.followedStates.has('request')) graph.want(parameter);
    // A framework loads such a file by itself, whoever else does.
    if (fitting.some(({ file, directive }) => file ?? directive)) apply();
    else whenOpaque(graph, parameter, apply);
  }
}

export function giveFromOutside(
  graph: Graph,
  model: Model,
  into: Node,
  place: Place,
  change = (raw: Node): Node => raw,
): void {
  const from = change(give(graph, model, graph.node(place), place));
  graph.edge(into, { from, enters: slotAt(into) ? { place, args: [], result: from } : undefined });
}

export function whenOpaque(graph: Graph, node: Node, act: () => void): void {
  let isDone = false;
  graph.watch(node, (token) => {
    if (!token.isOpaque || isDone) return;
    isDone = true;
    act();
  });
}
