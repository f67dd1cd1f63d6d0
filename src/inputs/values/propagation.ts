// Works out the values of the nodes that lead to a question, with calls and returns matched: a value that enters a
// function by one call leaves it by that call alone (Reps, Horwitz and Sagiv, POPL 1995).
import { ANY_TEXT, either, keyOfShape, type Shape } from '../../flow/models/shape.js';
import type { Call, Edge, Node, Scope } from '../../flow/solve/types.js';
import { Agenda } from './agenda.js';
import { componentsBefore } from './components.js';
import { asRepeated, CONVERSIONS } from './conversions.js';
import { GUARDS } from './guards.js';
import type { Steps } from './operands.js';
import { STRINGS } from './strings.js';
import {
  blurred,
  compareTrails,
  covers,
  isBounded,
  isHostile,
  Kinds,
  rankOfValue,
  trailAt,
  valueOf,
  type Value,
} from './value.js';

const STEPS: Steps = { ...CONVERSIONS, ...GUARDS, ...STRINGS };
/** A longer run that a loop keeps raising is as good as none. */
const LONGEST_RUN = 64;
/** A node in a cycle that has this many states keeps neither the members nor the context of further ones. */
const MANY_STATES = 10;
const MAX_WIDENINGS = 3;

/** One kind of value in one parameter, with the calls that pass it. */
export interface Context {
  scope: Scope;
  entries: Map<Call, Set<State>>;
  /** The contexts of those entries. */
  callers: (Context | undefined)[];
  /** The states that have left it, and leave it again when it gets another entry. */
  leavers: Set<State>;
}

export interface State extends Value {
  kind: number;
  node: Node;
  context?: Context;
  isDue: boolean;
  widenings: number;
}

interface Held {
  states: State[];
  contexts?: Map<number, Context>;
  /** While its cycle is settled: the edges within it that start here, and those that have it as an operand. */
  uses?: [Edge, Node][];
  operandOf?: [Edge, Node][];
}

export class Propagation {
  private readonly held = new Map<Node, Held>();
  private readonly kinds = new Kinds();
  private readonly agenda = new Agenda<State>();
  private readonly dueEdges = new Set<[Edge, Node]>();
  private crossing?: State;

  /** Where only a stranger's text is asked for, other values serve as operands, and pass no call and no field. */
  constructor(private readonly isForHostile: boolean) {}

  /** The graph must have read the node. */
  statesAt(node: Node): readonly State[] {
    if (!this.held.has(node)) for (const component of componentsBefore(node, this.held)) this.settle(component);
    return this.valuesAt(node);
  }

  private readonly valuesAt = (node: Node): readonly State[] => this.held.get(node)!.states;

  private settle(nodes: readonly Node[]): void {
    const [first] = nodes;
    const isCyclic =
      nodes.length > 1 || first.edges.some(({ from, operands }) => from === first || operands?.includes(first));
    if (!isCyclic && this.isMereCopy(first)) return void this.held.set(first, this.held.get(first.edges[0].from)!);
    for (const node of nodes) this.held.set(node, { states: [], ...(isCyclic && { uses: [], operandOf: [] }) });
    const links = nodes.flatMap((node) => node.edges.map((edge): [Edge, Node] => [edge, node]));
    for (const link of isCyclic ? links : []) {
      const { from, step, operands = [] } = link[0];
      this.held.get(from)!.uses?.push(link);
      for (const operand of step === 'join' ? [from, ...operands] : operands)
        this.held.get(operand)!.operandOf?.push(link);
    }
    for (const node of nodes) for (const source of node.sources ?? []) this.add(node, valueOf(source), undefined);
    for (let due = links; due.length > 0; this.dueEdges.clear()) {
      for (const [edge, to] of due) for (const state of this.valuesAt(edge.from)) this.cross(edge, to, state);
      for (let state; (state = this.agenda.take());) {
        state.isDue = false;
        const { uses = [], states } = this.held.get(state.node)!;
        if (states.includes(state)) for (const [edge, to] of uses) this.cross(edge, to, state);
      }
      due = [...this.dueEdges];
    }
    for (const node of isCyclic ? nodes : [])
      Object.assign(this.held.get(node)!, { uses: undefined, operandOf: undefined });
  }

