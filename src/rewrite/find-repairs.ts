// The repairs of a slow pattern, from a few searches on one budget.
//
// The quick stage looks for a plain rewrite, and if that one differs, for a plain one that is proved the same. An editor
// stops there. Unless it has found the latter, the full stage goes on with more work, accepts a proof that is hard to
// read, and at last bounds loops. Where a result breaks ordinary text, the same search is made again for one that does
// not. What one search has learned about a draft is not worked out again.
import { isSlow, type SlowAnalysis } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import { charsIn } from '../pattern/chars/char-set.js';
import type { Regex } from '../pattern/types.js';
import { editsOf, firstDraft } from './draft.js';
import { descriptionOf, effectOf } from './search/effect.js';
import { Evaluator } from './search/evaluator.js';
import { goalsFor, harmlessOnly, type Goals } from './search/goals.js';
import { rank, type Compared } from './search/rank.js';
import { AS_WRITTEN } from './search/readability.js';
import { sameWithoutOf } from './search/same-without.js';
import { search, severityOf, type Candidate, type Goal, type Slow } from './search/search.js';
import { Trial } from './search/trial.js';
import type { Rewrite, RewriteOptions } from './types.js';

export type Effort = 'quick' | 'full';

/** For each search, and for comparing all that was found with the original. */
const WORK = {
  quick: { search: 100_000, glance: 25_000, comparisons: 40_000 },
  full: { plain: 4_000_000, proved: 5_000_000, lastResort: 4_000_000, comparisons: 1_200_000 },
};

/** Each degree takes a step to repair, and each step an analysis. Past this many characters in all, few quick searches end. */
const MOST_CHARACTERS_FOR_QUICK = 200;

/** Best first. */
export function findRepairs(
  original: Regex,
  analysis: SlowAnalysis,
  options: Required<RewriteOptions>,
  effort: Effort,
): Rewrite[] {
  const finder = new Finder(original, analysis, options);
  finder.searchQuickly();
  const stage = effort === 'quick' || finder.hasPlainProof() ? 'quick' : 'full';
  if (stage === 'full') finder.searchFully();
  return finder.rewrites(WORK[stage].comparisons);
}

class Finder {
  private readonly evaluator: Evaluator;
  private readonly trial: Trial;
  private readonly goals: Goals;
  private readonly start: Slow;
  /** It keeps ordinary text. */
  private plain: Candidate | undefined;
  private proved: Candidate | undefined;
  private readonly others: Candidate[] = [];
  /** The first safe draft that was found to break ordinary text. */
  private harmful: Candidate | undefined;
  /** The drafts on the way to a proof, which are faster but still slow. */
  private readonly partial: Slow[] = [];

  constructor(
    private readonly original: Regex,
    analysis: SlowAnalysis,
    options: Required<RewriteOptions>,
  ) {
    this.evaluator = new Evaluator(original, analysis.attack, options, new Budget(Number.MAX_SAFE_INTEGER));
    this.trial = new Trial(this.evaluator);
    this.goals = goalsFor(this.evaluator);
    this.start = { draft: firstDraft(original), analysis, readability: AS_WRITTEN };
  }

  searchQuickly(): void {
    const { goals } = this;
    const { analysis } = this.start;
    const steps = analysis.verdict === 'polynomial' ? analysis.degree - 1 : 1;
    const work =
      steps * this.original.source.length <= MOST_CHARACTERS_FOR_QUICK ? WORK.quick.search : WORK.quick.glance;
    this.plain = this.searchHarmless(goals.plain, work);
    this.proved = this.provedPlain(work) ?? this.search(goals.plainAndSame, this.evaluator.left);
    const best = this.proved ?? this.plain;
    if (!best || best.readability.addsLookbehind) this.add(this.search(goals.shorter, WORK.quick.glance));
  }

