// Runs both patterns on an input with our own matcher, and says whether a caller could tell the results apart.
import { Matcher, type Match } from '../../matcher/matcher.js';
import { compileProgram, type Program } from '../../matcher/program.js';
import type { Budget } from '../../automaton/budget.js';
import { hasChar, type CharSet } from '../../pattern/chars/char-set.js';
import type { Pattern } from '../../pattern/ir.js';
import { FIRST, SECOND, type Pair, type Question, type Input } from '../question.js';

const WORK_PER_RUN = 60;
/** The matcher pays for its steps only in large batches, which a short input never fills. */
const WORK_PER_CHAR = 12;

export class Tester {
  private programs: Program[] | undefined;

  constructor(
    private readonly patterns: Pair<Pattern>,
    private readonly question: Question,
    /** With the d flag, a caller sees where each capture lies. */
    private readonly seesIndices: boolean,
  ) {}

  differ(input: Input, budget: Budget): boolean {
    if (holdsAny(input.text, this.question.without)) return false;
    const [a, b] = (this.programs ??= this.patterns.map((pattern) => compileProgram(pattern)));
    return this.observe(a, FIRST, input, budget) !== this.observe(b, SECOND, input, budget);
  }

  private observe(program: Program, side: number, { text, start }: Input, budget: Budget): string {
    const { answerOnly, repeats, anyStart } = this.question;
    budget.spend(WORK_PER_RUN + WORK_PER_CHAR * text.length);
    const matcher = new Matcher(program, text, budget);
    const from = anyStart & side ? start : 0;
    const matches = repeats & side ? matcher.execAll(from) : [matcher.exec(from)].filter((match) => match !== null);
    if (answerOnly) return String(matches.length);
    return JSON.stringify(matches.map((match) => this.shown(match, program.pattern, text)));
  }

  private shown(match: Match, { groupNames }: Pattern, text: string): unknown[] {
    const values = match.map((span) => (this.seesIndices ? span : span && text.slice(span.start, span.end)));
    const named = groupNames.flatMap((name, i) => (name !== null && match[i + 1] ? [name, values[i + 1]] : []));
    return [match[0].start, values, groupNames.some((name) => name !== null), named];
  }
}

function holdsAny(text: string, chars: CharSet): boolean {
  return chars.length > 0 && [...text].some((char) => hasChar(chars, char.codePointAt(0)!));
}
