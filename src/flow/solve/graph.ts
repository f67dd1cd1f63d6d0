// A points-to analysis that does only the work which a question needs (after Heintze and Tardieu, PLDI 2001). To know
// what a node holds, its definitions are looked at: it is *wanted*. To know where an object goes, the uses of each node
// that holds it are looked at: it is *followed*. Each of the two calls for the other at fields and at calls.
import type { Guesses } from '../link/guesses.js';
import type { Program } from '../link/program.js';
import type { Unit } from '../link/unit.js';
import { stateBehind, type State } from '../models/index.js';
import type { Model } from '../models/model.js';
import { FOREIGN, Node, type Call, type Edge, type Place, type Scope, type Source, type Token } from './types.js';

/** The one limit: nodes, edges and the tokens in nodes together. */
export const MAX_GRAPH_SIZE = 10_000_000;
const FEW_TOKENS = 12;
/** A node that is offered more takes their crowd instead: as it is, and beside a crowd. A table of functions is worth room. */
const ROOM = { objects: [24, 3], functions: [1000, 8], packages: 1 };
const MERGED = '{} is one of many objects that meet in one place';

export class GraphTooLarge extends Error {}

export type Primitive = (graph: Graph, call: Call, values: Node[]) => Node;

/** The parts of the solver reach each other through these. */
export interface Rules {
  /** Adds the facts that define, or use, a node of a file. */
  define(graph: Graph, node: Node): void;
  use(graph: Graph, node: Node): void;
  install(graph: Graph, unit: Unit, at: number): void;
  functionToken(graph: Graph, unit: Unit, index: number): Token;
  followed(graph: Graph, token: Token): void;
  ofSchemas: Record<string, Primitive>;
  resultOf(graph: Graph, summary: string, call: Call, self: Node): Node;
  crowdOf(graph: Graph, token: Token): Token;
  /** What unseen code may do with a followed token. */
  exposed(graph: Graph, token: Token): void;
  call(graph: Graph, callee: Node, call: Call): void;
  callMethod(graph: Graph, call: Call): void;
  loadFromModel(graph: Graph, token: Token, key: string, into: Node, place: Place): void;
  storeInModel(graph: Graph, token: Token, key: string, value: Node, place: Place): void;
}

export class Graph {
  readonly modelTokens = new Map<Model, Token>();
  readonly packages = new Map<string, Token>();
  readonly crowds = new Map<string, Token>();
  readonly functionTokens = new Map<Node, Token>();
  /** Nodes that the whole program shares, by name. */
  readonly shared = new Map<string, Node>();
  /** For each file, which of its facts are in the graph. */
  readonly installed: Uint8Array[] = [];
  /** For when nothing else is left to do, in order of rank. Each assumes the worst of something that stayed empty. */
  readonly fallbacks: [(() => void)[], (() => void)[]] = [[], []];
  /** The tokens of the models that lead to these are followed, from all the places that can give one. */
  readonly followedStates = new Set<State | undefined>();
  /** A request was read, so what is known of its parts holds only once it has been followed. */
  readsRequest = false;
  readonly handlers: Node[] = [];
  size = 0;
  private readonly nodes: (Node | undefined)[][] = [];
  private readonly toWant: Node[] = [];
  private readonly toRead: Node[] = [];
  private readonly toOpen: Node[] = [];
  private readonly toFollow: Token[] = [];
  private toSend: Node[] = [];

  constructor(
    readonly program: Program,
    readonly guesses: Guesses,
    /** The sources that the config names, by their first name. */
    readonly ownSources: ReadonlyMap<string, Model>,
    readonly rules: Rules,
  ) {}

  /** For 0, a node that holds nothing. */
  nodeAt(unit: Unit, id: number): Node {
    const { owners } = unit.facts;
    if (id === 0) return this.node({ unit, owner: 0 });
    const nodes = (this.nodes[unit.index] ??= new Array<Node | undefined>(owners.length));
    return (nodes[id] ??= (this.grow(), new Node(unit, owners[id], id)));
  }