  private isMereCopy(node: Node): boolean {
    const { edges, sources, holder } = node;
    if (edges.length !== 1 || sources || holder) return false;
    const [{ from, step = 'same', note, enters, leaves }] = edges;
    return step === 'same' && note === undefined && !enters && !leaves && isSameScope(from, node);
  }

  private schedule(state: State): void {
    if (state.isDue || !this.held.get(state.node)!.uses) return;
    state.isDue = true;
    this.agenda.put(state, rankOfValue(state), state.trail.length);
  }

  private cross(edge: Edge, to: Node, state: State): void {
    const { step, enters, leaves, place, note } = edge;
    const { context, trail } = state;
    // No reader could agree with such a path, and what it holds is unknown anyway.
    if (state.input && state.origin !== 'local' && (to.isOfCrowd || (to.holder && to.hasCrowd))) return;
    if (this.isForHostile && (enters ?? leaves ?? to.holder) && !isHostile(state)) return;
    this.crossing = this.held.get(edge.from)!.uses && state;
    if (enters) return this.enter(edge, to, state);
    if (leaves && context && isSameScope(context.scope, edge.from)) {
      if (this.crossing) context.leavers.add(state);
      // What happened inside the function is of no use to a reader.
      for (const entry of context.entries.get(leaves) ?? [])
        this.move(
          leaves.result,
          to,
          entry.origin === state.origin && entry.input === state.input ? { ...state, trail: entry.trail } : state,
          entry.context,
        );
    } else if (leaves?.result.id) {
      this.move(
        edge.from,
        to,
        { ...state, trail: trailAt(leaves.place, 'it comes back from this call', trail) },
        context,
      );
    } else if (step === undefined) {
      this.move(edge.from, to, note === undefined ? state : { ...state, trail: trailAt(place!, note, trail) }, context);
    } else {
      const { from, operands = [] } = edge;
      const made = STEPS[step](state, { from, operands, place: place!, note: note!, valuesAt: this.valuesAt });
      for (const value of Array.isArray(made) ? made : made ? [made] : [])
        this.move(from, to, this.widened(value, state, edge), context);
    }
  }

  /** A step that makes a text longer, and gets its own result again, makes it as long as it is repeated. */
  private widened(value: Value, before: Value, { from, step, operands = [], place }: Edge): Value {
    const grows = isBounded(value) && value.shape.maxLength > before.shape.maxLength && value.type !== 'number';
    if (!grows || !this.held.get(from)!.uses || !GROWING.test(step!)) return value;
    const rounds = step === 'add' || step === 'concatenate' ? this.valuesAt(operands[1]) : [];
    const isOwn = rounds.length > 0 && rounds.every(({ origin }) => origin === 'local');
    const isSlight = before.type === 'number' || value.origin === 'local';
    const grown = isOwn || !isSlight ? value : asRepeated({ ...value, type: before.type }, place!);
    return { ...grown, type: value.type, shape: { ...value.shape, maxLength: Infinity, runs: [] } };
  }

  private enter({ enters: call, place }: Edge, to: Node, state: State): void {
    const contexts = (this.held.get(to)!.contexts ??= new Map<number, Context>());
    let context = contexts.get(state.kind);
    if (!context)
      contexts.set(state.kind, (context = { scope: to, entries: new Map(), callers: [], leavers: new Set() }));
    const entries = context.entries.get(call!) ?? new Set();
    if (!entries.has(state)) for (const leaver of context.leavers) this.schedule(leaver);
    context.entries.set(call!, entries.add(state));
    if (!context.callers.includes(state.context)) context.callers.push(state.context);
    this.add(to, { ...state, trail: trailInto(state, call!, to, place) }, context);
  }