  searchFully(): void {
    const { goals } = this;
    this.plain ??= this.searchHarmless(goals.plain, WORK.full.plain);
    this.plain ??= this.searchHarmless(goals.lengthy, Math.max(this.evaluator.left, WORK.full.plain / 4));
    this.proved = this.provedPlain(WORK.full.proved) ?? this.search(goals.same, this.evaluator.left);
    if (!this.plain && !this.proved) this.add(this.searchHarmless(goals.lastResort, WORK.full.lastResort));
  }

  hasPlainProof(): boolean {
    return this.proved?.readability.readable === true;
  }

  rewrites(work: number): Rewrite[] {
    const { evaluator, trial } = this;
    evaluator.allow(work);
    const safe = [this.proved, this.plain, ...this.others, this.harmful].filter((candidate) => candidate !== undefined);
    const compare = (candidate: Candidate): Compared => ({
      ...candidate,
      comparison: evaluator.comparison(candidate.draft),
      breaks: trial.breakOf(candidate.draft) !== undefined,
    });
    const found = safe.map(compare);
    // An edit that leaves the pattern slow must not change behaviour as well, unless there is nothing better.
    const partial = found.some(({ readability, breaks }) => readability.readable && !breaks)
      ? undefined
      : this.bestPartial();
    const compared = partial && compare(partial);
    if (compared && (found.length === 0 || compared.comparison.equivalent === true)) found.push(compared);
    return rank(found).map((each) => toRewrite(each, evaluator, trial));
  }

  /** Starts the allowance of the search for a proof, which is needless if the plain rewrite has one. */
  private provedPlain(work: number): Candidate | undefined {
    const { evaluator, plain } = this;
    evaluator.allow(work);
    return plain && evaluator.comparison(plain.draft).equivalent === true ? plain : undefined;
  }

  private search(goal: Goal, work: number): Candidate | undefined {
    this.evaluator.allow(work);
    const { safe, partial } = search(this.start, goal, this.evaluator);
    if (goal.exact) this.partial.push(...partial);
    return safe;
  }

  /** Most first results are harmless, so drafts on the way are tried on ordinary text only once one was not. */
  private searchHarmless(goal: Goal, work: number): Candidate | undefined {
    if (!this.harmful) {
      const found = this.search(goal, work);
      if (!found || !this.trial.breakOf(found.draft)) return found;
      this.harmful = found;
    }
    return this.search(harmlessOnly(goal, this.trial), work);
  }

  private add(candidate: Candidate | undefined): void {
    if (candidate) this.others.push(candidate);
  }

  /** The readable draft that lowers the degree the most, with the least added. */
  private bestPartial(): Slow | undefined {
    const before = severityOf(this.start.analysis);
    const best = this.partial
      .filter(({ analysis, readability }) => readability.readable && severityOf(analysis) < before)
      .sort((a, b) => severityOf(a.analysis) - severityOf(b.analysis) || a.readability.burden - b.readability.burden)
      .at(0);
    const analysis = best && this.evaluator.finalAnalysis(best.draft);
    return analysis && isSlow(analysis) && severityOf(analysis) < before ? { ...best, analysis } : undefined;
  }
}

function toRewrite(compared: Compared, evaluator: Evaluator, trial: Trial): Rewrite {
  const { draft, analysis, comparison, readability, breaks } = compared;
  const { original } = evaluator;
  const sameWithout = sameWithoutOf(compared, evaluator);
  const example = trial.exampleOf(draft, comparison);
  const effect = comparison.equivalent !== true && effectOf(draft, { evaluator, trial, example, sameWithout });
  return {
    source: draft.source,
    flags: draft.flags,
    ...(example
      ? {
          equivalent: false,
          counterexample: example.text,
          ...(example.start > 0 && { startIndex: example.start }),
          difference: trial.differenceOn(example, draft),
        }
      : comparison),
    ...(breaks && { breaks }),
    ...(sameWithout && { sameWithout: String.fromCodePoint(...charsIn(sameWithout)) }),
    analysis,
    description: descriptionOf(draft, original) + (isSlow(analysis) ? ' (faster, but still slow)' : ''),
    ...(effect && { effect }),
    edits: editsOf(draft, original),
    readable: readability.readable,
    steps: draft.steps.map(({ proposer }) => proposer),
  };
}