  node({ unit, owner }: Scope): Node {
    this.grow();
    return new Node(unit, owner);
  }

  nodeWith(token: Token, scope: Scope): Node {
    return this.add(this.node(scope), token);
  }

  /** True the first time. */
  once(key: unknown, done: Set<unknown>): boolean {
    return done.size < done.add(key).size;
  }

  has(node: Node, token: Token): boolean {
    return node.members?.has(token) ?? node.tokens.includes(token);
  }

  add(node: Node, token: Token): Node {
    if (this.has(node, token) || this.isCovered(node, token)) return node;
    if (token.package && ++node.packages > ROOM.packages) return this.add(node, FOREIGN);
    if (token.isMergeable && this.isFull(node, token)) {
      const { place } = token as Required<Token>;
      if (!node.sources?.some(({ kind }) => kind === 'unseen'))
        this.source(node, { kind: 'unseen', place, note: MERGED });
      for (const each of [...node.tokens, token])
        if (each.isMergeable && each.isCode === token.isCode) this.add(node, this.rules.crowdOf(this, each));
      return node;
    }
    this.grow();
    if (node.tokens.push(token) === node.sent + 1) this.toSend.push(node);
    node.hasCrowd ||= token.crowd === token;
    if (node.members) node.members.add(token);
    else if (node.tokens.length > FEW_TOKENS) node.members = new Set(node.tokens);
    if (token.isFollowed) this.open(node);
    else if (token.place) token.holders.push(node);
    return node;
  }

  source(node: Node, source: Source, token?: Token): Node {
    (node.sources ??= []).push(source);
    return token ? this.add(node, token) : node;
  }

  copy(to: Node, from: Node): Node {
    return to === from ? to : this.edge(to, { from });
  }

  edge(to: Node, edge: Edge): Node {
    const { from } = edge;
    this.grow();
    to.edges.push(edge);
    if (to.isRead) this.readAlong(edge);
    if (edge.step !== undefined) return to;
    (from.targets ??= []).push(to);
    if (edge.enters) to.callers++;
    if (to.isWanted) this.want(from);
    for (let index = 0; index < from.sent; index++) this.pass(from.tokens[index], from, to);
    return to;
  }

  watch(node: Node, watcher: (token: Token) => void): void {
    this.grow();
    (node.watchers ??= []).push(watcher);
    for (let index = 0, { sent } = node; index < sent; index++)
      if (!this.isCovered(node, node.tokens[index])) watcher(node.tokens[index]);
  }

  /** `to` gets what `choose` makes of each token of `from`, and none of its text. */
  filter(to: Node, from: Node, choose: (token: Token) => Token | false | undefined): Node {
    this.need(to, from);
    this.watch(from, (token) => {
      const chosen = choose(token);
      if (chosen) this.add(to.after(from), chosen);
    });
    return to;
  }

  need(node: Node, needed: Node): void {
    if (node.isWanted) this.want(needed);
    else (node.needs ??= []).push(needed);
  }

  needIfOpen(node: Node, needed: Node): void {
    if (node.isOpen) this.want(needed);
    else (node.needsIfOpen ??= []).push(needed);
  }

  /** Once nothing else is left to do, and if the node is wanted by then. */
  atLast(node: Node, fallback: () => void): void {
    if (node.isWanted) this.fallbacks[1].push(fallback);
    else (node.whenWanted ??= []).push(fallback);
  }

  want(node: Node): Node {
    if (!node.isWanted) this.toWant.push(node);
    node.isWanted = true;
    return node;
  }

  read(node: Node): Node {
    if (!node.isRead) this.toRead.push(node);
    node.isRead = true;
    return this.want(node);
  }

