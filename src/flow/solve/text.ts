// Values as text. The graph only notes the steps; `inputs` works out what they make of a text.
import { Key } from '../facts.js';
import type { Graph } from './graph.js';
import { expose, load, lookup, unseen } from './heap.js';
import { STRING, type Node, type Place, type Token } from './types.js';

/** What `String` makes of it. */
export function asText(graph: Graph, value: Node, place: Place): Node {
  if (value.asText) return value.asText;
  const text = (value.asText = graph.edge(graph.node(value), { from: value, step: 'text' }));
  text.asText = text;
  let [items, hasObject]: [Node | undefined, boolean] = [undefined, false];
  graph.watch(value, (token) => {
    if (hasItems(token)) {
      items ??= listed(graph, text, place);
      graph.copy(items, lookup(graph, token, Key.Any));
    } else if (token.place) {
      if (token.kind === 'regex') expose(graph, token);
      if (!hasObject) unseen(graph, text, place, STRING, '{} is an object that is turned into text');
      hasObject = true;
    }
  });
  return text;
}

function hasItems({ kind }: Token): boolean {
  return kind === 'array' || kind === 'data' || kind === 'blob';
}

/** A node for the items of lists, which become part of the same text however deep they are nested. */
function listed(graph: Graph, text: Node, place: Place): Node {
  const items = graph.node(text);
  graph.edge(text, { from: items, step: 'listed', place });
  graph.watch(items, (token) => {
    if (token.kind === 'regex') expose(graph, token);
    if (hasItems(token)) graph.copy(items, lookup(graph, token, Key.Any));
    else if (token.place && !text.sources) unseen(graph, text, place, STRING);
  });
  return items;
}

/** All that it holds at any depth, keys too. */
export function contentsOf(graph: Graph, value: Node, place: Place): Node {
  const all = graph.copy(graph.node(place), value);
  for (const key of [Key.Any, Key.Names]) load(graph, all, key, place, all);
  const text = graph.edge(graph.node(place), { from: all, step: 'text' });
  graph.watch(all, (token) => {
    if (token.kind === 'regex') expose(graph, token);
    // It may say by itself what its text is.
    if (token.function || token.kind === 'model') unseen(graph, text, place);
  });
  return text;
}
