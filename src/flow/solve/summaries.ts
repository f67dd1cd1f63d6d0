// Applies the summary of a built-in or of a package's function to one call. Each call gets nodes of its own.
import { Key } from '../facts.js';
import { parseSummary, type Expression, type Item, type KeyOf } from '../models/summary.js';
import { anyOf, argumentAt, argumentsFrom, concatenated, nodesOf } from './arguments.js';
import { handOver } from './functions.js';
import type { Graph, Primitive } from './graph.js';
import { load, number, store, unseen } from './heap.js';
import { followState, give } from './modelled.js';
import { asText, contentsOf } from './text.js';
import { ANY_OWN_TEXT, message, STORED } from '../models/model.js';
import {
  FOREIGN,
  NUMBER,
  STRING,
  Token,
  type Arguments,
  type Call,
  type Node,
  type Place,
  type TokenKind,
} from './types.js';

const REQUEST = message('given the input of a request');

interface Frame {
  call: Call;
  self: Node;
  variables: Map<string, Node>;
  outer?: Frame;
}

export function applySummary(
  graph: Graph,
  summary: string,
  call: Call,
  self = call.receiver ?? graph.node(call.place),
): void {
  graph.copy(call.result, resultOf(graph, summary, call, self));
}

/** What a summary gives, with some of its variables set. */
export function resultOf(
  graph: Graph,
  summary: string,
  call: Call,
  self: Node,
  variables: Record<string, Node> = {},
): Node {
  return evaluate(graph, parseSummary(summary), { call, self, variables: new Map(Object.entries(variables)) });
}

function evaluate(graph: Graph, expression: Expression, frame: Frame): Node {
  const { call, variables } = frame;
  const { place } = call;
  const value = (inner: Expression): Node => evaluate(graph, inner, frame);
  const frameOf = (isOuter: boolean): Frame => (isOuter ? frame.outer! : frame);
  const keyOf = (key: KeyOf): string => {
    if (typeof key === 'string') return key;
    const constant = value(key.computed).constant;
    return key.isEvent ? `${Key.Listeners}${constant ?? ''}` : String(constant ?? Key.Any);
  };
  const argumentsOf = (items: Item[]): Arguments => {
    const parts = items.map(({ isSpread, value: item }): Arguments => {
      if (item.kind === 'argument' && item.isRest) return argumentsFrom(graph, frameOf(item.isOuter).call, item.index);
      return isSpread ? { args: [], spread: value(item) } : { args: [value(item)] };
    });
    return concatenated(graph, parts, place);
  };

  switch (expression.kind) {
    case 'this':
      return frameOf(expression.isOuter).self;
    case 'argument': {
      const { index, isRest, isOuter } = expression;
      const from = frameOf(isOuter).call;
      return isRest ? anyOf(graph, argumentsFrom(graph, from, index), place) : argumentAt(graph, from, index);
    }
    case 'name':
      if (expression.name[0] === '~') return sharedNode(graph, expression.name, place);
      if (!variables.has(expression.name)) variables.set(expression.name, graph.node(place));
      return variables.get(expression.name)!;
    case 'sequence':
      return expression.items.map(value).at(-1) ?? graph.node(place);
    case 'either':
      return anyOf(graph, { args: expression.items.map(value) }, place);
    case 'new': {
      const isExact = expression.type === 'exact';
      const token = new Token(isExact ? 'object' : (expression.type as TokenKind), place);
      if (isExact) token.ownKeys = expression.fields.map(([key]) => key);
      const made = graph.nodeWith(token, place);
      for (const [key, inner] of expression.fields) store(graph, made, key, value(inner), place);
      return made;
    }
    case 'member':
      return load(graph, value(expression.object), keyOf(expression.key), place);
    case 'assign': {
      const { target } = expression;
      const assigned = value(expression.value);
      if (target.kind !== 'member') return graph.copy(value(target), assigned);
      const [object, key] = [value(target.object), keyOf(target.key)];
      store(graph, object, key, assigned, place);
      if (key === Key.Any && typeof target.key !== 'string')
        store(graph, object, Key.Names, value(target.key.computed), place);
      return assigned;
    }
    case 'function': {
      const closure = new Token('closure', place);
      closure.invoke = (inner): void => {
        const self = inner.receiver ?? graph.node(inner.place);
        const own = { call: inner, self, variables: new Map(variables), outer: frame };
        graph.copy(inner.result, evaluate(graph, expression.body, own));
      };
      // What it has captured goes wherever it is called.
      const made = graph.nodeWith(closure, place);
      for (const node of [frame.self, ...nodesOf(call), ...variables.values()]) {
        const watched = graph.node(place);
        watched.holder = closure;
        graph.needIfOpen(node, watched);
        if (node.id === 0) graph.need(node, watched);
      }
      return made;
    }
    case 'call': {
      const { callee, isOptional } = expression;
      const inner: Call = { ...argumentsOf(expression.items), place, result: graph.node(place), parent: call };
      if (callee.kind === 'member' && callee.key === 'call')
        graph.rules.callMethod(graph, Object.assign(inner, { receiver: value(callee.object), method: 'call' }));
      else {
        const target = value(callee);
        const isCallable = (token: Token): Token | false => !token.isOpaque && token;
        graph.rules.call(graph, isOptional ? graph.filter(graph.node(place), target, isCallable) : target, inner);
      }
      return inner.result;
    }
    case 'step': {
      const [from, ...operands] = expression.items.map(value);
      const result = graph.edge(graph.node(place), { from, step: expression.name, operands, place });
      return expression.isString ? graph.add(result, STRING) : result;
    }
    case 'primitive':
      return (PRIMITIVES[expression.name] ?? graph.rules.ofSchemas[expression.name])(
        graph,
        call,
        expression.items.map(value),
      );
  }
}

