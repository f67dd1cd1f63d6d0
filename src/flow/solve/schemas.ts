// The schemas of validators: what one lets through of a value, and what its regexes are run on. Each use of a schema
// gets nodes of its own, so that the texts of two callers stay apart.
import { Key } from '../facts.js';
import { entryOf, type Dialect } from '../models/model.js';
import { PLAIN_KEYS, PLAIN_RULE } from '../models/validators.js';
import { nodesOf } from './arguments.js';
import type { Graph, Primitive } from './graph.js';
import { field, keysStoredIn, load, lookup, unseen } from './heap.js';
import { resultOf } from './summaries.js';
import { FOREIGN, NUMBER, STRING, Token, type Call, type Node } from './types.js';

/** A schema may contain itself. Once this many of its parts were applied to one value, all passes. */
const MAX_PARTS = 500;
const OPEN_KEYS: string[] = [Key.Prototype, Key.Mixins, Key.Any];

/** A value on its way through a schema. */
interface Subject {
  value: Node;
  raw: Node;
  open: Node;
  results: Map<Token, Node>;
}

export function makeSchema(graph: Graph, [dialect, name]: [Dialect, string], call: Call, before?: Node): void {
  const token = Object.assign(new Token('schema', call.place), { rule: { dialect, name, call, before } });
  graph.add(call.result, token);
  // What it is made of goes wherever it is applied.
  const watched = Object.assign(graph.node(call.place), { holder: token });
  for (const node of before ? [before, ...nodesOf(call)] : nodesOf(call)) graph.needIfOpen(node, watched);
}

/** With each of the schemas in turn. */
export function check(
  graph: Graph,
  { place, parts = { count: 0 } }: Pick<Call, 'place' | 'parts'>,
  chain: readonly Node[],
  value: Node,
  raw = value,
): Node {
  const open = graph.node(place);
  const call: Call = { place, parts, args: [], result: open };
  const passed = chain.reduce(
    (last, schemas) => pass(graph, call, schemas, { value: last, raw, open, results: new Map() }),
    value,
  );
  return graph.copy(graph.copy(graph.node(place), passed), open);
}

function pass(graph: Graph, call: Call, schemas: Node, subject: Subject): Node {
  return forEach(graph, call, schemas, subject.value, (token) => {
    let result = subject.results.get(token);
    if (result) return result;
    subject.results.set(token, (result = graph.node(call.place)));
    return graph.copy(result, apply(graph, call, token, subject));
  });
}

/** What `give` makes of each token, or `otherwise` if there is none. */
function forEach(
  graph: Graph,
  { place, parts }: Call,
  given: Node,
  otherwise: Node,
  give: (token: Token) => Node,
): Node {
  const result = graph.node(place);
  graph.need(result, given);
  graph.needIfOpen(otherwise, given);
  graph.watch(given, (token) => graph.copy(result, parts && ++parts.count > MAX_PARTS ? otherwise : give(token)));
  graph.atLast(result, () => given.tokens.length === 0 && graph.copy(result, otherwise));
  return result;
}

function apply(graph: Graph, call: Call, token: Token, subject: Subject): Node {
  const { value, raw, open } = subject;
  const { place, parts } = call;
  const { made, rule, model } = token;
  const [dialect, name] = rule ? [rule.dialect, rule.name] : (model?.rule ?? []);
  if (dialect) {
    const before = rule?.before;
    const summary = entryOf(dialect.rules, name!) ?? dialect.rules['*'];
    const self = before ? pass(graph, call, before, subject) : value;
    return resultOf(graph, summary, { ...(rule?.call ?? call), parts }, self, { raw, open, ...(before && { before }) });
  }
  if (token === STRING || token === NUMBER) return value;
  if (token.function?.facts.isClass) {
    const checked = fieldsOf(graph, call, field(graph, token, Key.Rules), value, true);
    // A class only names its rules. Something else must apply them.
    return graph.program.hasGlobalValidation ? checked : value;
  }
  if (!made) return unseen(graph, graph.copy(graph.node(place), raw), place, FOREIGN);
  const keys = keysStoredIn(made);
  if (token.kind === 'array')
    return keys.includes(Key.Any)
      ? raw
      : check(
          graph,
          call,
          keys.map((key) => field(graph, token, key)),
          value,
          raw,
        );
  if (!keys.some((key) => PLAIN_KEYS.test(key)))
    return fieldsOf(graph, call, graph.nodeWith(token, place), value, true);
  return resultOf(graph, PLAIN_RULE, { ...call, place: token.place!, args: [asStated(graph, token)] }, value, { raw });
}

/** A literal as the code gives it. That a validator or a framework gets it too is no reason to doubt it. */
function asStated(graph: Graph, token: Token): Node {
  const copy = new Token('object', token.place);
  for (const key of new Set([...keysStoredIn(token.made!), Key.Mixins]))
    graph.copy(field(graph, copy, key), field(graph, token, key));
  return graph.nodeWith(copy, token.place!);
}

/** An object of what each member of the shape lets through. Unless it `isLoose`, other members are stripped. */
function fieldsOf(graph: Graph, call: Call, shapes: Node, value: Node, isLoose: boolean): Node {
  const { place } = call;
  return forEach(graph, call, shapes, value, (shape) => {
    if (!shape.made) return value;
    const stored = keysStoredIn(shape.made);
    const keys = stored.filter((key) => key[0] !== '\0' && key !== Key.Prototype);
    const result = Object.assign(new Token('object', place), {
      ownKeys: stored.includes(Key.Prototype) ? shape.ownKeys : keys,
    });
    for (const key of keys)
      graph.copy(
        field(graph, result, key),
        check(graph, call, [field(graph, shape, key)], load(graph, value, key, place)),
      );
    const others = field(graph, result, Key.Prototype);
    graph.copy(others, isLoose ? value : resultOf(graph, 'table{?: missing}', call, value));
    for (const key of OPEN_KEYS) {
      const added = field(graph, shape, key);
      graph.need(others, added);
      graph.watch(added, (inner) => {
        graph.copy(
          others,
          key !== Key.Any ? fieldsOf(graph, call, graph.nodeWith(inner, place), value, isLoose) : value,
        );
      });
    }
    return graph.nodeWith(result, place);
  });
}

/** `value` is a member of a result, whose `error` was seen to be empty. */
export function afterNoError(graph: Graph, call: Call, results: Node, value: Node): Node {
  return forEach(graph, call, results, value, (token) =>
    !token.made && token.fields?.has('passed') ? lookup(graph, token, 'passed') : value,
  );
}

export const ofSchemas: Record<string, Primitive> = {
  check: (graph, call, [schemas, value, raw]) => check(graph, call, [schemas], value, raw),
  pipe: (graph, call, [value, raw]) => (call.spread ? raw : check(graph, call, call.args, value, raw)),
  fields: (graph, call, [shapes, value]) => fieldsOf(graph, call, shapes, value, false),
  loose: (graph, call, [shapes, value]) => fieldsOf(graph, call, shapes, value, true),
  stated: (graph, call, [given]) =>
    forEach(graph, call, given, graph.node(call.place), (token) =>
      token.made ? asStated(graph, token) : graph.nodeWith(token, call.place),
    ),
};
