// The arguments that a step needs exactly, such as a regex, a replacement or a count.
import type { Value } from '../../sources/js/constants/values.js';
import { holesIn } from '../../sources/js/constants/values.js';
import { createEvaluator } from '../../sources/js/constants/expressions.js';
import { numberOf, stringOf } from '../../sources/js/syntax/ast.js';
import { knownRegex, type KnownRegex } from '../shapes/regex-facts.js';
import type { Tracer } from '../tracing/tracer.js';
import type { Place } from '../tracing/values.js';

/** Only where it has one value, whoever calls its function. */
function constantAt({ setting }: Tracer, { script, path }: Place): Value | undefined {
  const evaluator = createEvaluator(script, setting.project);
  const { results, failure } = evaluator.fold(() => ({
    value: evaluator.value(path),
    isSample: !!evaluator.run.sampleOf,
  }));
  return results.length === 1 && !failure && !results[0].isSample ? results[0].value : undefined;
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
