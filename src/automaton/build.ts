// IR to the ordered automaton, in two steps: a Thompson graph, and then every path through its empty steps as one move.
// Counted repeats are written out, so loosen large ones first. Backreferences must have been replaced.
import { allChars, complement, LINE_ENDS, type CharSet } from '../pattern/chars/char-set.js';
import { chars, type Anchor, type Look, type Node, type Repeat } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import { forEachNode, groupsIn } from '../pattern/walk.js';
import { Alphabet } from './alphabet.js';
import type { Automaton, Condition, Counter, Mark, Move, State, Track, Turn } from './automaton.js';
import type { Budget } from './budget.js';
import { stepBound } from './step-bound.js';

export interface BuildOptions {
  unicode: boolean;
  /** Record what each move does to the captures. */
  marks: boolean;
}

/** A lookaround that can never take more steps than this counts as one step. */
const CHEAP_LOOK_STEPS = 64;
const WORK_PER_STEP = 6;

/** `enter` and `leave` enclose an optional iteration that could be empty, which the engine refuses. */
type Step = { state: number } & (
  | { kind: 'consume'; set: CharSet; counter: Counter | undefined; next: Step }
  | { kind: 'fork'; options: Step[] }
  | { kind: 'enter'; loop: Span | undefined; mustConsume: boolean; next: Step }
  | { kind: 'leave'; next: Step }
  | { kind: 'count'; counter: Counter; turn: Turn; next: Step }
  | { kind: 'test'; condition: Condition; probe: Track | undefined; next: Step }
  | { kind: 'mark'; mark: Mark; next: Step }
  | { kind: 'accept' }
);

/** A path through empty steps that has not reached a character yet. */
interface Path {
  step: Step;
  guard: readonly Condition[];
  marks: readonly Mark[];
  loop: Span | undefined;
  mustConsume: boolean;
  /** The counter that it has last reset or raised. */
  counted: { counter: Counter; turn: Turn } | undefined;
}

const NO_STATE = -1;
const NONE: readonly never[] = [];
const MAYBE: Condition = { kind: 'maybe' };
const NOWHERE: Span = { start: 0, end: 0 };
const IN_LINE = [complement(LINE_ENDS, false), complement(LINE_ENDS, true)];

/** One automaton for all the roots, so that they share letters and state numbers. */
export function buildAutomaton(roots: readonly Node[], options: BuildOptions, budget: Budget): Automaton {
  const sets = new Set<CharSet>();
  for (const root of roots) {
    budget.spend(root.size * WORK_PER_STEP);
    forEachNode(root, (node) => {
      if (node.kind === 'chars') sets.add(node.set);
      else if (node.kind === 'boundary') sets.add(node.word);
      else if (node.kind === 'anchor' && node.multiline) sets.add(LINE_ENDS);
    });
  }
  return new Builder(new Alphabet(sets, options.unicode, budget), options, budget).build(roots);
}

class Builder {
  private readonly states: State[] = [];
  private readonly stepOfState: Step[] = [];
  private readonly tracks: Track[] = [];
  private readonly lookTracks = new Map<Look, Track>();
  private readonly before = new Map<CharSet, Track>();
  private readonly after = new Map<CharSet, Track>();
  /** Of the repeat whose steps are being made. */
  private counter: Counter | undefined;

  constructor(
    private readonly alphabet: Alphabet,
    private readonly options: BuildOptions,
    private readonly budget: Budget,
  ) {}

  build(nodes: readonly Node[]): Automaton {
    const roots = nodes.map((node) => this.track(node, false, false));
    for (let state = 0; state < this.states.length; state++) this.addMoves(this.states[state], this.stepOfState[state]);
    const { alphabet, states, tracks } = this;
    return { alphabet, states, tracks, roots, pastStart: this.before.get(allChars(alphabet.unicode)) };
  }

