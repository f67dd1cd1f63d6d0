// Adds facts to the graph, each when it is first needed.
import { CallField, CallStyle, EXPORTED, FACT_SIZE, Key, Op, Slot, type ObjectKind } from '../facts.js';
import { Guesses } from '../link/guesses.js';
import type { Program } from '../link/program.js';
import type { Unit } from '../link/unit.js';
import { annotationModel, globalModel, ownSources, stateBehind } from '../models/index.js';
import { concatenated } from './arguments.js';
import { call, callMethod, invoke } from './calls.js';
import { enterFromOutside, functionToken, instanceOf, slotAt } from './functions.js';
import { Graph, type Rules } from './graph.js';
import { crowdOf, escape, exposeFields, load, number, store, unseen, wantParents } from './heap.js';
import { holdsSuspect, isMixingCall, isReplacedExports } from './installed.js';
import { whenInUse } from './in-use.js';
import {
  callHandlers,
  followState,
  give,
  giveFromOutside,
  givePackage,
  loadFromModel,
  storeInModel,
  watchLooks,
  whenOpaque,
} from './modelled.js';
import { afterNoError, check, ofSchemas } from './schemas.js';
import { resultOf } from './summaries.js';
import { asText } from './text.js';
import { Exposure, FOREIGN, NUMBER, STRING, Token, UNKNOWN, type Call, type Node, type Place } from './types.js';

const RULES: Rules = {
  define,
  use,
  install,
  functionToken,
  followed,
  crowdOf,
  ofSchemas,
  resultOf,
  exposed,
  call,
  callMethod,
  loadFromModel,
  storeInModel,
};

/** `sources` are those that the config names. */
export function graphOf(program: Program, sources: readonly string[]): Graph {
  return new Graph(program, new Guesses(program), ownSources(sources), RULES);
}

function define(graph: Graph, node: Node): void {
  const { unit, owner, id } = node;
  const slot = owner === 0 ? undefined : slotAt(node);
  for (const at of unit.factsOf(id, 'defining')) install(graph, unit, at);
  if (slot === undefined || slot === Slot.Result || slot === Slot.Thrown) return;
  const token = functionToken(graph, unit, owner);
  graph.follow(token);
  if (unit.installed) return;
  graph.fallbacks[0].push(() => token.function!.isCalled || enterFromOutside(graph, token, Exposure.Escaped));
}

function use(graph: Graph, node: Node): void {
  const { unit, owner, id } = node;
  const slot = slotAt(node);
  for (const at of unit.factsOf(id, 'using')) install(graph, unit, at);
  if (owner !== 0 && (slot === Slot.Result || slot === Slot.Thrown)) graph.follow(functionToken(graph, unit, owner));
  if (owner !== 0 || slot !== EXPORTED) return;
  const { program } = graph;
  const reach = program.reachOf(unit);
  for (const [importer, at] of program.importsOf(unit)) install(graph, importer, at);
  if (reach !== 'closed') return escape(graph, node, reach === 'published' ? Exposure.Published : Exposure.Escaped);
  for (const name of program.lostNamesIn(unit))
    escape(graph, load(graph, node, name, { unit, owner, start: 0, end: 0 }));
}

function followed(graph: Graph, token: Token): void {
  const state = token.function;
  if (token.model) return followState(graph, stateBehind(token.model));
  if (token.exposure) exposed(graph, token);
  wantParents(graph, token);
  if (!state) return;
  watchLooks(graph, token);
  if (state.facts.isClass) instanceOf(graph, token);
  for (const [unit, at] of graph.guesses.callsOf([state.unit, state.owner])) {
    install(graph, unit, at);
    graph.want(graph.nodeAt(unit, unit.facts.code[at + 2]));
  }
}

function exposed(graph: Graph, token: Token): void {
  const place = token.place!;
  exposeFields(graph, token);
  if (token.function && !place.unit.installed) enterFromOutside(graph, token, token.exposure);
  if (!token.invoke && !token.rule) return;
  const isPublic = token.exposure === Exposure.Published;
  const note = `{} may be called ${isPublic ? "by the package's users" : 'by code that we cannot see'}`;
  const more = graph.source(graph.node(place), { kind: isPublic ? 'argument' : 'parameter', place, note }, UNKNOWN);
  const site: Call = { place, args: [], more, result: graph.node(place) };
  if (token.rule) graph.copy(site.result, check(graph, site, [graph.nodeWith(token, place)], more));
  else invoke(graph, token, site);
  escape(graph, site.result, token.exposure);
}

