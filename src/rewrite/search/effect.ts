// What a rewrite does and gives up, in plain words: what its steps say, and what the spelling of its classes adds.
import { hasChar, overlaps, type CharSet } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { isAdded, originOf, type Draft, type Step } from '../draft.js';
import type { Input } from '../inputs/runner.js';
import { excerpt, listed } from '../print/excerpt.js';
import { charsOf, elementsIn } from '../syntax/measures.js';
import type { Evaluator } from './evaluator.js';
import type { Trial } from './trial.js';

const LINE_FEED = 0x0a;

export interface Evidence {
  evaluator: Evaluator;
  trial: Trial;
  /** On which the rewrite differs. */
  example: Input | undefined;
  sameWithout: CharSet | undefined;
}

export function descriptionOf(draft: Draft, original: Regex): string {
  const orders = joined(draft.steps.map((step) => inKnownTerms(step.description, step, draft, original)));
  return orders[0].toUpperCase() + orders.slice(1);
}

/** The steps that the example shows at work come first. One that is proved to change nothing is left out. */
export function effectOf(draft: Draft, { evaluator, trial, example, sameWithout }: Evidence): string {
  const [shown, others]: string[][] = [[], []];
  for (const [i, step] of draft.steps.entries()) {
    const { base, effect, barred } = step;
    if (!effect || (barred && sameWithout && !overlaps(barred, sameWithout))) continue;
    const result = draft.steps[i + 1]?.base ?? draft;
    const words = inKnownTerms(effect, step, draft, evaluator.original);
    if (example && trial.differ(base, result, example)) shown.push(words);
    else if (evaluator.compareStep(base, result) !== true) others.push(words);
  }
  return joined([...shown, ...others, ...widenedDots(draft, evaluator.original)]);
}

/** Clauses that differ only in what a loop can no longer hold are said as one. */
function joined(clauses: string[]): string {
  const endings = new Map<string, string[]>();
  for (const clause of clauses) {
    const verb = / (?:can no longer hold|at the next) /.exec(clause);
    const cut = verb ? verb.index + verb[0].length : clause.length;
    const [subject, barred] = [clause.slice(0, cut), clause.slice(cut)];
    endings.set(subject, [...(endings.get(subject) ?? []), barred]);
  }
  return Array.from(endings, ([subject, barred]) => subject + listed(barred, 'or')).join(', and ');
}

/** A step names parts of the draft that it edits. One that a reader sees in neither pattern is named by its origin. */
function inKnownTerms(text: string, { base }: Step, result: Regex, original: Regex): string {
  if (base.steps.length === 0) return text;
  return elementsIn(parseRegex(base))
    .filter(({ raw }) => !original.source.includes(raw) && !result.source.includes(raw))
    .reduce((renamed, node) => {
      const { start, end } = originOf(base, node);
      const origin = original.source.slice(start, end);
      return renamed.replaceAll(excerpt(node), () => (origin ? excerpt(origin) : 'the added part'));
    }, text);
}

/** `^.+@[^@]+$` is how a person writes it, but a check of an address now lets a line break through. */
function widenedDots(draft: Draft, original: Regex): string[] {
  const dots = elementsIn(parseRegex(original)).filter(
    (node) =>
      node.raw === '.' && node.type === 'CharacterSet' && !hasChar(charsOf([node], modeOf(original.flags)), LINE_FEED),
  );
  if (dots.length === 0) return [];
  return elementsIn(parseRegex(draft))
    .filter((node) => node.type === 'CharacterClass' && isAdded(draft, node.start))
    .filter((node) => {
      const { start, end } = originOf(draft, node);
      const replacesDot = dots.some((dot) => start <= dot.start && dot.end <= end);
      return replacesDot && hasChar(charsOf([node], modeOf(draft.flags)), LINE_FEED);
    })
    .map((node) => `${excerpt(node)} also matches a line break, unlike \`.\``);
}