  private track(body: Node, backward: boolean, isAssertion: boolean): Track {
    const track: Track = { start: NO_STATE, backward, level: 0, isAssertion, exact: true };
    const outer = this.counter;
    this.counter = undefined;
    track.start = this.stateAt(this.steps(body, { state: NO_STATE, kind: 'accept' }, track), track, undefined);
    this.counter = outer;
    this.tracks.push(track);
    return track;
  }

  private stateAt(step: Step, track: Track, counter: Counter | undefined): number {
    if (step.state === NO_STATE) {
      step.state = this.states.push({ moves: [], track, counter }) - 1;
      this.stepOfState.push(step);
    }
    return step.state;
  }

  /** The steps that match `node` and then go on to `next`. */
  private steps(node: Node, next: Step, track: Track): Step {
    switch (node.kind) {
      case 'chars':
        return { state: NO_STATE, kind: 'consume', set: node.set, counter: this.counter, next };
      case 'sequence': {
        const { items } = node;
        for (let i = 0; i < items.length; i++)
          next = this.steps(items[track.backward ? i : items.length - 1 - i], next, track);
        return next;
      }
      case 'choice':
        return {
          state: NO_STATE,
          kind: 'fork',
          options: node.options.map((option) => this.steps(option, next, track)),
        };
      case 'repeat':
        return node.limit < Infinity ? this.limitedLoopSteps(node, next, track) : this.repeatSteps(node, next, track);
      case 'capture': {
        if (!this.options.marks) return this.steps(node.body, next, track);
        const body = this.steps(node.body, marked({ kind: 'close', group: node.group }, next), track);
        return marked({ kind: 'open', group: node.group }, body);
      }
      case 'look':
        return this.lookSteps(node, next, track);
      case 'anchor':
        return tested({ kind: 'look', track: askedBy(track, this.anchorTrack(node)), negate: true }, next);
      case 'boundary': {
        const before = askedBy(track, this.neighbour(node.word, true));
        return tested({ kind: 'boundary', before, after: this.neighbour(node.word, false), negate: node.negate }, next);
      }
      case 'maybe':
        track.exact = false;
        return tested(MAYBE, next);
      case 'backreference':
        throw new Error('a backreference must be replaced before the automaton is built');
    }
  }

  private repeatSteps(node: Repeat, exit: Step, track: Track): Step {
    const mustConsume = node.body.minLength === 0;
    const groups = this.options.marks ? groupsIn(node.body) : NONE;
    const iteration = (next: Step): Step => {
      const body = this.steps(node.body, next, track);
      return groups.length > 0 ? marked({ kind: 'reset', groups }, body) : body;
    };
    const optionalIteration = (next: Step): Step =>
      iteration(mustConsume ? { state: NO_STATE, kind: 'leave', next } : next);
    const optionsFor = (body: Step, loop: Span | undefined): Step[] => {
      const enter: Step = { state: NO_STATE, kind: 'enter', loop, mustConsume, next: body };
      return node.greedy ? [enter, exit] : [exit, enter];
    };

    let first = exit;
    let required = node.min;
    if (node.max === Infinity) {
      const fork: Step = { state: NO_STATE, kind: 'fork', options: [] };
      const body = optionalIteration(fork);
      fork.options = optionsFor(body, node);
      const sharesBody = required > 0 && !mustConsume;
      // A way in of its own keeps the state before the loop apart from the state inside it.
      first = sharesBody ? body : { ...fork };
      if (sharesBody) required--;
    } else {
      for (let i = node.min; i < node.max; i++) {
        first = { state: NO_STATE, kind: 'fork', options: optionsFor(optionalIteration(first), undefined) };
      }
    }
    for (; required > 0; required--) first = iteration(first);
    return first;
  }