/** A node whose constant is known, if it is one. */
function operand(graph: Graph, unit: Unit, id: number): Node {
  const { code } = unit.facts;
  for (const at of id === 0 ? [] : unit.factsOf(id, 'defining'))
    if (code[at] === Op.Text || code[at] === Op.Primitive) install(graph, unit, at);
  return graph.nodeAt(unit, id);
}

function install(graph: Graph, unit: Unit, at: number): void {
  const { code, names, texts } = unit.facts;
  const installed = (graph.installed[unit.index] ??= new Uint8Array(code.length / FACT_SIZE));
  if (installed[at / FACT_SIZE]) return;
  installed[at / FACT_SIZE] = 1;
  const op: Op = code[at];
  const a = graph.nodeAt(unit, code[at + 1]);
  const b = code[at + 2];
  if (op === Op.Copy) return void graph.copy(a, graph.nodeAt(unit, b));
  const [c, d, e] = [code[at + 3], code[at + 4], code[at + 5]];
  const place = unit.placeOf(at);
  const node = (id: number): Node => graph.nodeAt(unit, id);
  switch (op) {
    case Op.Text:
      return void graph.source(a, { kind: 'constant', text: (a.constant = texts[b]), place }, STRING);
    case Op.Primitive:
      if (b !== 0) a.constant = Number(texts[b]);
      return void number(graph, a, place);
    case Op.Unknown:
      return void unseen(graph, a, place);
    case Op.Object: {
      if (names[b] === 'exports' && isReplacedExports(unit, a.id)) return;
      const ownKeys = c === 0 ? undefined : [...unit.list(c)].map((key) => names[key]);
      return void graph.add(
        a,
        Object.assign(new Token(names[b] as ObjectKind, place), {
          ownKeys,
          made: a,
          staysApart: holdsSuspect(unit, a.id),
        }),
      );
    }
    case Op.Regex:
      return void graph.add(
        a,
        Object.assign(new Token('regex', place), {
          regex: { source: texts[b], flags: texts[c] },
          staysApart: unit.suspects?.has(place.start),
        }),
      );
    case Op.Function:
      return void functionToken(graph, unit, b);
    case Op.Load:
      return void load(graph, node(b), names[c], place, a);
    case Op.Store:
      if (d !== 0) store(graph, node(b), Key.Names, graph.add(asText(graph, node(d), place), STRING), place);
      return store(graph, node(b), names[c], a, place);
    case Op.Call:
      if (isMixingCall(unit, at)) return;
      return whenInUse(graph, place, () => installCall(graph, unit, at, place));
    case Op.Step:
      return installStep(graph, a, node(b), names[c], node(d), place);
    case Op.Join: {
      const operands = [asText(graph, node(d), place), node(e)];
      graph.edge(graph.add(a, STRING), { from: asText(graph, node(b), place), step: names[c], operands, place });
      return void (names[c] === 'add' && graph.add(a, NUMBER));
    }
    case Op.Import:
      return installImport(graph, a, b, c === 1, place);
    case Op.Global:
      return installGlobal(graph, a, names[c], place);
    case Op.SetGlobal: {
      const calls = globalModel(names[c])?.calls;
      if (calls) callHandlers(graph, { calls }, a, place);
      escape(graph, a);
      return void graph.copy(globalNode(graph, names[c], place), a);
    }
    case Op.Escape:
      return escape(graph, a);
    case Op.Typed:
      return installType(
        graph,
        a,
        b,
        annotationModel(e === 1 ? 'decorators' : 'types', names[d], names[c]),
        e === 1,
        place,
      );
    case Op.Named:
      return void give(graph, graph.ownSources.get(names[c]), a, place);
  }
}

