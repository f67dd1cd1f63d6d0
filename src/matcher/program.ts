// IR to instructions for the step-counting matcher. Counted repeats keep a counter, and are never written out.
import { CODE_POINT_LIMIT, NO_CHARS, overlaps, UNIT_LIMIT, type CharSet } from '../pattern/chars/char-set.js';
import type { Node, Pattern, Repeat } from '../pattern/ir.js';
import { forEachNode, groupsIn } from '../pattern/walk.js';

export const enum Op {
  Char,
  /** Try `next`, then `other`. */
  Fork,
  /** A fork that only one other fork leads to, so that its outcome is not worth remembering. */
  Alternative,
  /** Try an iteration at `next` and the exit at `other`, as the counter allows. */
  Count,
  /** Take all that a greedy counted repeat of one class can, and go on to `other`, its `RunExit`. */
  Run,
  /** Try `next` from the longest run that is not known to fail. It is also where such a try comes back to. */
  RunExit,
  ResetCount,
  /** Remember the position in `register`. */
  Remember,
  EndIteration,
  EndCapture,
  ClearCaptures,
  Look,
  Start,
  End,
  Boundary,
  Backreference,
  Match,
  /** Stands before and after each test of a program for tracing. `register` is the test's place in `tests`. */
  Probe,
}

/** One shape for every operation keeps the matcher's loop fast. */
export class Instruction {
  other: Instruction = this;
  set: CharSet = NO_CHARS;
  backward = false;
  /**
   * Negated, for an assertion; multiline, for an anchor; ignoring case, for a backreference; greedy, for a count; only
   * its text matters, for the end of a capture; the test has passed, for a probe.
   */
  flag = false;
  /** For a lookaround: it leaves no captures behind that matter. */
  onlyOutcome = false;
  /** For a run. */
  min = 0;
  max = 0;
  register = -1;
  groups: readonly number[] = NO_CHARS;
  loop: Loop | undefined = undefined;
  /** For a fork or a count: its number among those. */
  choice = -1;
  next: Instruction;

  constructor(
    readonly op: Op,
    next: Instruction | undefined,
  ) {
    this.next = next ?? this;
  }
}

/** A loop that has registers. On a fork it is the innermost such loop around it. */
export interface Loop {
  min: number;
  max: number;
  /** The register with the number of iterations so far, or -1. */
  counter: number;
  /** The register with the position where this iteration began, or -1 if it cannot be empty. */
  entry: number;
  backward: boolean;
  outer: Loop | undefined;
}

export interface Program {
  first: Instruction;
  pattern: Pattern;
  choices: number;
  /** Group g has its start in register 3g, its end in 3g + 1, and where it was opened in 3g + 2. */
  registers: number;
  /** The registers that a backreference depends on. */
  referenced: readonly number[];
  /** Only for tracing. */
  tests: readonly Node[];
}

/** A program that is only for counting steps runs faster, and reports no true captures. One for tracing has probes. */
type Purpose = 'matching' | 'counting' | 'tracing';

export function compileProgram(pattern: Pattern, purpose: Purpose = 'matching'): Program {
  const referenced = new Set<number>();
  if (pattern.hasBackreference) {
    forEachNode(pattern.root, (node) => {
      if (node.kind === 'backreference') for (const group of node.groups) referenced.add(group);
    });
  }
  const compiler = new Compiler(pattern, 3 * (pattern.groupNames.length + 1), purpose);
  const first = compiler.compile(pattern.root, new Instruction(Op.Match, undefined), {
    backward: false,
    loop: undefined,
  });
  const { choices, registers, tests } = compiler;
  return {
    first,
    pattern,
    choices,
    registers,
    tests,
    referenced: [...referenced].flatMap((g) => [3 * g, 3 * g + 1, 3 * g + 2]),
  };
}

/** Smaller counts are as quick to step through. */
const MIN_RUN = 9;
const WIDE_OR_HALF: CharSet = [0xd800, 0xe000, UNIT_LIMIT, CODE_POINT_LIMIT];
const TESTS: readonly Node['kind'][] = ['chars', 'look', 'anchor', 'boundary', 'backreference'];

interface Place {
  backward: boolean;
  loop: Loop | undefined;
}

class Compiler {
  choices = 0;
  readonly tests: Node[] = [];
  private readonly needsCaptures: boolean;

  constructor(
    private readonly pattern: Pattern,
    public registers: number,
    private readonly purpose: Purpose,
  ) {
    this.needsCaptures = purpose !== 'counting' || pattern.hasBackreference;
  }

