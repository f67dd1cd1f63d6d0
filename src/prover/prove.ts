// Are two patterns the same? The ways to find out are tried from the cheapest up, each on a share of one budget.
import { withoutBackreferences } from '../automaton/transforms/backreferences.js';
import type { Budget } from '../automaton/budget.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { someNode } from '../pattern/walk.js';
import type { Comparison } from './types.js';
import { differences, provesSame } from './product/differences.js';
import { abridge } from './parts/endings.js';
import { searchWidely, searchAtCounts, shortened, type SearchSpace } from './counterexamples/search.js';
import type { Subject } from './product/joint-automaton.js';
import { BOTH, FIRST, followsLaterMatches, NEITHER, SECOND, type Pair, type Question, type Input } from './question.js';
import type { Tester } from './counterexamples/tester.js';
import { NormalForms, withoutChars, withoutIdleCaptures } from './trees/normal-form.js';
import { mayMatchAtPair, overUnits } from './trees/code-units.js';
import { reconcile, type Setting } from './parts/windows.js';

/** Up to this many leaves, the whole patterns get a short try before their parts. */
const SMALL_SIZE = 200;
const WORK_FOR_SMALL = 60_000;
const WORK_FOR_COUNTS = 600_000;
const WORK_TO_SEARCH = 600_000;
/** How many leaves of a shared ending are kept, in the order tried. */
const KEPT_OF_ENDINGS = [4, 40];
const MAX_CANDIDATES = 8;

const SAME: Comparison = { equivalent: true };

export interface Case {
  patterns: Pair<Pattern>;
  question: Question;
  tester: Tester;
  /** Spend the work on a shortest counterexample even where a longer one is at hand. */
  shortest: boolean;
  suspect: Input | undefined;
}

export function prove(asked: Case, budget: Budget): Comparison {
  const { suspect, tester } = asked;
  if (suspect && tester.differ(suspect, budget)) return differentOn(shortened(suspect, tester, budget));
  return new Prover(asked, budget).run();
}

class Prover {
  private readonly forms = new NormalForms();
  private readonly candidates: Input[] = [];
  private readonly setting: Setting;
  /** One has the u or v flag and the other has not. */
  private readonly mixed: boolean;
  private roots: Pair<Node>;
  private reason: string;

  constructor(
    private readonly asked: Case,
    private readonly budget: Budget,
  ) {
    const { patterns, question } = asked;
    const [a, b] = patterns
      .map(({ root }) => (question.answerOnly ? withoutIdleCaptures(root) : root))
      .map((root) => this.forms.of(question.without.length > 0 ? withoutChars(root, question.without) : root));
    this.roots = [a, b];
    this.mixed = patterns[0].unicode !== patterns[1].unicode;
    this.setting = { forms: this.forms, question, unicode: patterns[0].unicode && !this.mixed };
    this.reason = `the work needed is over the limit of ${budget.limit} units`;
  }

  run(): Comparison {
    if (this.areIdentical()) return SAME;
    const small = this.roots.every((root) => root.size <= SMALL_SIZE);
    const direct = small ? this.whole('guessed', Math.min(WORK_FOR_SMALL, this.part(1 / 4))) : undefined;
    if (direct) return direct;

    const long = this.found(Math.min(WORK_FOR_COUNTS, this.part(1 / 2)), searchAtCounts);
    if (long) return (this.asked.shortest && this.whole('known', this.part(1 / 4))) || long;
    return (
      this.byParts() ??
      this.whole('guessed', this.part(3 / 4)) ??
      this.whole('known', this.part(2 / 3)) ??
      this.found(WORK_TO_SEARCH, (space, budget) => searchWidely(space, this.candidates, budget)) ?? {
        equivalent: 'unknown',
        reason: this.reason,
      }
    );
  }

  /** A share of the work that is left. */
  private part(share: number): number {
    return Math.floor((this.budget.limit - this.budget.spent) * share);
  }

  private areIdentical(): boolean {
    const { sticky, repeats, anyStart, sameGroups, answerOnly } = this.asked.question;
    const runAlike = [sticky, repeats, anyStart].every((sides) => sides === BOTH || sides === NEITHER);
    return this.roots[0] === this.roots[1] && !this.mixed && runAlike && (sameGroups || answerOnly);
  }

  private byParts(): Comparison | undefined {
    if (this.mixed) return undefined;
    const { budget, setting } = this;
    const reconciled = budget.attempt(this.part(1 / 10), (part) => reconcile(this.roots, setting, part));
    if (reconciled) this.roots = [this.roots[0], reconciled];
    if (this.areIdentical()) return SAME;

    let previous: Pair<Node> | undefined;
    for (const kept of KEPT_OF_ENDINGS) {
      const { roots, outlines } = abridge(this.roots, kept, setting);
      if (outlines.length === 0 || roots[0] === previous?.[0]) break;
      previous = roots;
      const exact = this.exactSubject(roots, 'guessed');
      if (!exact) continue;
      const subject = followsLaterMatches(setting.question) ? { ...exact, outlines } : exact;
      if (budget.attempt(this.part(1 / 16), (part) => provesSame(subject, setting.question, part))) return SAME;
    }
    return undefined;
  }

  private whole(oracle: Subject['oracle'], work: number): Comparison | undefined {
    const { question, tester } = this.asked;
    const subject = this.exactSubject(this.roots, oracle);
    if (!subject) return undefined;
    return this.budget.attempt(work, (budget) => {
      let candidates = 0;
      for (const input of differences(subject, question, budget)) {
        if (tester.differ(input, budget)) return differentOn(input);
        for (const other of input.respellings()) if (tester.differ(other, budget)) return differentOn(other);
        this.reason = 'the captures may lie in different places, but no input was found on which their text differs';
        this.candidates[candidates++] = input;
        if (candidates === MAX_CANDIDATES) break;
      }
      return candidates === 0 ? SAME : undefined;
    });
  }

  /** Undefined where no automaton behaves exactly as the patterns do. */
  private exactSubject(roots: Pair<Node>, oracle: Subject['oracle']): Subject | undefined {
    const { patterns, question } = this.asked;
    const refuse = (reason: string): undefined => void (this.reason = reason);
    if (question.anyStart === FIRST || question.anyStart === SECOND) return refuse('only one of them reads lastIndex');
    const exact: Node[] = [];
    for (const [side, pattern] of patterns.entries()) {
      let root = withoutBackreferences({ ...pattern, root: roots[side] });
      if (pattern.hasBackreference && someNode(root, (node) => node.kind === 'maybe')) {
        return refuse('they differ in a part that depends on a backreference');
      }
      if (this.mixed && pattern.unicode) {
        const choosesStart = question.anyStart !== NEITHER || (pattern.sticky && question.repeats !== NEITHER);
        if (choosesStart && mayMatchAtPair(root)) return refuse('only one of them can start inside a surrogate pair');
        root = overUnits(root);
      }
      exact.push(this.forms.of(root));
    }
    return { roots: [exact[0], exact[1]], unicode: this.setting.unicode, oracle };
  }

  private found(
    work: number,
    search: (space: SearchSpace, budget: Budget) => Input | undefined,
  ): Comparison | undefined {
    const { patterns, question, tester } = this.asked;
    const unicode = patterns.some((pattern) => pattern.unicode);
    const space = { roots: this.roots, unicode, anyStart: question.anyStart !== NEITHER, tester };
    const input = this.budget.attempt(work, (budget) => search(space, budget));
    return input && differentOn(input);
  }
}

function differentOn({ text, start }: Input): Comparison {
  return { equivalent: false, counterexample: text, ...(start > 0 && { startIndex: start }) };
}
