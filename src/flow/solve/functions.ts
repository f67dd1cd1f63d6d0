// The functions of the program, and calls that lead into them.
import { Key, Op, Slot } from '../facts.js';
import type { Unit } from '../link/unit.js';
import { annotationModel } from '../models/index.js';
import { anyOf, argumentAt, argumentsFrom } from './arguments.js';
import type { Graph } from './graph.js';
import { escape, expose, lookup, store, storeIn, unseen } from './heap.js';
import { addUser, usersOf } from './in-use.js';
import {
  Exposure,
  FOREIGN,
  LIBRARY,
  Token,
  UNKNOWN,
  type Call,
  type FunctionState,
  type Node,
  type Place,
} from './types.js';

export function functionToken(graph: Graph, unit: Unit, index: number): Token {
  const facts = unit.facts.functions[index];
  const self = graph.nodeAt(unit, facts.first);
  let token = graph.functionTokens.get(self);
  if (!token) {
    token = new Token('function', { unit, owner: facts.parent, start: facts.start, end: facts.end });
    token.function = { unit, owner: index, facts, isCalled: false, calledFromOutside: Exposure.None };
    graph.functionTokens.set(self, token);
    graph.add(self, token);
  }
  return token;
}

export function slotOf(graph: Graph, { unit, facts }: FunctionState, slot: number): Node {
  return graph.nodeAt(unit, facts.first + slot);
}

/** Its distance from the first node of its function, if it is one of the function's slots. */
export function slotAt({ unit, owner, id }: Node): Slot | undefined {
  const { first, parameters } = unit.facts.functions[owner];
  return id > first && id < first + Slot.Parameters + parameters.length / 2 ? id - first : undefined;
}

export function placeOfParameter({ unit, owner, facts }: FunctionState, index: number): Place {
  const { parameters, start, end } = facts;
  return { unit, owner, start: parameters[2 * index] ?? start, end: parameters[2 * index + 1] ?? end };
}

/** One token stands for all instances of a class. */
export function instanceOf(graph: Graph, token: Token): Token {
  const state = token.function!;
  if (!state.instance) {
    state.instance = new Token('instance', { ...token.place!, owner: 0 });
    storeIn(graph, state.instance, Key.Prototype, lookup(graph, token, 'prototype'), token.place!);
    // Instances come about wherever the class goes.
    lookup(graph, state.instance, Key.Heirs);
    graph.follow(token);
  }
  return state.instance;
}

/** `self` is the receiver, where the call has one. */
export function enter(graph: Graph, token: Token, call: Call, self?: Token | Node): void {
  const state = token.function!;
  const { facts } = state;
  const isNew = call.style === 'new' || (call.style === 'element' && facts.isClass);
  const receiver = isNew ? instanceOf(graph, token) : self;
  if (facts.readsThis && receiver instanceof Token) graph.add(slotOf(graph, state, Slot.This), receiver);
  else if (facts.readsThis && receiver)
    graph.edge(slotOf(graph, state, Slot.This), { from: receiver as Node, enters: call });
  if (!graph.once(token, (call.linked ??= new Set()))) return;

  state.isCalled = true;
  if (state.unit.installed && call.place !== token.place)
    for (const user of usersOf(graph, state, call)) addUser(graph, state, user);
  if (isNew) graph.add(call.result, instanceOf(graph, token));
  if (isNew && call.style === 'element') storeIn(graph, state.instance!, 'props', call.args[0], call.place);
  const count = facts.parameters.length / 2;
  const pass = (from: Node, to: Node, index: number): Node =>
    graph.edge(to, { from, enters: call, place: placeOfParameter(state, index) });
  const given = call.spread || call.more ? count : Math.min(count, call.args.length);
  for (let index = 0; index < given; index++)
    pass(argumentAt(graph, call, index), slotOf(graph, state, Slot.Parameters + index), index);

  for (const slot of [facts.hasRest && Slot.Rest, facts.readsArguments && Slot.Arguments]) {
    if (!slot) continue;
    const { args, spread, more } = argumentsFrom(graph, call, slot === Slot.Rest ? count : 0);
    const list = slotOf(graph, state, slot);
    const put = (from: Node, key: string): void => {
      const extras = (state.extras ??= new Map<string, Node>());
      const name = `${slot} ${key}`;
      if (!extras.has(name)) store(graph, list, key, extras.set(name, graph.node(state)).get(name)!, call.place);
      pass(from, extras.get(name)!, count);
    };
    args.forEach((argument, index) => put(argument, String(index)));
    if (spread && args.length === 0) put(spread, Key.Mixins);
    if (more || (spread && args.length > 0)) put(anyOf(graph, { args: [], spread, more }, call.place), Key.Any);
  }
  graph.edge(call.result, { from: slotOf(graph, state, Slot.Result), leaves: call });
  if (call.catcher) graph.edge(call.catcher, { from: slotOf(graph, state, Slot.Thrown), leaves: call });
}

/** Unseen code is taken to call an installed function that it is handed, and no method of an installed object. */
export function handOver(graph: Graph, node: Node, place: Place, exposure?: Exposure): void {
  escape(graph, node, exposure);
  if (!graph.program.hasInstalled) return;
  graph.watch(node, (token) => {
    if (!token.function?.unit.installed) return;
    addUser(graph, token.function, place);
    enterFromOutside(graph, token, Exposure.Escaped);
  });
}

/** A call by code that we cannot see, which may pass anything. */
export function enterFromOutside(graph: Graph, token: Token, exposure: Exposure): void {
  const state = token.function!;
  const { facts, unit } = state;
  const place = token.place!;
  if (state.calledFromOutside >= exposure) return;
  state.calledFromOutside = exposure;
  const isPublic = exposure === Exposure.Published;
  const argument = (index: number): Node => {
    const node = graph.node(place);
    if (isDecorated(unit, facts.first + Slot.Parameters + index, index < facts.parameters.length / 2)) return node;
    const name = facts.name === '' || facts.name === 'exports' ? 'a function' : `\`${facts.name}\``;
    const subject = 2 * index < facts.parameters.length ? '{} is an argument of' : 'text is an argument of';
    const note = `${subject} ${name}, which ${isPublic ? 'the package exports' : 'code that we cannot see may call'}`;
    const source = { kind: isPublic ? 'argument' : 'parameter', place: placeOfParameter(state, index), note } as const;
    return graph.source(node, source, isPublic ? LIBRARY : UNKNOWN);
  };
  const args = Array.from({ length: facts.parameters.length / 2 }, (_, index) => argument(index));
  const more = facts.hasRest || facts.readsArguments ? argument(args.length) : undefined;
  const call: Call = { place, args, more, result: graph.node(place) };
  enter(
    graph,
    token,
    call,
    facts.readsThis && !facts.isClass ? unseen(graph, graph.node(place), place, FOREIGN) : undefined,
  );
  escape(graph, slotOf(graph, state, Slot.Result), exposure);
  if (!facts.isClass && !(facts.readsThis && /^[A-Z]|^(?:exports|default)$/.test(facts.name))) return;
  const instance = instanceOf(graph, token);
  graph.add(slotOf(graph, state, Slot.This), instance);
  expose(graph, instance, exposure);
}

/** Whether a framework says by a decorator what the parameter holds. */
function isDecorated(unit: Unit, node: number, exists: boolean): boolean {
  const { code, names } = unit.facts;
  return (exists ? unit.factsOf(node, 'defining') : []).some(
    (at) =>
      code[at] === Op.Typed &&
      code[at + 5] === 1 &&
      annotationModel('decorators', names[code[at + 4]], names[code[at + 3]]),
  );
}