function sharedNode(graph: Graph, name: string, place: Place): Node {
  if (!graph.shared.has(name)) graph.shared.set(name, graph.node({ ...place, owner: 0 }));
  followState(graph, name);
  return graph.shared.get(name)!;
}

const PRIMITIVES: Partial<Record<string, Primitive>> = {
  number: (graph, { place }) => number(graph, graph.node(place), place),
  unknown: (graph, { place }) => unseen(graph, graph.node(place), place, FOREIGN),
  missing: (graph, { place }) => graph.source(graph.node(place), { kind: 'missing', place }),
  own: (graph, { place }) => graph.source(graph.node(place), { kind: 'input', input: ANY_OWN_TEXT, place }, STRING),
  stored: (graph, { place }) => give(graph, STORED, graph.node(place), place),
  request: (graph, { place }) => give(graph, REQUEST, graph.node(place), place),
  when(graph, { place }, [condition, value]) {
    const result = graph.node(place);
    graph.need(result, condition);
    graph.watch(condition, () => result.edges.length === 0 && graph.copy(result, value));
    return result;
  },
  text: (graph, { place }, [value]) => asText(graph, value, place),
  contents: (graph, { place }, [value]) => contentsOf(graph, value, place),
  like: (graph, { place }, [value]) => graph.filter(graph.node(place), value, (token) => token),
  escape: (graph, { place }, [value]) => (handOver(graph, value, place), value),
  run(graph, { place }, [regex, input]) {
    graph.watch(regex, (token) => token.kind === 'regex' && (token.runs ??= []).push({ regex, input, place }));
    return input;
  },
  unless(graph, { place }, [given, value]) {
    const result = graph.node(place);
    if (given.id === 0 && given.edges.length === 0) return value;
    graph.need(result, given);
    graph.needIfOpen(value, given);
    graph.watch(given, (token) => token === NUMBER && graph.copy(result, value));
    graph.atLast(given, () => given.tokens.length === 0 && graph.copy(result, value));
    return result;
  },
  path(graph, { place }, [object, path]) {
    if (path.constant !== undefined) {
      const keys = String(path.constant).match(/[^.[\]]+/g) ?? [];
      const inner = keys.reduce((node, key) => load(graph, node, key, place), object);
      return keys.length > 1 ? load(graph, object, String(path.constant), place, inner) : inner;
    }
    // A function may stand in the place of a path.
    const [any, holders] = [graph.node(place), graph.node(place)];
    graph.need(any, path);
    graph.needIfOpen(object, path);
    graph.watch(
      path,
      (token) => token.isCode || holders.edges.length > 0 || graph.copy(graph.copy(holders, object), any),
    );
    return load(graph, holders, Key.Any, place, any);
  },
};
