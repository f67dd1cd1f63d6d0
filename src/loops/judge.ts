// Does a loop make one of its regexes slow, or never end? Its model is run on guessed texts. It is endless if a run
// proves that, and slow if the regex's steps grow quadratically, at a size past every number that the run has met.
import { attackString } from '../analysis/attack.js';
import { HARMLESS_STEPS_PER_CHARACTER } from '../analysis/thresholds.js';
import type { Attack } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import { patternOf } from '../pattern/lower.js';
import type { Span } from '../pattern/types.js';
import { forEachNode } from '../pattern/walk.js';
import { CountingEngine, type Call } from './counting-engine.js';
import { canLeave, someCode, type FedLoop, type LoopModel } from './model.js';
import { inputsOf, runLoop, type Outcome } from './run-loop.js';
import { nestingsOf, restartsOf, samplesOf, scanOf, type Guess } from './texts.js';

const PLAIN_TEXT = 'a';
const WORK = 30_000_000;
const WORK_PER_GUESS = 500_000;
const [TINY_SIZE, SMALL_SIZE, LEAST_SIZE, MAX_SIZE] = [4, 16, 64, 700];
/** Twice the size costs twice the steps if linear, and four times if quadratic. */
const [LIKELY_RATIO, SURE_RATIO] = [2.8, 3.4];

/** Why the same match is found in every round. */
export type Stuck = 'empty match' | 'replacement' | 'match()' | 'no g flag' | 'new regex' | 'lastIndex';

export type LoopFault =
  | { kind: 'endless'; text: string; why: Stuck }
  /** `scan`: tried at each position. `restart`: a search begins again in each round. `rewrite`: on a changed text. */
  | { kind: 'scan' | 'restart' | 'rewrite'; attack: Attack; hotspots?: Span[]; loop: FedLoop };

type Trial = Outcome & { engine: CountingEngine; steps: number };

const surveys = new WeakMap<LoopModel, FedLoop | undefined>();

/** `index` is the regex's. Unless it is linear by itself, only an endless loop is looked for. */
export function faultOf(model: LoopModel, index: number, isLinear: boolean): LoopFault | undefined {
  return new Budget(WORK).attempt(WORK, (budget) => {
    if (!surveys.has(model))
      surveys.set(
        model,
        budget.attempt(2 * WORK_PER_GUESS, (share) => feed(model, share)),
      );
    const loop = surveys.get(model);
    return loop && new Search(loop, index, budget).find(isLinear);
  });
}

/** Undefined for the many loops that take no text, or that cannot be followed as far as their first regex. */
function feed(model: LoopModel, budget: Budget): FedLoop | undefined {
  const engine = new CountingEngine(model.regexes, PLAIN_TEXT, budget);
  const loop = { model, inputs: inputsOf(model, engine, budget) };
  if (loop.inputs.length === 0) return undefined;
  const { end, rounds } = runLoop(loop, PLAIN_TEXT, engine, budget);
  // More rounds than so short a text can need are those of a table or a count.
  return (end === 'lost' && engine.steps.size === 0) || (end !== 'endless' && rounds > 3) ? undefined : loop;
}

class Search {
  constructor(
    private readonly loop: FedLoop,
    private readonly index: number,
    private readonly budget: Budget,
  ) {}

