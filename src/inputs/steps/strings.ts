// The methods of a string, on data. A receiver that is not known to be anything else is taken for a string.
import { hasChar } from '../../pattern/chars/char-set.js';
import { escapingAfter } from '../../sources/js/holes/escapers.js';
import { methodOf, type Node } from '../../sources/js/syntax/ast.js';
import { capturedBy, type KnownRegex } from '../shapes/regex-facts.js';
import {
  ANY_TEXT,
  both,
  charsOf,
  either,
  joined,
  pieceOf,
  PRIMITIVE_TEXT,
  repeated,
  shapeOfText,
  trimmedOf,
  within,
  type Shape,
} from '../shapes/shape.js';
import { normalized, partOfSplit, replaced, withCaseChanged } from '../shapes/string-steps.js';
import { allOf, argsAt, argumentPlaces } from '../tracing/frames.js';
import type { Tracer } from '../tracing/tracer.js';
import {
  asText,
  idOf,
  idOfPlace,
  inner,
  isData,
  listOf,
  textShape,
  unknown,
  type Args,
  type Container,
  type Data,
  type Place,
  type Values,
} from '../tracing/values.js';
import { foldedAt, numberAt, regexAt, searchAt } from './constants.js';
import { concatenated, partsOf, shapeOfAll, toText } from './text.js';

/** `toFixed` gives 21 digits at most before the point, and 100 after it. */
const FORMATTED_NUMBER: Shape = { ...PRIMITIVE_TEXT, maxLength: 125 };

/** Undefined for a method that is not a string's. */
export function stringMethod(tracer: Tracer, value: Data, call: Place): Values | undefined {
  const { name } = methodOf(call.path.node)!;
  const { shape } = value;
  const places = argumentPlaces(call);
  const to = (result: Shape): Values => [asText(value, result)];
  switch (name) {
    case 'trim':
      return to(trimmedOf(pieceOf(shape)));
    case 'trimStart':
    case 'trimEnd':
    case 'trimLeft':
    case 'trimRight':
      return to(pieceOf(shape));
    case 'toLowerCase':
    case 'toUpperCase':
      return to(withCaseChanged(shape, name === 'toLowerCase' ? 'lower' : 'upper'));
    case 'toLocaleLowerCase':
    case 'toLocaleUpperCase':
    case 'normalize':
      return to(normalized(shape));
    case 'charAt':
      return to(pieceOf(shape, 1));
    case 'slice':
    case 'substr':
    case 'substring': {
      const piece = pieceOf(shape, sliceLength(tracer, name, places));
      // An array has a `slice` too.
      return name === 'slice' && !value.isString ? [{ ...value, shape: piece }] : to(piece);
    }
    case 'toFixed':
    case 'toPrecision':
    case 'toExponential':
      return to(FORMATTED_NUMBER);
    case 'toISOString':
      return to({ ...within(charsOf('0123456789+-.:TZ')), maxLength: 27 });
    case 'toString':
    case 'valueOf':
      return to(places.length === 0 || value.isString ? textShape(value) : ANY_TEXT);
    case 'repeat':
      return partsOf([value, ...countedBy(tracer, call)], repeated(shape));
    case 'padStart':
    case 'padEnd': {
      const filler = places.length > 1 ? toText(tracer, argsAt(tracer, call).at(1), call) : [];
      const maxLength = Math.max(shape.maxLength, numberAt(tracer, places[0]) ?? Infinity);
      return partsOf([value, ...filler, ...countedBy(tracer, call)], {
        ...repeated(joined(either(shape, shapeOfText(' ')), shapeOfAll(filler))),
        maxLength,
      });
    }
    case 'concat':
      return value.isString
        ? concatenated(tracer, [[value], ...places.map((place) => tracer.values(place))], call)
        : undefined;
    case 'split': {
      const part = asText(value, partOfSplit(shape, searchAt(tracer, places[0])));
      return [listOf(call, () => [part], idOf(value))];
    }
    case 'match':
      return [matchOf(value, regexAt(tracer, places[0]), call)];
    case 'matchAll':
      return [listOf(call, () => [matchOf(value, regexAt(tracer, places[0]), call, true)], idOf(value))];
    case 'replace':
    case 'replaceAll':
      return replacedIn(tracer, value, call);
    default:
      return undefined;
  }
}

function sliceLength(tracer: Tracer, name: string, [from, to]: Place[]): number {
  const [first, second] = [numberAt(tracer, from), numberAt(tracer, to)];
  if (name === 'substr') return second ?? Infinity;
  const width = windowOf(tracer, from?.path.node, to);
  if (name === 'substring') return Math.min(Math.max(first ?? Infinity, second ?? Infinity), width);
  return Math.min(
    first !== undefined && first <= -1 ? -first : Infinity,
    second !== undefined && second >= 0 ? second : Infinity,
    width,
  );
}