  /** Outside its function a value belongs to the callers' own contexts. */
  private move(from: Node, to: Node, value: Value, context: Context | undefined): void {
    if (!context || (isSameScope(from, to) && !to.holder)) return this.add(to, value, context);
    const holds = (each: Context | undefined): boolean =>
      each?.scope.unit === to.unit && to.unit.nests(to.owner, each.scope.owner);
    const contexts = holds(context) ? [context] : context.callers;
    if (!contexts.every(holds)) return this.add(to, value, undefined);
    if (this.crossing && !holds(context)) context.leavers.add(this.crossing);
    for (const each of contexts) this.add(to, value, each);
    // An object or a closure of one call may be kept, and used by another.
    const trail = trailAt(value.trail.place, 'text from another call may be kept here');
    this.add(
      to,
      value.origin === 'local' || value.origin === 'unknown'
        ? value
        : { ...value, origin: 'unknown', input: undefined, escaping: undefined, trail },
      undefined,
    );
  }

  private add(node: Node, given: Value, within: Context | undefined): void {
    const held = this.held.get(node)!;
    const isFull = held.states.length >= (held.uses ? MANY_STATES : 4 * MANY_STATES);
    const context = isFull && held.uses ? undefined : within;
    for (const state of held.states) if ((!state.context || state.context === context) && covers(state, given)) return;
    const value = isFull ? blurred(given) : given;
    const kind = this.kinds.keyOf(value);
    let state = held.states.find((each) => each.kind === kind && each.context === context);
    if (!state) {
      const { origin, input, type, shape, otherwise, members, whole, escaping, trail } = value;
      state = {
        origin,
        input,
        type,
        shape,
        otherwise,
        members,
        whole,
        escaping,
        trail,
        kind,
        node,
        context,
        isDue: false,
        widenings: 0,
      };
      held.states = [
        ...held.states.filter((each) => (context && each.context !== context) || !covers(value, each)),
        state,
      ];
    } else {
      const shape = widest(state.shape, value.shape);
      const otherwise = value.otherwise && widest(state.otherwise!, value.otherwise);
      const whole = value.whole && widest(state.whole!, value.whole);
      const isShorter = held.uses
        ? value.trail.length < state.trail.length
        : compareTrails(value.trail, state.trail) < 0;
      const isWider = shape !== state.shape || otherwise !== state.otherwise || whole !== state.whole;
      if (isShorter) state.trail = value.trail;
      if (!isWider) return void (isShorter && this.schedule(state));
      Object.assign(state, { shape, otherwise, whole });
      // A shape that grows by one character at a time would go round a large cycle for each.
      if (held.uses && ++state.widenings > MAX_WIDENINGS)
        state.shape = { ...ANY_TEXT, maxLength: 4 ** Math.ceil(Math.log2(shape.maxLength + 1) / 2) - 1 };
    }
    this.schedule(state);
    for (const link of held.operandOf ?? []) this.dueEdges.add(link);
  }
}

const GROWING = /^(?:add|concat(?:enate)?|replace(?:All)?|lower|upper|encodeUri\w*|match|exec)$/;

/** The first, if it admits all that the second does. */
function widest(known: Shape, other: Shape): Shape {
  if (known === other || keyOfShape(known) === keyOfShape(other)) return known;
  const shape = either(known, other);
  const wide = { ...shape, runs: shape.runs.filter(({ max }) => max <= LONGEST_RUN) };
  return keyOfShape(wide) === keyOfShape(known) ? known : wide;
}

function isSameScope(a: Scope, b: Scope): boolean {
  return a.unit === b.unit && a.owner === b.owner;
}

/** A call that no code spells, as by a framework, is no step. */
export function trailInto(
  { trail }: Value,
  call: Call,
  { unit, owner }: Scope,
  parameter: Edge['place'],
): Value['trail'] {
  const { name, givenTo } = unit.facts.functions[owner];
  const isSpelled = call.isSpelled ?? call.result.id !== 0;
  const passed = isSpelled
    ? trailAt(call.place, `it is passed to ${name === '' || givenTo ? 'a function' : `\`${name}\``}`, trail)
    : trail;
  return parameter && (isSpelled || call.parent) ? trailAt(parameter, 'it is received as {}', passed) : passed;
}
