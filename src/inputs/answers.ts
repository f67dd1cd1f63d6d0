// Answers questions about regexes from the flow graph of a program.
import { CallField, Op, Slot } from '../flow/facts.js';
import type { Program } from '../flow/link/program.js';
import type { Unit } from '../flow/link/unit.js';
import { ANY_TEXT } from '../flow/models/shape.js';
import { slotAt } from '../flow/solve/functions.js';
import type { Graph } from '../flow/solve/graph.js';
import { graphOf } from '../flow/solve/install.js';
import { followState } from '../flow/solve/modelled.js';
import { asText } from '../flow/solve/text.js';
import { Exposure, STRING, STRUCTURE, type Node, type Place, type Run, Token } from '../flow/solve/types.js';
import type { Span } from '../pattern/types.js';
import { hasOnlyWildcards } from '../sources/js/holes/escaping.js';
import { waysOf } from './provenance.js';
import type { Question, Trace } from './types.js';
import { originalOf } from './values/operands.js';
import { Propagation, trailInto, type State } from './values/propagation.js';
import {
  canHoldSyntax,
  compareTrails,
  isAnyText,
  isHostile,
  rankOfValue,
  trailAt,
  unknownAt,
  type Value,
} from './values/value.js';

export class Answers {
  readonly graph: Graph;
  private values: Propagation;

  constructor(program: Program, sources: readonly string[]) {
    this.graph = graphOf(program, sources);
    this.values = new Propagation(program.hasInstalled);
  }

  /** Undefined for code that has no facts, such as that of a template. Throws `GraphTooLarge`. */
  to(unit: Unit, question: Question): Trace | undefined {
    const { graph } = this;
    const trace = this.trace(unit, question);
    const mayHide =
      trace?.ways.some(({ channel }) => channel === 'request') &&
      !trace.ways.some(({ origin, shape }) => origin !== 'local' && isAnyText(shape));
    if (!mayHide || question.kind === 'pattern' || !graph.readsRequest || graph.followedStates.has('request'))
      return trace;
    // To follow the request through every handler is much work, and only what is written there can make it wider.
    followState(graph, 'request');
    this.values = new Propagation(graph.program.hasInstalled);
    return this.trace(unit, question);
  }

  private trace(unit: Unit, { kind, start, end, argument = 0 }: Question): Trace | undefined {
    const ops = kind === 'given' || kind === 'pattern' ? [Op.Call, Op.Store] : [Op.Call, Op.Regex];
    const [at] = unit.find(
      (code, each) => code[each + 6] === start && code[each + 7] === end && ops.includes(code[each]),
    );
    if (at === undefined) return undefined;
    const place = unit.placeOf(at);
    const node = (operand: number): Node => this.graph.nodeAt(unit, unit.facts.code[at + operand]);
    if (kind === 'regex')
      return { ways: waysOf(this.graph, [...this.inputsOf(node(1), place), ...this.inputsOfWholes(node(1))]) };
    if (kind === 'receiver') return { ways: waysOf(this.graph, this.ranOn(this.textOf(node(2), place), place)) };
    const { code } = unit.facts;
    const id = code[at] === Op.Store ? code[at + 1] : unit.list(code[at + 4])[CallField.Arguments + argument];
    const pattern = this.graph.nodeAt(unit, Math.abs(id ?? 0));
    if (kind === 'pattern') return this.injectionInto(pattern, node(2), place);
    // The model of the package runs whatever regex it finds in the place of the string.
    const token = new Token('regex', place);
    return { ways: waysOf(this.graph, this.inputsOf(this.graph.add(pattern, token), place, token)) };
  }

  private statesAt(node: Node): readonly State[] {
    this.graph.read(node);
    this.graph.solve();
    return this.values.statesAt(node);
  }

  private textOf(node: Node, place: Place): readonly State[] {
    return this.statesAt(asText(this.graph, node, place));
  }

  private ranOn(values: readonly Value[], place: Place): Value[] {
    const given = values.length > 0 ? values : [unknownAt(place, 'the input of {} was not found')];
    return given.map((value) => ({ ...value, trail: trailAt(place, 'the regex runs on it', value.trail) }));
  }