  compile(node: Node, next: Instruction, place: Place): Instruction {
    if (this.purpose !== 'tracing' || !TESTS.includes(node.kind)) return this.compileBare(node, next, place);
    const register = this.tests.push(node) - 1;
    const passed = instruction(Op.Probe, next, { register, flag: true });
    return instruction(Op.Probe, this.compileBare(node, passed, place), { register, backward: place.backward });
  }

  private compileBare(node: Node, next: Instruction, place: Place): Instruction {
    const { backward } = place;
    switch (node.kind) {
      case 'chars': {
        const char = new Instruction(Op.Char, next);
        char.set = node.set;
        char.backward = backward;
        return char;
      }
      case 'sequence': {
        const { items } = node;
        for (let i = 0; i < items.length; i++)
          next = this.compile(items[backward ? i : items.length - 1 - i], next, place);
        return next;
      }
      case 'choice': {
        const options = node.options.map((option) => this.compile(option, next, place));
        const [first, ...later] = options;
        const rest = later.reduceRight((other, option) => instruction(Op.Alternative, option, { other }));
        return this.choice(Op.Fork, first, rest, place.loop);
      }
      case 'repeat':
        return this.run(node, next, place) ?? this.repeat(node, next, place);
      case 'capture': {
        if (!this.needsCaptures) return this.compile(node.body, next, place);
        const end = instruction(Op.EndCapture, next, { register: 3 * node.group, flag: this.purpose === 'counting' });
        return instruction(Op.Remember, this.compile(node.body, end, place), { register: 3 * node.group + 2 });
      }
      case 'look': {
        const other = this.compile(node.body, new Instruction(Op.Match, undefined), {
          backward: node.behind,
          loop: undefined,
        });
        const onlyOutcome = node.negate || !this.needsCaptures || groupsIn(node.body).length === 0;
        return instruction(Op.Look, next, { other, flag: node.negate, onlyOutcome });
      }
      case 'anchor':
        return instruction(node.side === 'start' ? Op.Start : Op.End, next, { flag: node.multiline });
      case 'boundary':
        return instruction(Op.Boundary, next, { set: node.word, flag: node.negate });
      case 'backreference':
        return instruction(Op.Backreference, next, { groups: node.groups, flag: node.ignoreCase, backward });
      case 'maybe':
        throw new Error('only a pattern as written can be matched, not a model of one');
    }
  }

  /** Only where what follows fails or succeeds by the position alone. */
  private run({ body, min, max, greedy }: Repeat, exit: Instruction, place: Place): Instruction | undefined {
    if (body.kind !== 'chars' || !greedy || max < MIN_RUN || max === Infinity) return undefined;
    if (this.purpose === 'tracing') return undefined;
    const { hasBackreference, unicode } = this.pattern;
    if (place.backward || place.loop || hasBackreference || (unicode && overlaps(body.set, WIDE_OR_HALF)))
      return undefined;
    const fields = { set: body.set, min, max, choice: this.choices++ };
    return instruction(Op.Run, exit, { ...fields, other: instruction(Op.RunExit, exit, fields) });
  }

  private repeat({ body, min, max, greedy }: Repeat, exit: Instruction, place: Place): Instruction {
    const canBeEmpty = body.minLength === 0;
    const counted = min > (canBeEmpty ? 0 : 1) || (max > 1 && max < Infinity);
    let loop = place.loop;
    if (counted || canBeEmpty) {
      loop = {
        min,
        max,
        counter: counted ? this.registers++ : -1,
        entry: canBeEmpty ? this.registers++ : -1,
        backward: place.backward,
        outer: loop,
      };
    }
    const head = this.choice(counted ? Op.Count : Op.Fork, exit, exit, counted ? loop : place.loop);
    let last = max === 1 && !counted ? exit : head;
    if (loop !== place.loop) last = instruction(Op.EndIteration, last, { loop });
    let iteration = this.compile(body, last, { backward: place.backward, loop });
    const groups = this.needsCaptures ? groupsIn(body) : NO_CHARS;
    if (groups.length > 0) iteration = instruction(Op.ClearCaptures, iteration, { groups });
    if (canBeEmpty) iteration = instruction(Op.Remember, iteration, { register: loop!.entry });

    head[greedy || counted ? 'next' : 'other'] = iteration;
    head.flag = greedy;
    if (counted) return instruction(Op.ResetCount, head, { register: loop!.counter });
    return min === 1 ? iteration : head;
  }

  private choice(op: Op, next: Instruction, other: Instruction, loop: Loop | undefined): Instruction {
    return instruction(op, next, { other, loop, choice: this.choices++ });
  }
}

function instruction(op: Op, next: Instruction, fields: Partial<Instruction>): Instruction {
  return Object.assign(new Instruction(op, next), fields);
}
