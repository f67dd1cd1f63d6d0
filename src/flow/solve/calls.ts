// What a call does, for each thing that its callee or its receiver may be.
import { Key } from '../facts.js';
import {
  FOREIGN_METHODS,
  FUNCTION_METHODS,
  methodsOf,
  OBJECT_METHODS,
  OTHER_DATA_METHOD,
  PROMISE_METHODS,
  STRING_METHODS,
} from '../models/methods.js';
import { entryOf } from '../models/model.js';
import { argumentAt, argumentsFrom, nodesOf } from './arguments.js';
import { enter, enterFromOutside, functionToken, handOver } from './functions.js';
import type { Graph } from './graph.js';
import { escape, expose, lookup, unseen } from './heap.js';
import { besideModel } from './installed.js';
import { callModel, memberOf } from './modelled.js';
import { makeSchema } from './schemas.js';
import { applySummary } from './summaries.js';
import { Exposure, FOREIGN, LIBRARY, NUMBER, Token, UNKNOWN, type Call, type Node } from './types.js';

/** Summaries that call each other, as with a function that is bound again and again, would never end. */
const MAX_NESTED_SUMMARIES = 6;

function isFirst(graph: Graph, call: Call, key: unknown): boolean {
  return graph.once(key, (call.linked ??= new Set()));
}

function prepare(graph: Graph, call: Call, target: Node): void {
  graph.need(call.result, target);
  if (call.catcher) graph.need(call.catcher, target);
  for (const node of nodesOf(call)) graph.needIfOpen(node, target);
  if (call.parent) return;
  // What we take for nothing may be something that we have missed.
  graph.atLast(target, () => target.tokens.length === 0 && callUnseen(graph, call, FOREIGN));
}

export function call(graph: Graph, callee: Node, site: Call): void {
  prepare(graph, site, callee);
  graph.watch(callee, (token) => invoke(graph, token, site, site.receiver));
}

export function invoke(graph: Graph, callee: Token, site: Call, self?: Token | Node): void {
  if (callee.function) {
    const real = besideModel(graph, callee, site);
    return real && enter(graph, callee, real, self);
  }
  if (callee.isOpaque || callee.crowd === callee || callee.rule) {
    if (self instanceof Token) expose(graph, self);
    else if (self) escape(graph, self);
    // As with a class that extends the model of a store.
    const likely = self instanceof Token && entryOf(FOREIGN_METHODS, site.method ?? '');
    if (likely === 'stored' && isFirst(graph, site, likely)) applySummary(graph, likely, site);
    return callUnseen(graph, site, callee);
  }
  const { model } = callee;
  if ((!callee.invoke && callee.kind !== 'model') || !isFirst(graph, site, callee)) return;
  if (isTooDeep(site, callee)) return (expose(graph, callee), callUnseen(graph, site, FOREIGN));
  site.via = callee;
  if (callee.invoke) callee.invoke(site);
  else if (model!.method === undefined) applyModel(graph, model!, site);
  else if (site.receiver)
    callMethod(graph, { ...site, method: model!.method, parent: site, linked: undefined, isBorrowed: true });
}

function isTooDeep(site: Call, callee: Token): boolean {
  let [depth, closures] = [0, 0];
  for (let outer = site.parent; outer; outer = outer.parent, depth++) if (outer.via?.invoke) closures++;
  return depth > MAX_NESTED_SUMMARIES || (!!callee.invoke && closures > 1);
}

function applyModel(graph: Graph, model: NonNullable<Token['model']>, site: Call): void {
  if (model.rule) makeSchema(graph, model.rule, site);
  else if (model.summary === undefined) callModel(graph, model, site);
  else applySummary(graph, model.summary, site);
}

function callUnseen(graph: Graph, site: Call, callee: Token): void {
  if (!isFirst(graph, site, callee)) return;
  const { result, place } = site;
  for (const node of nodesOf(site))
    handOver(graph, node, place, callee === LIBRARY ? Exposure.Published : Exposure.Escaped);
  unseen(graph, result, place, callee.kind === 'foreign' ? callee.alone : UNKNOWN);
  passThrough(graph, site, callee);
  // It may be a wrapper, whose result calls the function that it was given.
  if (site.method === undefined && !site.style && !site.parent && isFirst(graph, site, 'wrapper'))
    for (const node of site.args) graph.filter(result, node, (token) => token.function && token);
}

/** A package that has no model may well give back the text that it is given. */
function passThrough(graph: Graph, { args, receiver, result, place }: Call, { package: note }: Token): void {
  if (note === undefined) return;
  for (const from of receiver ? [receiver, ...args] : args) graph.edge(result, { from, step: 'through', note, place });
}

