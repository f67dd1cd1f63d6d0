// The fields of objects, and what becomes of an object that unseen code gets.
import { Key, Op, Slot } from '../facts.js';
import { stateBehind } from '../models/index.js';
import { borrowedMethod } from '../models/methods.js';
import type { Graph } from './graph.js';
import {
  CODE,
  Exposure,
  FOREIGN,
  LIBRARY,
  NUMBER,
  OBJECTS,
  STRING,
  STRUCTURE,
  Token,
  UNKNOWN,
  type Node,
  type Place,
} from './types.js';

const PARENT_KEYS: string[] = [Key.Prototype, Key.Mixins];
/** A computed key is not taken to reach these, nor the keys that no program spells. */
const HIDDEN_KEY = /^(?:\0(?!any)|__proto__$|prototype$|constructor$|#)/;

export function unseen(
  graph: Graph,
  node: Node,
  place: Place,
  token = UNKNOWN,
  note = '{} comes from code that we cannot see',
): Node {
  return graph.source(node, { kind: token === STRING ? 'parameter' : 'unseen', place, note }, token);
}

export function number(graph: Graph, node: Node, place: Place): Node {
  return graph.source(node, { kind: 'number', place }, NUMBER);
}

export function escape(graph: Graph, node: Node, exposure = Exposure.Escaped): void {
  if (node.exposure >= exposure) return;
  node.exposure = exposure;
  graph.watch(node, (token) => expose(graph, token, exposure));
}

export function expose(graph: Graph, token: Token, exposure = Exposure.Escaped): void {
  if (!token.place || token.model || token.exposure >= exposure || token.crowd === token) return;
  token.exposure = exposure;
  if (token.isFollowed) graph.rules.exposed(graph, token);
}

/** Unseen code may take any field, and give it another value. */
export function exposeFields(graph: Graph, token: Token): void {
  token.fields?.forEach((node, key) => exposeField(graph, token, key, node));
  token.lookups?.forEach((node, key) => exposeLookup(graph, token, key, node));
}

function exposeField(graph: Graph, token: Token, key: string, node: Node): void {
  const { exposure, kind } = token;
  if (key === 'constructor' || key[0] === '#') return;
  // Unseen code calls the methods of a prototype on its instances.
  if (kind === 'prototype')
    graph.watch(node, ({ function: method }) => {
      if (method?.facts.readsThis && !method.facts.isClass)
        graph.copy(graph.nodeAt(method.unit, method.facts.first + Slot.This), lookup(graph, token, Key.Heirs));
    });
  // By custom, such a member is no part of a library's interface.
  escape(graph, node, key[0] === '_' && key !== Key.Prototype ? Exposure.Escaped : exposure);
}

function exposeLookup(graph: Graph, { kind, place }: Token, key: string, node: Node): void {
  if (kind !== 'namespace' && (key === Key.Names || key.startsWith(Key.Element) || !HIDDEN_KEY.test(key)))
    unseen(graph, node, place!, UNKNOWN, 'code that we cannot see may change {}');
}

export function load(graph: Graph, base: Node, key: string, place: Place, into = graph.node(place)): Node {
  let hasText = false;
  graph.need(into, base);
  graph.watch(base, (token) => {
    const { kind } = token;
    const isText = token.place ? kind === 'data' || kind === 'blob' : token !== NUMBER;
    if (key === Key.Heirs && !token.place) return;
    if (isText && key === 'length' && !token.isOpaque) graph.add(into, NUMBER);
    else if (isText && (kind !== 'data' || token.model)) graph.add(into, token.model ? STRUCTURE : token.alone);
    if (isText && !hasText) graph.edge(into, { from: base, step: 'member', note: key, place });
    hasText ||= isText;
    if (kind === 'model') graph.rules.loadFromModel(graph, token, key, into, place);
    else if (kind === 'schema') {
      expose(graph, token);
      unseen(graph, into, place, FOREIGN);
    } else if (kind === 'regex' && key === 'source') {
      (token.spelledIn ??= []).push(into);
      expose(graph, token);
      unseen(graph, into, place, STRING);
    } else if (hasMethods(token) && /^(?:length|size|lastIndex)$/.test(key)) number(graph, into, place);
    else if (token.place) graph.copy(into.after(base), lookup(graph, token, key));
    if (hasMethods(token) && key === 'size') graph.copy(into, lookup(graph, token, key));
    const method = hasMethods(token) && borrowedMethod(key);
    if (method) graph.add(into, modelToken(graph, method, place));
  });
  return into;
}

/** The keys under which the code stores into this very node, as an object literal does. */
export function keysStoredIn({ unit, id }: Node): string[] {
  const { code, names } = unit.facts;
  const stores = id === 0 ? [] : unit.factsOf(id, 'using').filter((at) => code[at] === Op.Store && code[at + 2] === id);
  return [...new Set(stores.map((at) => names[code[at + 3]]))];
}

function hasMethods({ kind }: Token): boolean {
  return kind === 'array' || kind === 'map' || kind === 'regex';
}

export function modelToken(graph: Graph, model: NonNullable<Token['model']>, place: Place): Token {
  let token = graph.modelTokens.get(model);
  if (!token) {
    graph.modelTokens.set(model, (token = new Token(model.input ? 'data' : 'model', { ...place, owner: 0 })));
    token.model = model;
    if (graph.followedStates.has(stateBehind(model))) graph.follow(token);
  }
  return token;
}

export function store(graph: Graph, base: Node, key: string, value: Node, place: Place): void {
  graph.needIfOpen(value, base);
  graph.watch(base, (token) => storeIn(graph, token, key, value, place));
}

export function storeIn(graph: Graph, token: Token, key: string, value: Node, place: Place): void {
  if (token === STRING || token === NUMBER) return;
  if (!token.place || token.model) escape(graph, value, token === LIBRARY ? Exposure.Published : Exposure.Escaped);
  if (token.kind === 'model') graph.rules.storeInModel(graph, token, key, value, place);
  if (!token.place || (token.kind === 'model' && !token.model!.isShared)) return;
  const isNamed = token.kind !== 'namespace' && key[0] !== '\0' && !/^(?:\d+|__proto__)$/.test(key);
  const note = isNamed ? `it is kept as \`${key}\`` : undefined;
  graph.edge(field(graph, token, token.kind === 'blob' ? Key.Any : key), { from: value, place, note });
}

/**
 * A helper that serves a whole program gets thousands of objects, which would take quadratic time to keep apart. They
 * escape, and become one crowd. In a library, whose arguments end up in most of its objects, that has their fields by name.
 */
export function crowdOf(graph: Graph, token: Token): Token {
  if (token.crowd) return token.crowd;
  expose(graph, token);
  if (token.isCode) return (token.crowd = CODE);
  const library = graph.program.libraryOf(token.place!.unit);
  if (library === undefined || token.place!.unit.isBundle) return (token.crowd = OBJECTS);
  const kind = /^(?:array|map|data|blob)$/.test(token.kind) ? token.kind : 'object';
  const name = `${kind} ${library}`;
  let crowd = graph.crowds.get(name);
  if (!crowd) {
    graph.crowds.set(name, (crowd = new Token(kind, { ...token.place!, owner: 0 })));
    graph.follow(Object.assign(crowd, { crowd, exposure: Exposure.Escaped }));
  }
  token.crowd = crowd;
  graph.follow(token);
  token.fields?.forEach((node, key) => graph.copy(field(graph, crowd, key), node));
  return crowd;
}

function fieldNode(graph: Graph, token: Token): Node {
  const node = graph.node(token.place!);
  node.holder = token;
  return node;
}

export function field(graph: Graph, token: Token, key: string): Node {
  const fields = (token.fields ??= new Map<string, Node>());
  let node = fields.get(key);
  if (node) return node;
  fields.set(key, (node = fieldNode(graph, token)));
  const { lookups } = token;
  const keys = key === Key.Any || PARENT_KEYS.includes(key) ? [...(lookups?.keys() ?? [])] : readersOf(key);
  for (const each of keys) if (lookups?.has(each)) connect(graph, token, key, each);
  if (token.isFollowed && token.exposure) exposeField(graph, token, key, node);
  if (token.crowd === token) return node;
  if (token.crowd?.place) graph.copy(field(graph, token.crowd, key), node);
  if (PARENT_KEYS.includes(key)) graph.watch(node, (parent) => inherit(graph, token, parent));
  // The parent's methods run on this object, and its constructor may hand it on.
  if (PARENT_KEYS.includes(key) && token.isFollowed) graph.want(node);
  return node;
}

function readersOf(key: string): string[] {
  return [...new Set([key, Key.Any, Key.Names, Key.Element, Key.Element + key])];
}

export function wantParents(graph: Graph, { fields }: Token): void {
  for (const key of PARENT_KEYS) if (fields?.has(key)) graph.want(fields.get(key)!);
}

function inherit(graph: Graph, heir: Token, parent: Token): void {
  if (parent.crowd === parent || parent === CODE) expose(graph, heir);
  else if (parent.place && !parent.model) graph.copy(lookup(graph, parent, Key.Heirs), lookup(graph, heir, Key.Heirs));
  else if ((parent.isOpaque || parent.model) && heir.kind === 'prototype') expose(graph, heir);
}

/** What is read under a key: the field, those with a computed key, and the same of the parents. */
export function lookup(graph: Graph, token: Token, key: string): Node {
  const lookups = (token.lookups ??= new Map<string, Node>());
  let node = lookups.get(key);
  if (node) return node;
  const { kind, place } = token;
  const isLooped = key.startsWith(Key.Element);
  // Plain functions have a prototype that no code makes.
  if (key === 'prototype' && token.function && !token.function.facts.isClass) {
    const prototype = new Token('prototype', place);
    graph.add(field(graph, token, key), prototype);
    graph.add(field(graph, prototype, 'constructor'), token);
  }
  lookups.set(key, (node = fieldNode(graph, token)));
  if (key === Key.Heirs) return kind === 'prototype' ? node : graph.add(node, token);
  if (kind === 'data' && !token.model && key !== 'length') graph.copy(node, insideOf(graph, token));
  const isWide = key === Key.Any || key === Key.Names || key === Key.Element;
  const keys = isWide ? (token.fields?.keys() ?? []) : new Set([key.replace(Key.Element, ''), Key.Any, ...PARENT_KEYS]);
  for (const each of [...keys]) if (token.fields?.has(each)) connect(graph, token, each, key);
  if (token.isFollowed && token.exposure) exposeLookup(graph, token, key, node);
  // Its own code decides what a loop over it yields.
  if (isLooped && kind === 'instance') expose(graph, token);
  return node;
}

/** One token stands for all the objects within parsed data, however deep. */
function insideOf(graph: Graph, token: Token): Node {
  const inside = field(graph, token, Key.Inside);
  if (inside.tokens.length > 0) return inside;
  const inner = new Token('data', token.place);
  graph.add(field(graph, inner, Key.Inside), inner);
  return graph.add(inside, inner);
}

function connect(graph: Graph, token: Token, stored: string, read: string): void {
  const { kind, ownKeys } = token;
  const place = token.place!;
  const [from, into] = [token.fields!.get(stored)!, token.lookups!.get(read)!];
  const isLooped = read.startsWith(Key.Element);
  if (read === Key.Heirs) return;
  if (stored === read || Key.Element + stored === read) return void graph.copy(into, from);
  if (PARENT_KEYS.includes(stored)) {
    const isHidden = (stored === Key.Prototype && ownKeys?.includes(read)) || PARENT_KEYS.includes(read);
    return void (isHidden || load(graph, from, read, place, into));
  }
  if (isLooped && stored.startsWith('@@')) return expose(graph, token);
  if (HIDDEN_KEY.test(stored)) return;
  if (read === Key.Names) {
    if (stored !== Key.Any) graph.source(into, { kind: 'constant', text: stored, place }, STRING);
    return;
  }
  // A library walks over its own function's members to wrap or copy them, which would put all of them to use.
  if (read === Key.Any && token.function?.unit.installed) return;
  if (stored !== Key.Any)
    return void (((read === Key.Any && token.crowd !== token) || /^\d+$/.test(stored)) && graph.copy(into, from));
  if (isLooped || kind === 'table' || kind === 'blob' || /^\d+$/.test(read)) return void graph.copy(into, from);
  if (hasMethods(token) || HIDDEN_KEY.test(read)) return;
  // A computed key may be this one. To take that for granted would mix up all members, unless a stranger chooses the key.
  unseen(graph, into, place, FOREIGN, 'a member of {} is set under a computed key');
  graph.edge(into, { from, step: 'ifKeyIsChosen', operands: [field(graph, token, Key.Names)] });
  escape(graph, from);
}
