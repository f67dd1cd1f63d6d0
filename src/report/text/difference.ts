// What two regexes each do on an input on which they differ. Our own matcher runs them, never V8.
import { Matcher, type Match } from '../../matcher/matcher.js';
import { compileProgram } from '../../matcher/program.js';
import { Budget } from '../../automaton/budget.js';
import { textExpression } from '../../checks/wording.js';
import { LimitExceeded } from '../../pattern/limits.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex, Span } from '../../pattern/types.js';
import type { Comparison } from '../../prover/types.js';
import type { Rewrite } from '../../rewrite/types.js';
import { inert } from './inert.js';

const WORK = 500_000;

/** A phrase for each, on the first thing that differs. Undefined where no difference is known, or can be shown. */
export function describeDifference(a: Regex, b: Regex, comparison: Comparison): [string, string] | undefined {
  if (comparison.equivalent !== false) return undefined;
  const { counterexample: input, startIndex = 0 } = comparison;
  const [ofA, ofB] = [matchesOf(a, input, startIndex), matchesOf(b, input, startIndex)];
  if (!ofA || !ofB) return undefined;
  for (let index = 0; index < Math.max(ofA.length, ofB.length); index++) {
    const group = firstDifferentGroup(ofA.at(index) ?? [], ofB.at(index) ?? []);
    if (group === undefined) continue;
    const describe = (matches: Match[]): string => inert(describeMatch(input, matches, index, group));
    return [describe(ofA), describe(ofB)];
  }
  return undefined;
}

/** `the original matches 'a' at 0; the rewrite finds no match` */
export function describeRewriteDifference(original: Regex, rewrite: Rewrite): string | undefined {
  const phrases = describeDifference(original, rewrite, rewrite);
  return phrases && `the original ${phrases[0]}; the rewrite ${phrases[1]}`;
}

function matchesOf(regex: Regex, input: string, start: number): Match[] | undefined {
  try {
    return new Matcher(compileProgram(patternOf(regex)), input, new Budget(WORK)).execAll(start);
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

function firstDifferentGroup(a: (Span | undefined)[], b: (Span | undefined)[]): number | undefined {
  for (let group = 0; group < Math.max(a.length, b.length); group++) {
    const differs = a[group]?.start !== b[group]?.start || a[group]?.end !== b[group]?.end;
    if (differs || group >= Math.min(a.length, b.length)) return group;
  }
  return undefined;
}

function describeMatch(input: string, matches: Match[], index: number, group: number): string {
  const match = matches.at(index);
  if (!match) return index === 0 ? 'finds no match' : `stops after match ${index}`;
  const span = match[group];
  const text = span && `${textExpression(input.slice(span.start, span.end))} at ${span.start}`;
  const which = index > 0 ? ` in match ${index + 1}` : '';
  if (group === 0) return index === 0 ? `matches ${text}` : `finds ${text} as match ${index + 1}`;
  if (group >= match.length) return `has no group ${group}`;
  return text ? `captures ${text} in group ${group}${which}` : `leaves group ${group} unset${which}`;
}
