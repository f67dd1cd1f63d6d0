// The arguments of a call, of which some may be spread.
import { Key } from '../facts.js';
import type { Graph } from './graph.js';
import { load } from './heap.js';
import type { Arguments, Call, Node, Place } from './types.js';

export function argumentAt(graph: Graph, { args, spread, more, place }: Call, index: number): Node {
  if (index < args.length) return args[index];
  const node = spread ? load(graph, spread, Key.Element + (index - args.length), place) : graph.node(place);
  return more ? graph.copy(node, more) : node;
}

export function argumentsFrom(graph: Graph, call: Call, index: number): Arguments {
  const { args, spread, more, place } = call;
  if (index <= args.length) return { args: args.slice(index), spread, more };
  return { args: [], more: (spread ?? more) && anyOf(graph, { args: [], spread, more }, place) };
}

export function anyOf(graph: Graph, { args, spread, more }: Arguments, place: Place): Node {
  const node = spread ? load(graph, spread, Key.Element, place) : graph.node(place);
  for (const each of more ? [...args, more] : args) graph.copy(node, each);
  return node;
}

export function nodesOf({ args, spread, more }: Arguments): readonly Node[] {
  return (spread ?? more) ? [...args, spread, more].filter((node) => node !== undefined) : args;
}

export function concatenated(graph: Graph, parts: readonly Arguments[], place: Place): Arguments {
  const args: Node[] = [];
  for (const [index, part] of parts.entries()) {
    args.push(...part.args);
    if (!part.spread && !part.more) continue;
    const later = parts.slice(index + 1).map((each) => anyOf(graph, each, place));
    const more = later.length > 0 ? anyOf(graph, { args: later, more: part.more }, place) : part.more;
    return { args, spread: part.spread, more };
  }
  return { args };
}