export function callMethod(graph: Graph, site: Call): void {
  const [receiver, method] = [site.receiver!, site.method!];
  // A promise stands for its value, which may be nothing at all.
  const ofPromise = entryOf(PROMISE_METHODS, method);
  if (ofPromise) applySummary(graph, ofPromise, site);
  prepare(graph, ofPromise ? { ...site, parent: site } : site, receiver);

  const selves = new Map<string, Node>();
  /** Each summary is applied once, to all the tokens that it is meant for. */
  const apply = (summary: string | undefined, token: Token): boolean => {
    if (summary === undefined) return false;
    const isNew = !selves.has(summary);
    if (isNew) selves.set(summary, graph.edge(graph.node(site.place), { from: receiver, step: 'same' }));
    const self = graph.add(selves.get(summary)!.after(receiver), token);
    if (!isNew) return true;
    graph.need(self, receiver);
    if (isTooDeep(site, token)) {
      escape(graph, self);
      callUnseen(graph, site, FOREIGN);
    } else applySummary(graph, summary, site, self);
    return true;
  };

  graph.watch(receiver, (token) => {
    const { kind, model } = token;
    const isCallable =
      kind === 'function' ||
      kind === 'closure' ||
      (kind === 'model' && !entryOf(model!.members, method)) ||
      token.isOpaque;
    if (method === 'call' && isCallable) return callWithThis(graph, site, token);
    if (isCallable && (method === 'apply' || method === 'bind')) return void apply(FUNCTION_METHODS[method], token);
    if (kind === 'model') {
      const member = memberOf(model!, method);
      for (const [unit, index] of member ? [] : graph.guesses.behindModel(method, site.holder, site.place.unit))
        enter(graph, functionToken(graph, unit, index), site, token);
      if (member && isFirst(graph, site, member)) applyModel(graph, member, site);
      if (!member && !ofPromise && !model!.isPartial && !apply(entryOf(FOREIGN_METHODS, method), token))
        callUnseen(graph, site, FOREIGN);
      return;
    }
    if (token.rule) {
      const { dialect } = token.rule;
      if (!ofPromise && !apply(entryOf(dialect.methods, method), token) && isFirst(graph, site, dialect))
        makeSchema(graph, [dialect, method], site, receiver);
      return;
    }
    const builtIn = methodsOf(site.isBorrowed && token.place ? 'borrowed' : kind);
    if (!builtIn) {
      apply(entryOf(OBJECT_METHODS, method), token);
      if (method === 'hasOwnProperty') return;
    } else if (ofPromise || apply(entryOf(builtIn, method), token))
      return void (token.isOpaque && mayBeOwnMethod(graph, site, token));
    else if (token.isOpaque) {
      apply(entryOf(FOREIGN_METHODS, method), token);
      callUnseen(graph, site, token);
    } else if (token === NUMBER) return;
    else if (!token.place || kind === 'data') {
      apply(OTHER_DATA_METHOD, token);
      // It may be one that runs a regex, as in `''.match.call(text, regex)`.
      if (method === 'call' || method === 'apply' || method === Key.Any)
        for (const node of nodesOf(site)) escape(graph, node);
    } else invoke(graph, FOREIGN, site, token);
    if (token.place)
      graph.watch(graph.want(lookup(graph, token, method)), (callee) =>
        invoke(graph, callee, site, token.crowd === token ? undefined : token),
      );
    else if (kind !== 'foreign') guess(graph, site, token);
  });
}

function callWithThis(graph: Graph, site: Call, callee: Token): void {
  const { place, result, catcher } = site;
  const inner = (site.withThis ??= {
    ...argumentsFrom(graph, site, 1),
    ...{ place, result, catcher, parent: site },
    receiver: argumentAt(graph, site, 0),
  });
  if (isFirst(graph, site, callee)) invoke(graph, callee, inner, inner.receiver);
}

/** The name of a built-in method proves nothing about its receiver. */
function mayBeOwnMethod(graph: Graph, site: Call, token: Token): void {
  const { result, receiver, args, place, method } = site;
  if (entryOf(PROMISE_METHODS, method!)) return;
  graph.add(result, token.alone);
  if (token.kind === 'unknown') guess(graph, site, token);
  if (!isFirst(graph, site, 'own')) return;
  if (!entryOf(STRING_METHODS, method!)) passThrough(graph, site, token);
  const isOfString = entryOf(STRING_METHODS, method!) !== undefined;
  graph.edge(result, { from: receiver!, step: 'ifOfAnyClass', operands: isOfString ? args.slice(0, 1) : [], place });
  for (const node of nodesOf(site))
    graph.watch(
      node,
      (given) => given.function ?? (isOfString && given.kind === 'regex' ? undefined : expose(graph, given)),
    );
}

function guess(graph: Graph, site: Call, receiver: Token): void {
  for (const [unit, index] of graph.guesses.calleesOf(site.method!, site.holder, site.place.unit)) {
    const isOfString = unit.facts.functions[index].holder === 'String';
    if (!isOfString && receiver.kind !== 'unknown') continue;
    const callee = functionToken(graph, unit, index);
    // A guess must not make a function look as if all its callers were known.
    enterFromOutside(graph, callee, Exposure.Escaped);
    enter(graph, callee, site, isOfString ? site.receiver : undefined);
  }
}