  private inputsOf(made: Node, place: Place, given?: Token): Value[] {
    const { graph } = this;
    graph.want(made);
    graph.solve();
    const token = given ?? made.tokens.find((each) => each.kind === 'regex' && each.place!.start === place.start);
    if (token) graph.follow(token);
    graph.solve();
    const runs = token?.runs ?? [];
    // Reading one input may bring other runs to light.
    for (const { input, regex } of runs) {
      graph.read(input);
      graph.want(regex);
      graph.solve();
    }
    const inputs = runs.flatMap((run) => {
      const states = this.statesAt(run.input);
      return states.length === 0
        ? this.ranOn([], run.place)
        : states
            .flatMap((state) => this.givenWith(token!, run, state))
            .flatMap((value) => this.ranOn([value], run.place));
    });
    if (
      token?.exposure === Exposure.Published &&
      !inputs.some(({ origin, shape }) => origin === 'library' && isAnyText(shape))
    )
      inputs.push({
        origin: 'library',
        type: 'string',
        shape: ANY_TEXT,
        trail: trailAt(place, 'the package exports this regex'),
      });
    else if (token?.exposure) inputs.push(unknownAt(place, 'this regex is given to code that we cannot see'));
    return inputs.length > 0 ? inputs : [unknownAt(place, 'no input of this regex was found')];
  }

  /** Those of the regexes that are built from its `source`, in a file that reads that. */
  private inputsOfWholes({ tokens }: Node): Value[] {
    const { graph } = this;
    const spelled = tokens.flatMap(({ spelledIn }) => spelledIn ?? []);
    return [...new Set(spelled.map(({ unit }) => unit))].flatMap((unit) => {
      const { code } = unit.facts;
      return unit
        .named(Op.Global, 'RegExp')
        .flatMap((global) => unit.factsOf(code[global + 1], 'using'))
        .flatMap((at) => {
          const id = code[at] === Op.Call ? unit.list(code[at + 4])[CallField.Arguments] : undefined;
          if (!id) return [];
          const pattern = graph.read(graph.nodeAt(unit, Math.abs(id)));
          graph.solve();
          const before = new Set([pattern]);
          for (const { edges } of before) for (const { from } of edges) before.add(from);
          const isWhole = tokens.some((token) => graph.has(pattern, token)) || spelled.some((node) => before.has(node));
          return isWhole ? this.inputsOf(graph.nodeAt(unit, code[at + 1]), unit.placeOf(at)) : [];
        });
    });
  }

  /** Where one call passes both the regex and the text, the texts of the other calls are none of its inputs. */
  private givenWith(token: Token, { regex }: Run, state: State): Value[] {
    let parameter = originalOf(regex);
    if (parameter.edges[0]?.step === 'same') parameter = originalOf(parameter.edges[0].from);
    const { context } = state;
    const isTogether = context?.scope.unit === parameter.unit && context.scope.owner === parameter.owner;
    if (!isTogether || (slotAt(parameter) ?? 0) < Slot.Parameters || !parameter.edges.every(({ enters }) => enters))
      return [state];
    return parameter.edges.flatMap(({ from, enters }) =>
      [...((this.graph.has(from, token) && context.entries.get(enters!)) || [])].map((entry) =>
        entry.origin === state.origin ? { ...state, trail: trailInto(entry, enters!, parameter, undefined) } : state,
      ),
    );
  }

  private injectionInto(pattern: Node, receiver: Node, place: Place): Trace {
    const harmfulAt = (node: Node): State[] =>
      this.textOf(node, place).filter((value) => isHostile(value) && canHoldSyntax(value));
    const harmful = harmfulAt(pattern);
    if (harmful.length === 0) return { ways: [] };
    const joins = ({ edges }: Node): Node['edges'] =>
      edges.filter(({ step }) => step === 'add' || step === 'concatenate');
    const [sums, pieces] = [new Set([pattern]), [] as Span[]];
    for (const sum of sums) {
      for (const { from, place: piece } of joins(sum)) {
        const raw = from.edges[0].from;
        if (joins(raw).length > 0) sums.add(raw);
        else if (harmfulAt(raw).length > 0) pieces.push({ start: piece!.start, end: piece!.end });
      }
    }
    const [shortest] = harmful.sort((a, b) => rankOfValue(a) - rankOfValue(b) || compareTrails(a.trail, b.trail));
    const trail = trailAt({ ...place, ...pieces[0] }, 'it becomes part of a pattern', shortest.trail);
    const isString = this.statesAt(receiver).some(
      ({ type, origin }) => (type === 'string' && origin !== 'unknown') || origin === 'remote',
    );
    const mayBeString = receiver.tokens.some(
      (token) => token.isOpaque || token === STRING || token === STRUCTURE || token.kind === 'data',
    );
    return {
      ways: waysOf(this.graph, [{ ...shortest, trail }]),
      pieces,
      isOnlyWildcards: harmful.every(({ escaping }) => hasOnlyWildcards(escaping)),
      receiver: isString ? 'string' : mayBeString ? 'unproved' : 'other',
    };
  }
}