/** The 40 in `(i, i + 40)`. */
function windowOf(tracer: Tracer, start: Node | undefined, end: Place | undefined): number {
  const node = end?.path.node;
  if (start?.type !== 'Identifier' || node?.type !== 'BinaryExpression' || node.operator !== '+') return Infinity;
  const width =
    node.left.type === 'Identifier' && node.left.name === start.name
      ? numberAt(tracer, inner(end!, 'right'))
      : undefined;
  return width !== undefined && width >= 0 ? width : Infinity;
}

function captured(value: Data, regex: KnownRegex | undefined, group: number | undefined): Data {
  const piece = pieceOf(value.shape);
  return asText(value, regex && group !== undefined ? both(piece, capturedBy(regex, group)) : piece);
}

/** The array that `match` or `exec` gives. */
export function matchOf(
  value: Data,
  regex: KnownRegex | undefined,
  call: Place,
  hasGroups = !regex?.flags.includes('g'),
): Container {
  const groupNamed = (name: string | undefined): number | undefined =>
    regex?.groupNames.filter((each) => each === name).length === 1 ? regex.groupNames.indexOf(name!) + 1 : undefined;
  const groups: Container = {
    kind: 'object',
    id: `groups ${idOfPlace(call)}(${idOf(value)})`,
    place: call,
    initial: (key) => [captured(value, regex, groupNamed(key))],
  };
  const member = (key: string | undefined): Values => {
    if (key === 'groups') return [groups];
    if (key === 'index') return [asText(value, PRIMITIVE_TEXT)];
    return [
      captured(value, regex, !hasGroups && key !== 'input' ? 0 : /^\d+$/.test(key ?? '') ? Number(key) : undefined),
    ];
  };
  return listOf(call, member, `match ${idOf(value)}`);
}

/** What the callback of `replace` is given. */
export function matchArgs(tracer: Tracer, subjects: readonly Data[], call: Place): Args & { variant: string } {
  const regex = regexAt(tracer, argumentPlaces(call)[0]);
  const isGroup = (index: number): boolean => index <= (regex?.groupNames.length ?? 0);
  return {
    count: (regex?.groupNames.length ?? 0) + 3,
    at: (index) =>
      subjects.map((value) =>
        isGroup(index)
          ? captured(value, regex, index)
          : { ...asText(value, joined(value.shape, PRIMITIVE_TEXT)), isString: undefined },
      ),
    variant: subjects.map(idOf).join(),
  };
}

function replacedIn(tracer: Tracer, value: Data, call: Place): Values {
  const [first, second] = argumentPlaces(call);
  const search = searchAt(tracer, first);
  const given = allOf(argsAt(tracer, call), 1);
  const callbacks = given.filter((each) => !isData(each) && each.kind !== 'list');
  const results = tracer.invoke(callbacks, call, matchArgs(tracer, [value], call));
  const inserted = toText(tracer, [...given.filter((each) => !callbacks.includes(each)), ...results], call);
  const constant = callbacks.length === 0 ? searchAt(tracer, second) : undefined;
  const text = typeof constant === 'string' ? constant : undefined;
  const replacement = shapeOfAll(inserted);
  const shape = replaced(value.shape, {
    search,
    // A regex that is not known may have the g flag.
    isAll:
      methodOf(call.path.node)!.name === 'replaceAll' ||
      (typeof search === 'object' ? search.flags.includes('g') : search === undefined),
    replacement,
    text,
    quotes: text === undefined ? hasChar(replacement.alphabet, 0x24) && callbacks.length === 0 : text.includes('$'),
  });
  const escaping =
    value.origin === 'remote' || value.waiting
      ? foldedAt(tracer, call, value.escaping, (evaluator) => escapingAfter(evaluator, call.path, value.escaping))
      : undefined;
  const own = asText(value, shape, escaping ?? value.escaping);
  // What a callback makes of a match is the subject's own text again.
  const others = inserted.filter(
    ({ origin, trail }) => origin !== 'local' && (callbacks.length === 0 || !isAfter(trail, value)),
  );
  return [own, ...partsOf(others, shape)];
}

function isAfter(trail: Data['trail'] | undefined, value: Data): boolean {
  while (trail && trail !== value.trail) trail = trail.previous;
  return trail !== undefined;
}

/** Whoever chooses a count chooses how long the text is. */
function countedBy(tracer: Tracer, call: Place): Data[] {
  const isOwn = argsAt(tracer, call)
    .at(0)
    .every((count) => isData(count) && count.origin === 'local');
  return isOwn ? [] : [unknown(call, 'is as long as someone else wants')];
}
