// The methods of arrays, sets and maps, on the project's own lists and on data.
import { methodOf } from '../../sources/js/syntax/ast.js';
import { ANY_TEXT, shapeOfText } from '../shapes/shape.js';
import { allOf, argsAt } from '../tracing/frames.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  asText,
  idOf,
  isData,
  listOf,
  unknown,
  type Args,
  type Container,
  type Data,
  type Place,
  type Value,
  type Values,
} from '../tracing/values.js';
import { CALLBACK_PARAMETERS, ONE_ELEMENT, SAME_ELEMENTS } from './names.js';
import { asOftenAs } from './repetition.js';
import { joinedList, numberFrom, shapeOfAll, toText } from './text.js';

/** The keys of the project's own objects are not followed. */
export function keysOf(values: Values, at: Place): Values {
  return values.map((value) => (isData(value) ? asText(value, ANY_TEXT, undefined) : unknown(at)));
}

/** A loop over a map gives pairs, but its methods give the values. */
function itemsOf(tracer: Tracer, list: Value, at: Place): Values {
  return tracer.member([list], list.kind === 'list' && list.hasKeys ? undefined : ELEMENT, at);
}

/** What a method such as `map` gives to its callback. */
export function elementArgs(tracer: Tracer, lists: Values, call: Place): Args & { variant: string } {
  const { name } = methodOf(call.path.node)!;
  const position = CALLBACK_PARAMETERS.get(name)!;
  const elements = (): Values => lists.flatMap((list) => itemsOf(tracer, list, call));
  const isMap = lists.some((list) => list.kind !== 'list' || list.hasKeys);
  const index = (): Values =>
    /sort/i.test(name) ? elements() : name === 'forEach' && isMap ? keysOf(lists, call) : numberFrom([], call);
  const sum = (): Values => tracer.values(call);
  const args = [...(position === 1 ? [sum] : []), elements, index, () => lists];
  return { count: args.length, at: (each) => args[each]?.() ?? [], variant: lists.map(idOf).join() };
}

/** Undefined for a method that is not a list's. */
export function listMethod(tracer: Tracer, list: Container | Data, call: Place): Values | undefined {
  const { name } = methodOf(call.path.node)!;
  const args = argsAt(tracer, call);
  const elements = (): Values => itemsOf(tracer, list, call);
  const flattened = (values: Values): Values =>
    values.flatMap((value) =>
      value.kind === 'list'
        ? tracer.member([value], ELEMENT, call)
        : isData(value) && !value.isString
          ? [value, ...tracer.member([value], ELEMENT, call)]
          : value,
    );
  const results = (): Values =>
    asOftenAs(tracer, tracer.invoke(args.at(0), call, elementArgs(tracer, [list], call)), elements, call);
  const made = (items: () => Values): Values => [
    listOf(call, () => tracer.remembered(`items ${idOf(list)}`, call, items), idOf(list)),
  ];
  switch (name) {
    case 'map':
      return made(results);
    case 'flatMap':
      return made(() => flattened(results()));
    case 'flat':
      return made(() => flattened(flattened(elements())));
    case 'concat': {
      const longer = made(() => [...elements(), ...flattened(allOf(args))]);
      // Data may be a string after all.
      return isData(list)
        ? [...longer, ...toText(tracer, [list, ...allOf(args)], call).map((part) => asText(part, ANY_TEXT))]
        : longer;
    }
    case 'reduce':
    case 'reduceRight':
      return [...(args.count > 1 ? args.at(1) : elements()), ...results()];
    case 'join': {
      const separator = args.count > 0 ? toText(tracer, args.at(0), call) : [];
      const items = [...toText(tracer, elements(), call), ...separator];
      return joinedList(items, args.count > 0 ? shapeOfAll(separator) : shapeOfText(','));
    }
    case 'keys':
      return made(() => keysOf([list], call));
    case 'entries':
      return made(() => [pairOf(call, () => keysOf([list], call), elements, idOf(list))]);
    case 'forEach':
      return [];
    case 'getAll':
      return made(elements);
    case 'set':
    case 'add':
    case 'fill':
      return [list];
    default:
      return SAME_ELEMENTS.has(name) ? made(elements) : ONE_ELEMENT.has(name) ? elements() : undefined;
  }
}

export function pairOf(at: Place, keys: () => Values, values: () => Values, of: string): Container {
  return listOf(at, (key) => (key === '0' ? keys() : key === '1' ? values() : [...keys(), ...values()]), `pair ${of}`);
}
