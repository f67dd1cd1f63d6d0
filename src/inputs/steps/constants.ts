// The arguments that a step needs exactly, such as a regex, a replacement or a count.
import { holesIn } from '../../sources/js/constants/values.js';
import type { Evaluator } from '../../sources/js/constants/evaluator.js';
import { createEvaluator } from '../../sources/js/constants/expressions.js';
import { numberOf, stringOf, type Node } from '../../sources/js/syntax/ast.js';
import { knownRegex, type KnownRegex } from '../shapes/regex-facts.js';
import { keptIn } from '../tracing/memo.js';
import type { Tracer } from '../tracing/tracer.js';
import type { Place } from '../tracing/values.js';

/** A count is a name or a small sum, or else it is not constant. */
const MAX_FOLDING_WORK = { number: 100, other: 3_000 };
/** The evaluator's units that cost as much as one of the tracer's. */
const FOLDING_PER_UNIT = 8;

type Answers = Map<unknown, { result: unknown; work: number }>;
type Folds = Map<Node, Answers>;

/** By the audited file, since what is read for a fold is noted for that file's place in the cache. */
const foldsByHome = new WeakMap<object, Folds>();

/**
 * What the evaluator computes, where that is the same whoever calls the function. `question` tells apart what is asked
 * at one place. A trace pays the same whether or not the answer was kept.
 */
export function foldedAt<T>(
  tracer: Tracer,
  { script, path }: Place,
  question: unknown,
  compute: (evaluator: Evaluator) => T,
): T | undefined {
  const { home, project } = tracer.setting;
  const folds = keptIn(foldsByHome, project ?? home, (): Folds => new Map());
  const { result, work } = keptIn(
    keptIn(folds, path.node, (): Answers => new Map()),
    question,
    () => {
      const evaluator = createEvaluator(script, project);
      const { results, failure } = evaluator.fold(
        () => ({ result: compute(evaluator), isSample: !!evaluator.run.sampleOf }),
        MAX_FOLDING_WORK[question === 'number' ? question : 'other'],
      );
      const isOne = results.length === 1 && !failure && !results[0].isSample;
      return { result: isOne ? results[0].result : undefined, work: evaluator.work };
    },
  );
  tracer.spend(work / FOLDING_PER_UNIT);
  return result as T | undefined;
}

export function numberAt(tracer: Tracer, place: Place | undefined): number | undefined {
  const written = numberOf(place?.path.node);
  if (!place || written !== undefined) return written;
  return foldedAt(tracer, place, 'number', (evaluator) => {
    const value = evaluator.value(place.path);
    return value.kind === 'primitive' && typeof value.value === 'number' ? value.value : undefined;
  });
}

export function searchAt(tracer: Tracer, place: Place | undefined): string | KnownRegex | undefined {
  const written = stringOf(place?.path.node);
  if (!place || written !== undefined) return written;
  return foldedAt(tracer, place, 'search', (evaluator) => {
    const value = evaluator.value(place.path);
    if (value.kind === 'text' && holesIn(value.text).length === 0) return value.text.text;
    const isRegex = value.kind === 'regex' && holesIn(value.pattern).length === 0;
    return isRegex ? knownRegex({ source: value.pattern.text, flags: value.flags }) : undefined;
  });
}

export function regexAt(tracer: Tracer, place: Place | undefined): KnownRegex | undefined {
  const search = searchAt(tracer, place);
  return typeof search === 'object' ? search : undefined;
}
