// What does a backtracking engine do on this input, and in how many steps?
//
// A matcher that follows the ECMAScript semantics, and never runs the pattern on V8. It remembers how many steps each
// failed choice took, and adds that number when the choice comes up again. So it counts a run of 10^30 steps exactly
// as the engine would take them, for about (pattern size × input length) of real work.
import type { Budget } from '../automaton/budget.js';
import { sameIgnoringCase } from '../pattern/chars/case-folding.js';
import { hasChar, LINE_ENDS } from '../pattern/chars/char-set.js';
import type { Span } from '../pattern/types.js';
import { Op, type Instruction, type Loop, type Program } from './program.js';
import { RunExits } from './run-exits.js';
import { extend, StepMemory, type Situation } from './step-memory.js';

/** The span of the whole match, then of each group. */
export type Match = [Span, ...(Span | undefined)[]];

const FAILED = -1;
/** Work is paid for in batches, to keep the budget out of the inner loop. */
const BATCH = 1024;
const MAX_SHARED_CAPTURE = 32;

export class Matcher {
  /** The steps that an engine without memory would have taken so far. */
  steps = 0;
  private unpaid = 0;
  private readonly unicode: boolean;
  private readonly registers: number[];
  /** Pairs of a register and its earlier value. */
  private readonly trail: number[] = [];
  /** One more than the steps that each choice took: positive to fail, negative to succeed. */
  protected readonly outcomes: Pick<StepMemory, 'get' | 'set'> = new StepMemory();
  /** Hears each probe of a program for tracing. */
  protected onProbe: ((probe: Instruction, position: number) => void) | undefined;
  // The stack of open choices. One whose `resume` is undefined has tried both ways.
  private readonly resume: (Instruction | undefined)[] = [];
  private readonly situations: Situation[] = [];
  private readonly positions: number[] = [];
  private readonly trailLengths: number[] = [];
  private readonly stepsBefore: number[] = [];
  // For the choices on it that are runs.
  private readonly shortestExits: number[] = [];
  private readonly stepsAtExits: number[] = [];
  /** By the number of the choice. */
  private readonly runs: (RunExits | undefined)[] = [];

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly budget: Budget,
  ) {
    budget.spend(20 + (program.registers >> 2));
    this.unicode = program.pattern.unicode;
    this.registers = new Array<number>(program.registers).fill(-1);
  }

  exec(from: number): Match | null {
    if (this.unicode && from > 0 && this.text.codePointAt(from - 1)! > 0xffff) from--;
    for (let start = from; start <= this.text.length; start = this.after(start)) {
      const match = this.attempt(start);
      if (match || this.program.pattern.sticky) return match;
    }
    return null;
  }

  /** The match that begins at exactly this index. */
  attempt(start: number): Match | null {
    const end = this.run(this.program.first, start, 0, false);
    if (end === FAILED) return null;
    const match: Match = [{ start, end }];
    for (let group = 1; group <= this.program.pattern.groupNames.length; group++) {
      const groupStart = this.registers[3 * group];
      match.push(groupStart < 0 ? undefined : { start: groupStart, end: this.registers[3 * group + 1] });
    }
    this.budget.spend(match.length);
    this.undoTo(0);
    return match;
  }

  /** Every match, as `replace` with the g flag finds them. */
  execAll(from = 0): Match[] {
    const matches: Match[] = [];
    for (let match = this.exec(from); match;) {
      matches.push(match);
      const { start, end } = match[0];
      match = this.exec(end === start ? this.after(end) : end);
    }
    return matches;
  }

  /**
   * Where the match ends. The stack of choices below `floor` belongs to the callers. With `onlyOutcome` nobody needs
   * the end or the captures, so successes are remembered as well.
   */
  private run(first: Instruction, start: number, floor: number, onlyOutcome: boolean): number {
    const { text, registers } = this;
    const trailAtStart = this.trail.length;
    let top = floor;
    let at = first;
    let position = start;
    for (;;) {
      if (++this.unpaid === BATCH) {
        this.unpaid = 0;
        this.budget.spend(2 * BATCH);
      }
      let next: Instruction | undefined = at.next;
      switch (at.op) {
        case Op.Char: {
          this.steps++;
          const char = at.backward ? this.charBefore(position) : this.charAt(position);
          if (char < 0 || !hasChar(at.set, char)) next = undefined;
          else position += (char > 0xffff ? 2 : 1) * (at.backward ? -1 : 1);
          break;
        }
        case Op.Run:
        case Op.Count:
        case Op.Fork: {
          let second: Instruction | undefined = at.other;
          if (at.op === Op.Count) {
            const count = registers[at.loop!.counter];
            if (count >= at.loop!.max) {
              next = second;
              break;
            }
            // A required iteration is no choice, but its failure is worth remembering too.
            if (count < at.loop!.min) second = undefined;
            else if (!at.flag) {
              next = second;
              second = at.next;
            }
          }
          const situation =
            at.loop || this.program.referenced.length > 0
              ? this.situationAt(at, position)
              : position * this.program.choices + at.choice;
          const known = this.outcomes.get(situation);
          if (known !== 0) {
            this.steps += Math.abs(known) - 1;
            if (known < 0) return this.succeed(floor, top, position);
            next = undefined;
            break;
          }

          this.resume[top] = second;
          this.situations[top] = situation;
          this.positions[top] = position;
          this.trailLengths[top] = this.trail.length;
          this.stepsBefore[top++] = this.steps;
          if (at.op !== Op.Run) break;
          position = this.enterRun(at, position, top - 1);
          if (position === FAILED) next = undefined;
          break;
        }
        case Op.RunExit:
          position = this.retryRun(at, position, top - 1);
          if (position === FAILED) next = undefined;
          break;
        case Op.Alternative:
          // The fork before it is on top of the stack, at this very position, and has no other way left.
          this.resume[top - 1] = at.other;
          break;
        case Op.Look: {
          this.steps++;
          const matched = this.run(at.other, position, top, at.onlyOutcome) !== FAILED;
          if (matched === at.flag) next = undefined;
          break;
        }
        case Op.Start:
        case Op.End: {
          this.steps++;
          const beside = at.op === Op.Start ? position - 1 : position;
          if (beside >= 0 && beside < text.length && !(at.flag && hasChar(LINE_ENDS, text.charCodeAt(beside))))
            next = undefined;
          break;
        }
        case Op.Boundary:
          this.steps++;
          if ((hasChar(at.set, this.charBefore(position)) === hasChar(at.set, this.charAt(position))) !== at.flag)
            next = undefined;
          break;
        case Op.Backreference:
          position = this.backreference(at, position);
          if (position === FAILED) next = undefined;
          break;
        case Op.Match:
          return onlyOutcome ? this.succeed(floor, top, position) : position;
        default:
          if (!this.updateRegisters(at, position)) next = undefined;
      }

      while (next === undefined) {
        if (top === floor) {
          this.undoTo(trailAtStart);
          return FAILED;
        }
        next = this.resume[top - 1];
        if (next) {
          this.resume[top - 1] = undefined;
          position = this.positions[top - 1];
          this.undoTo(this.trailLengths[top - 1]);
        } else {
          this.remember(--top, 1);
        }
      }
      at = next;
    }
  }

  private enterRun(run: Instruction, position: number, frame: number): number {
    if (!this.runs[run.choice]) this.budget.spend(20 + (this.text.length >> 1));
    const exits = (this.runs[run.choice] ??= new RunExits(run.set, this.text));
    const length = Math.min(exits.runLengthAt(position), run.max);
    this.steps += length < run.max ? length + 1 : length;
    this.shortestExits[frame] = position + run.min;
    return this.nextExit(run.other, position + length, frame);
  }

  private retryRun(exit: Instruction, failed: number, frame: number): number {
    this.runs[exit.choice]!.addFailure(failed, this.steps - this.stepsAtExits[frame] || 0);
    return this.nextExit(exit, failed - 1, frame);
  }

  /** Where to go on after a run, from `longest` down. The places that are passed over are charged as if tried. */
  private nextExit(exit: Instruction, longest: number, frame: number): number {
    const shortest = this.shortestExits[frame];
    this.resume[frame] = undefined;
    if (longest < shortest) return FAILED;
    const exits = this.runs[exit.choice]!;
    const untried = exits.untriedFrom(longest);
    if (untried < longest) this.steps += exits.stepsBetween(Math.max(untried, shortest - 1), longest);
    if (untried < shortest) return FAILED;
    this.resume[frame] = exit;
    this.positions[frame] = untried;
    this.stepsAtExits[frame] = this.steps;
    return untried;
  }

  private succeed(floor: number, top: number, position: number): number {
    while (top > floor) this.remember(--top, -1);
    return position;
  }

  private remember(index: number, sign: 1 | -1): void {
    // Past the largest number the difference is not a number.
    const taken = this.steps - this.stepsBefore[index] || 0;
    this.outcomes.set(this.situations[index], sign * (taken + 1));
  }

  /** False where the instruction ends an empty iteration, which fails and counts as a step. */
  private updateRegisters(at: Instruction, position: number): boolean {
    const { registers } = this;
    switch (at.op) {
      case Op.EndIteration: {
        const { counter, entry, min, max } = at.loop!;
        const count = counter < 0 ? 0 : registers[counter];
        if (entry >= 0 && registers[entry] === position && count >= min) {
          this.steps++;
          return false;
        }
        // Past the minimum of an unbounded loop, all counts are alike.
        if (counter >= 0 && (count < min || max < Infinity)) this.assign(counter, count + 1);
        break;
      }
      case Op.EndCapture: {
        const opened = registers[at.register + 2];
        const length = Math.abs(position - opened);
        const start = at.flag ? this.firstCopyOf(Math.min(opened, position), length) : Math.min(opened, position);
        this.assign(at.register, start);
        this.assign(at.register + 1, start + length);
        if (at.flag) this.assign(at.register + 2, -1);
        break;
      }
      case Op.Probe:
        this.onProbe?.(at, position);
        break;
      case Op.ClearCaptures:
        for (const group of at.groups) for (let i = 0; i < 3; i++) this.assign(3 * group + i, -1);
        break;
      default:
        this.assign(at.register, at.op === Op.Remember ? position : 0);
    }
    return true;
  }

  /** Where a short text first stands. Captures that are moved there share what is remembered about them. */
  private firstCopyOf(start: number, length: number): number {
    // The first copy of half a surrogate pair may be part of a whole one.
    if (length > MAX_SHARED_CAPTURE || (this.text.charCodeAt(start + length - 1) & 0xfc00) === 0xd800) return start;
    const first = this.text.indexOf(this.text.slice(start, start + length));
    this.budget.spend(2 + (first >> 4));
    return first;
  }

  /** Everything on which the outcome of a choice depends. */
  private situationAt(choice: Instruction, position: number): Situation {
    const { registers } = this;
    const positions = this.text.length + 2;
    let situation: Situation = 0;
    for (let loop = choice.loop; loop; loop = loop.outer) {
      if (loop.counter >= 0) {
        const room = loop.backward ? position : this.text.length - position;
        const base = (loop.max < Infinity ? loop.max : loop.min) + 3;
        situation = extend(situation, countClass(loop, registers[loop.counter], room), base);
      }
      if (loop.entry >= 0) situation = extend(situation, Number(registers[loop.entry] === position), 2);
      this.budget.spend(2);
    }
    for (const register of this.program.referenced) situation = extend(situation, registers[register] + 1, positions);
    // The choice is the last digit, since the bases of the others depend on it.
    situation = extend(extend(situation, position, positions), choice.choice, this.program.choices);
    this.budget.spend(this.program.referenced.length + (typeof situation === 'string' ? 20 : 2));
    return situation;
  }

  private backreference({ groups, backward, flag: ignoreCase }: Instruction, position: number): number {
    this.steps++;
    const group = groups.find((each) => this.registers[3 * each] >= 0);
    if (group === undefined) return position;
    const from = this.registers[3 * group];
    const to = this.registers[3 * group + 1];
    const start = backward ? position - (to - from) : position;
    const end = start + to - from;
    if (start < 0 || end > this.text.length) return FAILED;
    let offset = 0;
    while (from + offset < to) {
      const expected = this.charAt(from + offset);
      const actual = this.charAt(start + offset);
      if (expected !== actual && !(ignoreCase && sameIgnoringCase(expected, actual, this.unicode))) break;
      offset += expected > 0xffff ? 2 : 1;
    }
    this.steps += offset;
    this.budget.spend(offset);
    if (from + offset < to || (backward && start > 0 && this.charAt(start - 1) > 0xffff)) return FAILED;
    return backward ? start : end;
  }

  private assign(register: number, value: number): void {
    if (this.registers[register] === value) return;
    this.trail.push(register, this.registers[register]);
    this.registers[register] = value;
  }

  private undoTo(length: number): void {
    const { trail } = this;
    while (trail.length > length) {
      const value = trail.pop()!;
      this.registers[trail.pop()!] = value;
    }
  }

  private charAt(position: number): number {
    if (position >= this.text.length) return -1;
    return this.unicode ? this.text.codePointAt(position)! : this.text.charCodeAt(position);
  }

  private charBefore(position: number): number {
    if (position === 0) return -1;
    const pair = this.unicode && position > 1 ? this.text.codePointAt(position - 2)! : 0;
    return pair > 0xffff ? pair : this.text.charCodeAt(position - 1);
  }

  private after(position: number): number {
    return position + (this.charAt(position) > 0xffff ? 2 : 1);
  }
}

/** Counts differ only while the rest of the input has room to reach the next bound. */
function countClass({ min, max, entry }: Loop, count: number, room: number): number {
  if (count < min) return entry < 0 && min - count > room + 1 ? 0 : count + 2;
  return max - count > room + 1 ? 1 : count + 2;
}
