// Runs the regexes of a loop's model on our own matcher, and counts their steps. The built-in string methods drive it
// through `exec`, so they keep their exact meaning, and V8 never sees a pattern.
import type { Budget } from '../automaton/budget.js';
import { Matcher, type Match } from '../matcher/matcher.js';
import { compileProgram, type Program } from '../matcher/program.js';
import { isAnchored } from '../pattern/anchoring.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex } from '../pattern/types.js';
import type { LoopEngine } from './run-loop.js';

export interface Call {
  index: number;
  method: string;
  text: string;
  /** The text of its first match. */
  matched?: string;
  result?: unknown;
}

const WORK_PER_CALL = 30;

const programs = new WeakMap<Regex, Program>();

export class CountingEngine implements LoopEngine {
  /** By regex, within the loop, and only of the calls that surely run. */
  readonly steps = new Map<number, number>();
  /** The regexes that have replaced something there. */
  readonly replacers = new Set<number>();
  /** Some regex there got a text that is no piece of the input. */
  isRewritten = false;
  lastRound: Call[] | undefined;
  private readonly matchers = new Map<number, { text: string; matcher: Matcher }>();

  constructor(
    private readonly regexes: readonly Regex[],
    private readonly input: string,
    private readonly budget: Budget,
  ) {}

  startRound(): void {
    this.lastRound = [];
  }

  run(...[index, use, { method, text, isSure }]: Parameters<LoopEngine['run']>): ReturnType<LoopEngine['run']> {
    const regex = this.regexes[index];
    if (!programs.has(regex)) programs.set(regex, compileProgram(patternOf(regex)));
    const program = programs.get(regex)!;
    if (this.matchers.get(index)?.text !== text)
      this.matchers.set(index, { text, matcher: new Matcher(program, text, this.budget) });
    const { matcher } = this.matchers.get(index)!;
    const call: Call = { index, method, text };

    const stand = new RegExp('', regex.flags.replace('v', 'u'));
    const isStateful = stand.global || stand.sticky;
    stand.exec = () => {
      this.budget.spend(WORK_PER_CALL);
      const match = search(matcher, program, text, isStateful ? stand.lastIndex : 0);
      if (isStateful) stand.lastIndex = match?.[0].end ?? 0;
      const result = match && resultOf(match, program, text);
      call.matched ??= result?.[0];
      return result;
    };
    const before = matcher.steps;
    const result = use(stand);
    if (isSure && this.lastRound) {
      this.steps.set(index, (this.steps.get(index) ?? 0) + matcher.steps - before);
      if (call.matched !== undefined && method.startsWith('replace')) this.replacers.add(index);
      this.isRewritten ||= !this.input.includes(text);
      this.lastRound.push({ ...call, result: result[0] });
    }
    return result;
  }
}

/** V8 makes one attempt at a pattern that starts with `^`, and starts near the end for a short one that ends in `$`. */
function search(matcher: Matcher, { pattern }: Program, text: string, from: number): Match | null {
  const { root, sticky } = pattern;
  if (from > text.length) return null;
  if (isAnchored(root)) return matcher.attempt(from);
  const isNearEnd = !sticky && isAnchored(root, 'end');
  return matcher.exec(Math.max(from, 0, isNearEnd ? text.length - 2 * root.maxLength : 0));
}

function resultOf(match: Match, { pattern: { groupNames } }: Program, text: string): RegExpExecArray {
  const texts = match.map((span) => span && text.slice(span.start, span.end));
  const named = groupNames.flatMap((name, group) => (name === null ? [] : [[name, texts[group + 1]]]));
  const groups = named.length > 0 ? Object.fromEntries(named) : undefined;
  return Object.assign(texts, { index: match[0].start, input: text, groups }) as RegExpExecArray;
}