  /** The loop's minimum is 0 or 1. */
  private limitedLoopSteps(node: Repeat, exit: Step, track: Track): Step {
    const mustConsume = node.body.minLength === 0;
    const fork: Step = { state: NO_STATE, kind: 'fork', options: [] };
    const outer = this.counter;
    const counter = (this.counter = { limit: node.limit });
    const body = this.steps(node.body, mustConsume ? { state: NO_STATE, kind: 'leave', next: fork } : fork, track);
    this.counter = outer;
    const iteration = (turn: Turn): Step => ({ state: NO_STATE, kind: 'count', counter, turn, next: body });
    const optionsFor = (turn: Turn): Step[] => {
      const enter: Step = { state: NO_STATE, kind: 'enter', loop: node, mustConsume, next: iteration(turn) };
      return node.greedy ? [enter, exit] : [exit, enter];
    };
    fork.options = optionsFor('later');
    return node.min > 0 ? iteration('first') : { state: NO_STATE, kind: 'fork', options: optionsFor('first') };
  }

  private lookSteps(look: Look, next: Step, asker: Track): Step {
    let track = this.lookTracks.get(look);
    if (!track) this.lookTracks.set(look, (track = this.track(look.body, look.behind, true)));
    if (this.options.marks && !look.negate && groupsIn(look.body).length > 0)
      next = marked({ kind: 'look', look, track }, next);
    const costly = !look.free && stepBound(look.body) > CHEAP_LOOK_STEPS;
    return tested(
      { kind: 'look', track: askedBy(asker, track), negate: look.negate },
      next,
      costly ? track : undefined,
    );
  }

  /** An anchor holds where this track does not match. */
  private anchorTrack({ side, multiline }: Anchor): Track {
    const { unicode } = this.alphabet;
    return this.neighbour(multiline ? IN_LINE[Number(unicode)] : allChars(unicode), side === 'start');
  }

  /** The track that matches where the character on one side is in the set. */
  private neighbour(set: CharSet, backward: boolean): Track {
    const known = backward ? this.before : this.after;
    let track = known.get(set);
    if (!track) known.set(set, (track = this.track(chars(set, NOWHERE), backward, true)));
    return track;
  }

  private addMoves({ moves, track }: State, from: Step): void {
    const pending: Path[] = [
      { step: from, guard: NONE, marks: NONE, loop: undefined, mustConsume: false, counted: undefined },
    ];
    for (let path = pending.pop(); path; path = pending.pop()) {
      let { step, guard, marks, loop, mustConsume, counted } = path;
      follow: for (;;) {
        this.budget.spend(WORK_PER_STEP + guard.length + marks.length);
        switch (step.kind) {
          case 'consume': {
            const letters = this.alphabet.lettersOf(step.set);
            if (letters === 0n) break follow;
            const target = this.stateAt(step.next, track, step.counter);
            const turn = counted && counted.counter === step.counter ? counted.turn : 'none';
            moves.push({ kind: 'consume', guard, letters, target, loop, turn, marks });
            break follow;
          }
          case 'accept':
            moves.push(emptyMove('accept', guard, NO_STATE, marks));
            break follow;
          case 'fork':
            for (let i = step.options.length - 1; i > 0; i--)
              pending.push({ step: step.options[i], guard, marks, loop, mustConsume, counted });
            step = step.options[0];
            continue;
          case 'enter':
            loop ??= step.loop;
            mustConsume ||= step.mustConsume;
            break;
          case 'count':
            counted = step;
            break;
          case 'leave':
            if (mustConsume) break follow;
            break;
          case 'test':
            if (step.probe) moves.push(emptyMove('probe', guard, step.probe.start, NONE));
            guard = [...guard, step.condition];
            break;
          case 'mark':
            marks = [...marks, step.mark];
        }
        step = step.next;
      }
    }
  }
}

function emptyMove(
  kind: 'accept' | 'probe',
  guard: readonly Condition[],
  target: number,
  marks: readonly Mark[],
): Move {
  return { kind, guard, letters: 0n, target, loop: undefined, turn: 'none', marks };
}

function marked(mark: Mark, next: Step): Step {
  return { state: NO_STATE, kind: 'mark', mark, next };
}

function tested(condition: Condition, next: Step, probe?: Track): Step {
  return { state: NO_STATE, kind: 'test', condition, probe, next };
}

function askedBy(asker: Track, asked: Track): Track {
  asker.level = Math.max(asker.level, asked.level + 1);
  asker.exact &&= asked.exact;
  return asked;
}