  follow(token: Token): void {
    if (token.isFollowed || !token.place) return;
    if (stateBehind(token.model) === 'request' && !this.followedStates.has('request'))
      return void (this.readsRequest = true);
    token.isFollowed = true;
    this.toFollow.push(token);
  }

  /** Works until every question that was asked so far has its whole answer. */
  solve(): void {
    for (;;) {
      while (this.step());
      const due = this.fallbacks.find(({ length }) => length > 0);
      if (!due) return;
      for (const fallback of due.splice(0)) fallback();
    }
  }

  /** Its crowd is there too, and stands for it. */
  private isCovered(node: Node, token: Token): boolean {
    const { crowd, kind } = token;
    // To take a crowd for the request would make a source of every member with a computed key.
    // In an installed package, such a member is no source.
    if (kind === 'model') return node.hasCrowd && !node.unit.installed;
    return crowd !== undefined && crowd !== token && this.has(node, crowd);
  }

  private isFull(node: Node, { isCode, kind }: Token): boolean {
    const { isOfCrowd } = node;
    if (
      node.unit.isBundle &&
      !isCode &&
      kind !== 'namespace' &&
      kind !== 'exports' &&
      kind !== 'data' &&
      kind !== 'blob'
    )
      return true;
    if (isCode)
      return ++node.functions > ROOM.functions[Number((node.hasCrowd || node.objects > ROOM.objects[1]) && !isOfCrowd)];
    return (
      isOfCrowd ||
      ++node.objects > (node.hasCrowd ? ROOM.objects[1] : ROOM.objects[0] + Math.max(node.callers, node.room))
    );
  }

  private step(): boolean {
    const { toWant, toRead, toOpen, toFollow, toSend, rules } = this;
    if (toWant.length + toRead.length + toOpen.length + toFollow.length + toSend.length === 0) return false;
    for (let node; (node = toRead.pop());) for (const edge of node.edges) this.readAlong(edge);
    for (let node; (node = toWant.pop());) {
      for (const { from, step } of node.edges) {
        if (step === undefined) for (const token of this.want(from).tokens) this.pass(token, from, node);
      }
      node.needs?.splice(0).forEach((needed) => this.want(needed));
      node.whenWanted?.splice(0).forEach((fallback) => this.fallbacks[1].push(fallback));
      if (node.holder) this.follow(node.holder);
      if (node.id !== 0) rules.define(this, node);
    }
    for (let token; (token = toFollow.pop());) {
      for (const holder of token.holders.splice(0)) {
        this.open(holder);
        for (const target of holder.targets ?? []) this.pass(token, holder, target);
      }
      rules.followed(this, token);
    }
    for (let node; (node = toOpen.pop());) {
      node.needsIfOpen?.splice(0).forEach((needed) => this.want(needed));
      if (node.holder) this.follow(node.holder);
      if (node.id !== 0) rules.use(this, node);
    }
    const due = this.toSend;
    this.toSend = [];
    for (const node of due) this.send(node);
    return true;
  }

  private send(node: Node): void {
    while (node.sent < node.tokens.length) {
      const token = node.tokens[node.sent++];
      if (this.isCovered(node, token)) continue;
      const { targets, watchers } = node;
      // Those that are added meanwhile have seen this token.
      const count = watchers?.length ?? 0;
      if (targets) for (const target of targets) this.pass(token, node, target);
      for (let index = 0; index < count; index++) watchers![index](token);
    }
  }

  private pass(token: Token, from: Node, to: Node): void {
    if ((to.isWanted || token.isFollowed) && !this.isCovered(from, token)) this.add(to.after(from), token);
  }

  private open(node: Node): void {
    if (!node.isOpen) this.toOpen.push(node);
    node.isOpen = true;
  }

  private readAlong({ from, operands }: Edge): void {
    this.read(from);
    operands?.forEach((operand) => this.read(operand));
  }

  private grow(): void {
    if (++this.size > MAX_GRAPH_SIZE) throw new GraphTooLarge();
  }
}
