// Which tests does a backtracking engine make on this input, one by one?
//
// The matcher runs a program with a probe round each test, and remembers nothing, so every repeat is really made. Other
// programs have no probes, and pay nothing for this. The cost is that of the tests that are listed.
import { Budget } from '../automaton/budget.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { LimitExceeded } from '../pattern/limits.js';
import type { Span } from '../pattern/types.js';
import { Matcher, type Match } from './matcher.js';
import { compileProgram, type Instruction, type Program } from './program.js';

const WORK = 20_000_000;

export interface TracedStep {
  kind: Node['kind'];
  /** In the pattern. */
  span: Span;
  /** Where the attempt began, and where in the input the test is made. */
  attempt: number;
  position: number;
  /** It is inside a lookbehind, and reads what stands before `position`. */
  backward: boolean;
  /** Where the engine stands once the test has passed. Absent for one that fails. */
  end?: number;
}

export interface Trace {
  /** A lookaround comes before the steps of its body. */
  steps: TracedStep[];
  /** Absent where the run was cut off. */
  matches?: Span[];
}

export function traceMatch(pattern: Pattern, text: string, allMatches: boolean, maxSteps: number): Trace {
  const tracer = new Tracer(compileProgram(pattern, 'tracing'), text, maxSteps);
  try {
    const matches = allMatches ? tracer.execAll() : [tracer.exec(0)];
    return { steps: tracer.traced, matches: matches.flatMap((match) => match?.[0] ?? []) };
  } catch (error) {
    if (error instanceof LimitExceeded) return { steps: tracer.traced };
    throw error;
  }
}

class Tracer extends Matcher {
  readonly traced: TracedStep[] = [];
  protected override readonly outcomes = { get: (): number => 0, set: (): void => undefined };
  private start = 0;

  constructor(program: Program, text: string, maxSteps: number) {
    super(program, text, new Budget(WORK));
    const latest: TracedStep[] = [];
    this.onProbe = ({ register: test, flag: hasPassed, backward }: Instruction, position: number): void => {
      if (hasPassed) {
        latest[test].end = position;
        return;
      }
      if (this.traced.length === maxSteps) throw new LimitExceeded(`the run takes more than ${maxSteps} steps`);
      const { kind, start, end } = program.tests[test];
      this.traced.push((latest[test] = { kind, span: { start, end }, attempt: this.start, position, backward }));
    };
  }

  override attempt(start: number): Match | null {
    this.start = start;
    return super.attempt(start);
  }
}
