// The arguments that a step needs exactly, such as a regex, a replacement or a count.
import type { Value } from '../../sources/js/constants/values.js';
import { holesIn } from '../../sources/js/constants/values.js';
import type { Evaluator } from '../../sources/js/constants/evaluator.js';
import type { Script } from '../../sources/js/script.js';
import { createEvaluator } from '../../sources/js/constants/expressions.js';
import { numberOf, stringOf } from '../../sources/js/syntax/ast.js';
import { knownRegex, type KnownRegex } from '../shapes/regex-facts.js';
import type { Tracer } from '../tracing/tracer.js';
import type { Place } from '../tracing/values.js';

const MAX_FOLDING_WORK = 3_000;
/** The evaluator's units that cost as much as one of the tracer's. */
const FOLDING_PER_UNIT = 8;

/** What the evaluator computes, where that is the same whoever calls the function. The trace pays for the work. */
export function foldedIn<T>(tracer: Tracer, script: Script, compute: (evaluator: Evaluator) => T): T | undefined {
  const evaluator = createEvaluator(script, tracer.setting.project);
  const { results, failure } = evaluator.fold(
    () => ({ result: compute(evaluator), isSample: !!evaluator.run.sampleOf }),
    MAX_FOLDING_WORK,
  );
  tracer.spend(evaluator.work / FOLDING_PER_UNIT);
  return results.length === 1 && !failure && !results[0].isSample ? results[0].result : undefined;
}

function constantAt(tracer: Tracer, { script, path }: Place): Value | undefined {
  return foldedIn(tracer, script, (evaluator) => evaluator.value(path));
}

export function numberAt(tracer: Tracer, place: Place | undefined): number | undefined {
  const written = numberOf(place?.path.node);
  const value = place && written === undefined ? constantAt(tracer, place) : undefined;
  return value?.kind === 'primitive' && typeof value.value === 'number' ? value.value : written;
}

export function searchAt(tracer: Tracer, place: Place | undefined): string | KnownRegex | undefined {
  const written = stringOf(place?.path.node);
  const value = place && written === undefined ? constantAt(tracer, place) : undefined;
  if (value?.kind === 'text' && holesIn(value.text).length === 0) return value.text.text;
  const isRegex = value?.kind === 'regex' && holesIn(value.pattern).length === 0;
  return isRegex ? knownRegex({ source: value.pattern.text, flags: value.flags }) : written;
}

export function regexAt(tracer: Tracer, place: Place | undefined): KnownRegex | undefined {
  const search = searchAt(tracer, place);
  return typeof search === 'object' ? search : undefined;
}