  find(isLinear: boolean): LoopFault | undefined {
    const { loop, index } = this;
    const regex = loop.model.regexes[index];
    const samples = samplesOf(regex, this.budget);
    const { matches, chars } = samples;
    let [isFollowed, isRewritten] = [false, false];
    for (const text of new Set([...matches, ...chars, ...matches.map((match) => `${match} ${match}\n\n`), ''])) {
      const trial = this.tryOn(text);
      // Lost on its own plainest match, and before its turn.
      if (text === matches[0] && trial?.end === 'lost' && trial.steps === 0) return undefined;
      const why = trial?.end === 'endless' ? this.whyStuck(trial.engine.lastRound!) : undefined;
      if (why) return { kind: 'endless', text, why };
      isFollowed ||= trial?.end === 'ended' && trial.steps > 0;
      isRewritten ||= !!trial && (trial.engine.isRewritten || trial.engine.replacers.size > 0);
    }
    if (!isLinear || !isFollowed) return undefined;

    const scan = scanOf(regex).find((guess) => this.isSlow(guess));
    if (scan) return { kind: 'scan', ...scan, loop };
    const guess = [...(isRewritten ? nestingsOf(samples) : []), ...restartsOf(samples)].find((each) =>
      this.isSlow(each),
    );
    return guess && { kind: isRewritten ? 'rewrite' : 'restart', ...guess, loop };
  }

  private tryOn(text: string, work = WORK_PER_GUESS): Trial | undefined {
    return this.budget.attempt(work, (share) => {
      const engine = new CountingEngine(this.loop.model.regexes, text, share);
      return { ...runLoop(this.loop, text, engine, share), engine, steps: engine.steps.get(this.index) ?? 0 };
    });
  }

  /** Undefined unless this regex is the one to blame. A loop with no way out at all is meant to go on. */
  private whyStuck(round: readonly Call[]): Stuck | undefined {
    const { model } = this.loop;
    const matching = round.filter(({ matched }) => matched !== undefined);
    const { index, method, text, matched } = matching[0] ?? {};
    if (index !== this.index || !canLeave(model.round)) return undefined;
    if (matched === '') return 'empty match';
    if (matching.some((call) => call.method.startsWith('replace') && call.result === text)) return 'replacement';
    if (method === 'match' || method === 'search') return 'match()';
    if (!/[gy]/.test(model.regexes[index].flags)) return 'no g flag';
    return someCode(model.round, (code) => code[0] === 'regex' && code[1] === index) ? 'new regex' : 'lastIndex';
  }

  private isSlow({ attack }: Guess): boolean {
    const at = (size: number, work?: number): Trial | undefined => {
      const trial = this.tryOn(attackString(attack, size), work);
      return trial?.end === 'ended' && trial.steps > 0 ? trial : undefined;
    };
    const grows = (size: number, ratio: number, work?: number): Trial | undefined => {
      const smaller = at(size, work);
      const larger = smaller && at(2 * size, work);
      return larger && larger.steps >= ratio * smaller.steps ? larger : undefined;
    };
    const small = at(TINY_SIZE)?.rounds ? grows(SMALL_SIZE, LIKELY_RATIO, 4 * WORK_PER_GUESS) : undefined;
    if (!small || this.isOutdone(small.engine)) return false;
    const copiesPerRound = Math.max(1, (2 * SMALL_SIZE) / small.rounds);
    const size = Math.max(LEAST_SIZE, Math.ceil(1.25 * this.largestNumber(small) * copiesPerRound));
    return size <= MAX_SIZE && grows(size, SURE_RATIO, WORK) !== undefined;
  }

  /** In `while (a.test(text)) text = text.replace(b, '')`, the finding is `b`'s. */
  private isOutdone({ replacers, steps }: CountingEngine): boolean {
    const own = steps.get(this.index)!;
    return !replacers.has(this.index) && [...replacers].some((other) => 2 * steps.get(other)! >= own);
  }

  /** Any number may be a cap on the rounds, or on how far one reads. A larger one than this would not make it harmless. */
  private largestNumber({ numbers, engine }: Trial): number {
    const all = [0, ...numbers];
    for (const index of engine.steps.keys()) {
      forEachNode(patternOf(this.loop.model.regexes[index]).root, (node) => {
        if (node.kind === 'repeat') all.push(node.min, node.max);
      });
    }
    return all.reduce((most, number) => (number <= HARMLESS_STEPS_PER_CHARACTER ? Math.max(most, number) : most));
  }
}
