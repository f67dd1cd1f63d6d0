// Runs one regex on inputs with our own matcher, and remembers what it did.
import { attackString } from '../../analysis/attack.js';
import { Matcher, type Match } from '../../matcher/matcher.js';
import { compileProgram, type Program } from '../../matcher/program.js';
import type { Attack } from '../../analysis/types.js';
import type { Budget } from '../../automaton/budget.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex, Use } from '../../pattern/types.js';

/** Large enough for quadratic work to stand out from linear. */
const ATTACK_SIZE = 16;
const WORK_PER_RUN = 100;

export interface Input {
  text: string;
  /** The `lastIndex`. */
  start: number;
}

export class Runner {
  readonly program: Program;
  private readonly results = new Map<Input, Match[]>();
  private readonly steps = new Map<Attack, number>();

  constructor(
    regex: Regex,
    private readonly use: Use,
  ) {
    this.program = compileProgram(patternOf(regex));
  }

  matches(input: Input, budget: Budget): Match[] {
    let matches = this.results.get(input);
    if (!matches) this.results.set(input, (matches = this.run(input, this.use === 'repeat', budget).matches));
    return matches;
  }

  /** What a caller would see, with or without the captures. */
  outcome(input: Input, withCaptures: boolean, budget: Budget): string {
    const matches = this.matches(input, budget);
    if (this.use === 'test') return matches.length > 0 ? 'match' : '';
    const shown = matches.map(([whole, ...groups]) => {
      const texts = withCaptures ? groups.map((group) => group && input.text.slice(group.start, group.end)) : [];
      return JSON.stringify([whole.start, whole.end, texts]);
    });
    return shown.join('');
  }

  stepsOn(attack: Attack, budget: Budget): number {
    if (!this.steps.has(attack)) {
      const input = { text: attackString(attack, ATTACK_SIZE), start: 0 };
      this.steps.set(attack, this.run(input, attack.repeat === true, budget).steps);
    }
    return this.steps.get(attack)!;
  }

  private run({ text, start }: Input, all: boolean, budget: Budget): { matches: Match[]; steps: number } {
    budget.spend(WORK_PER_RUN + 4 * text.length);
    const matcher = new Matcher(this.program, text, budget);
    const matches = all ? matcher.execAll(start) : [matcher.exec(start)].filter((match) => match !== null);
    return { matches, steps: matcher.steps };
  }
}