function installCall(graph: Graph, unit: Unit, at: number, place: Place): void {
  const { code, names, functions } = unit.facts;
  const list = unit.list(code[at + 4]);
  const style: CallStyle = list[CallField.Style];
  const parts = [...list.subarray(CallField.Arguments)].map((id) =>
    id < 0 ? { args: [], spread: graph.nodeAt(unit, -id) } : { args: [operand(graph, unit, id)] },
  );
  const { args, spread, more } = concatenated(graph, parts, place);
  // What is thrown escapes, and a `catch` may get anything, so it is followed through one call only.
  const isCaught = code[at + 5] !== 0 && code[at + 5] !== functions[place.owner].first + Slot.Thrown;
  const [target, method] = [graph.nodeAt(unit, code[at + 2]), code[at + 3] === 0 ? undefined : names[code[at + 3]]];
  const site: Call = {
    ...{ args, spread, more, place, method },
    result: graph.nodeAt(unit, code[at + 1]),
    receiver: method === undefined ? undefined : target,
    holder: names[list[CallField.Holder]],
    catcher: isCaught ? graph.nodeAt(unit, code[at + 5]) : undefined,
    style: style === CallStyle.Plain ? undefined : style === CallStyle.New ? 'new' : 'element',
  };
  if (method === undefined) call(graph, target, site);
  else callMethod(graph, site);
}

function installStep(graph: Graph, result: Node, from: Node, step: string, given: Node, place: Place): void {
  if (step === 'hasNoError')
    return void graph.copy(result, afterNoError(graph, { place, args: [], result }, given, from));
  const operands = step === 'isAmong' ? [given, load(graph, given, Key.Element, place)] : [given];
  graph.edge(result, { from, step, operands, place });
  if (step === 'calculate')
    number(
      graph,
      graph.filter(result, from, (token) => token.isOpaque && token),
      place,
    );
  else if (step === 'isString')
    graph.filter(result, from, (token) => (token.isOpaque || !token.place || token.kind === 'data') && STRING);
  else graph.filter(result, from, (token) => token);
}

function installImport(graph: Graph, into: Node, index: number, isDefault: boolean, place: Place): void {
  const imported = place.unit.facts.imports[index];
  const { units, beyond } = graph.program.targetOf(imported);
  if (beyond === 'package') givePackage(graph, imported.specifier, into, place);
  else if (beyond) unseen(graph, into, place);
  for (const unit of units) {
    const exported = graph.nodeAt(unit, unit.facts.functions[0].first + EXPORTED);
    if (isDefault) load(graph, exported, 'default', place, into);
    if (!isDefault || !unit.facts.isEsModule) graph.copy(into, exported);
  }
}

function installGlobal(graph: Graph, into: Node, name: string, place: Place): void {
  const model = globalModel(name);
  if (model) return void give(graph, model, into, place);
  // The platform's own globals are mostly classes.
  unseen(graph, graph.copy(into, globalNode(graph, name, place)), place, /^[A-Z]/.test(name) ? FOREIGN : UNKNOWN);
}

function globalNode(graph: Graph, name: string, place: Place): Node {
  let node = graph.shared.get(name);
  if (node) return node;
  graph.shared.set(name, (node = graph.node({ ...place, owner: 0 })));
  const writes = graph.program.named(Op.SetGlobal, name);
  for (const [unit, at] of writes.length > 0 ? [...writes, ...graph.program.named(Op.Global, name)] : [])
    install(graph, unit, at);
  return node;
}

/** A type is a promise that nobody checks, so it only adds to a value of which we know nothing. */
function installType(
  graph: Graph,
  value: Node,
  type: number,
  model: Token['model'],
  isDecorator: boolean,
  place: Place,
): void {
  if (model?.calls) return callHandlers(graph, model, value, place);
  if (model && isDecorator)
    return giveFromOutside(
      graph,
      model,
      value,
      place,
      type === 0 ? undefined : (raw) => check(graph, { place }, [graph.nodeAt(value.unit, type)], raw),
    );
  if (model) return whenOpaque(graph, value, () => giveFromOutside(graph, model, value, place));
  if (type === 0 || isDecorator) return;
  const classes = graph.nodeAt(value.unit, type);
  graph.watch(classes, (token) => token.function && token.isFollowed && graph.want(value));
  whenOpaque(graph, value, () =>
    graph.watch(
      graph.want(classes),
      (token) => token.function?.facts.isClass && graph.add(value, instanceOf(graph, token)),
    ),
  );
}
