// Does a draft lose or change a match in ordinary text? And if it does not, what is the plainest text that it differs on?
//
// The prover finds the shortest difference, which says nothing about harm. Here both patterns run on everyday text in and
// round each loop that the draft has edited. That costs a few dozen short runs for each loop, and proves nothing.
import { Budget } from '../../automaton/budget.js';
import type { Match } from '../../matcher/matcher.js';
import type { Repeat } from '../../pattern/ir.js';
import type { Regex, Span } from '../../pattern/types.js';
import { forEachNode } from '../../pattern/walk.js';
import type { Comparison } from '../../prover/types.js';
import { editsOf, type Draft } from '../draft.js';
import type { Input } from '../inputs/runner.js';
import { partsRound, sceneOf, WHOLE_TEXTS, type Sample, type Scene } from '../inputs/scene.js';
import { leavesOf } from '../inputs/spell.js';
import type { Difference } from '../types.js';
import { keyOf, type Evaluator } from './evaluator.js';

/** Apart from the search's budget, so that a search that has used up its own cannot skip the trial. */
const WORK_PER_RUN = 1_000_000;
const UNREADABLE = /[^\t\n -~]/gu;
const STAND_INS = ['a', ' ', '\n', '-', '1', 'é'];

export class Trial {
  private readonly scenes = new Map<Repeat, Scene[]>();
  private readonly breaks = new Map<string, Input | undefined>();
  private readonly loops: Repeat[] = [];

  constructor(private readonly evaluator: Evaluator) {}

  /** An ordinary text on which the draft differs from the original. */
  breakOf(draft: Draft): Input | undefined {
    const { evaluator, breaks } = this;
    if (evaluator.isProved(draft)) return undefined;
    const key = keyOf(draft);
    if (!breaks.has(key)) {
      const isBroken = (sample: Sample): boolean =>
        sample.isOrdinary(this.matches(evaluator.original, sample)) && this.differ(evaluator.original, draft, sample);
      breaks.set(key, this.samplesFor(draft).find(isBroken));
    }
    return breaks.get(key);
  }

  /** Of all the texts that are known to tell it from the original, the one that a person would best recognize. */
  exampleOf(draft: Draft, comparison: Comparison): Input | undefined {
    if (comparison.equivalent === true) return undefined;
    const differs = (input: Input): boolean => this.differ(this.evaluator.original, draft, input);
    const example =
      this.breakOf(draft) ??
      this.scenesFor(draft)
        .flatMap(({ odd }) => odd)
        .find(differs) ??
      this.samplesFor(draft).find(differs);
    if (example || comparison.equivalent !== false) return example;
    const shortest = { text: comparison.counterexample, start: comparison.startIndex ?? 0 };
    return [...new Set(shortest.text.match(UNREADABLE))].reduce(
      (best, char) =>
        STAND_INS.map((other) => ({ ...best, text: best.text.replaceAll(char, other) })).find(differs) ?? best,
      shortest,
    );
  }

  differenceOn(input: Input, draft: Draft): Difference {
    const [before, after] = [this.evaluator.original, draft].map((regex) => this.matches(regex, input).length);
    if (after === before) return 'other';
    return after > before ? 'more' : after > 0 ? 'fewer' : 'none';
  }

  differ(a: Regex, b: Regex, input: Input): boolean {
    const ask = (part: Budget): boolean =>
      this.evaluator.runner(a).outcome(input, true, part) !== this.evaluator.runner(b).outcome(input, true, part);
    return withinLimit(ask) ?? false;
  }

  private matches(regex: Regex, input: Input): Match[] {
    return withinLimit((part) => this.evaluator.runner(regex).matches(input, part)) ?? [];
  }

  private samplesFor(draft: Draft): Sample[] {
    const isBounded = draft.steps.some(({ aim }) => aim === 'limit');
    const spelled = this.scenesFor(draft).flatMap(({ samples, long }) => (isBounded ? [...samples, ...long] : samples));
    return this.evaluator.original.source.endsWith('$') ? [...spelled, ...WHOLE_TEXTS] : spelled;
  }

  /** Those of the loops that each edit touches, or else of the next one, for which it is a guard. */
  private scenesFor(draft: Draft): Scene[] {
    const { loops } = this;
    const { root, original } = this.evaluator;
    if (loops.length === 0) forEachNode(root, (node) => node.kind === 'repeat' && node.max > 1 && loops.push(node));
    const leaves = leavesOf(root);
    const near = (edit: Span): Repeat[] => {
      const touched = loops.filter((loop) => !leaves.some((leaf) => liesBetween(leaf, edit, loop)));
      const next = loops.find(({ start }) => start >= edit.end) ?? loops.at(-1);
      return touched.length > 0 || !next ? touched : [next];
    };
    const edits = editsOf(draft, original);
    const edited = draft.flags === original.flags ? edits.flatMap(near) : loops;
    return [...new Set(edited)].flatMap((loop) => this.scenesOf(loop));
  }

  private scenesOf(loop: Repeat): Scene[] {
    if (!this.scenes.has(loop)) {
      const { root, original, options } = this.evaluator;
      const matchesIn = (text: string): Match[] => this.matches(original, { text, start: 0 });
      const [bare, full] = [partsRound(root, loop, 0), partsRound(root, loop, 1)];
      const scenes = (String(bare) === String(full) ? [full] : [bare, full]).map((parts) =>
        sceneOf({ source: original.source, root, use: options.use, matchesIn }, loop, parts),
      );
      this.scenes.set(loop, scenes);
    }
    return this.scenes.get(loop)!;
  }
}

function liesBetween(middle: Span, a: Span, b: Span): boolean {
  return Math.min(a.end, b.end) <= middle.start && middle.end <= Math.max(a.start, b.start);
}

function withinLimit<T>(task: (part: Budget) => T): T | undefined {
  return new Budget(WORK_PER_RUN).attempt(WORK_PER_RUN, task);
}
