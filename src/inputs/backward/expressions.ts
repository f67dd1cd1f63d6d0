// Backwards: what can an expression be?
import type * as ESTree from 'estree';
import { children, isFunction, isWrapper, keyOf, stringOf, type Path } from '../../sources/js/syntax/ast.js';
import { isClass } from '../../sources/js/syntax/classes.js';
import { isExportsObject } from '../../sources/js/syntax/exports.js';
import { loadedBy } from '../../sources/js/syntax/imports.js';
import { PRIMITIVE_TEXT, shapeOfText } from '../shapes/shape.js';
import { resultOfCall, resultOfTag } from '../steps/calls.js';
import { concatenated, numberFrom } from '../steps/text.js';
import { withLaterChanges } from './changed-data.js';
import { assignedAlike, objectLiteral } from './members.js';
import { imported, wholeOf } from './modules.js';
import { selfOf } from './this-values.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  code,
  data,
  inner,
  isData,
  listOf,
  quoted,
  unknown,
  type Data,
  type Place,
  type Values,
} from '../tracing/values.js';
import { checkedMember, valuesOfName } from './variables.js';

export function evaluate(tracer: Tracer, place: Place): Values {
  const { script, path } = place;
  const { node } = path;
  const of = (key: string): Values => tracer.values(inner(place, key));
  if (isWrapper(node)) return of('expression');
  if (isFunction(node)) return [code('function', place)];
  if (isClass(path)) return [code('class', place)];
  const loaded = loadedBy(node);
  if (loaded) return imported(tracer, loaded, place);
  if (isExportsObject(node, script.scopes)) return wholeOf(tracer, script);
  switch (node.type) {
    case 'Literal':
      return 'regex' in node && node.regex
        ? [code('regex', place)]
        : [constant(place, String(node.value), typeof node.value === 'string')];
    case 'TemplateLiteral': {
      const written = node.quasis
        .map(({ value }) => value.cooked ?? value.raw)
        .map((text) => [constant(place, text, true)]);
      const parts = children(path, 'expressions').map((part, index) => [
        tracer.values({ ...place, path: part }),
        written[index + 1],
      ]);
      return concatenated(tracer, [written[0], ...parts.flat()], place);
    }
    case 'Identifier':
      return valuesOfName(tracer, place);
    case 'ThisExpression':
    case 'Super':
      return selfOf(tracer, place);
    case 'MetaProperty':
      return [data('local', place, `${quoted(place)} is about the module itself`)];
    case 'ObjectExpression':
      return [objectLiteral(tracer, place)];
    case 'ArrayExpression':
      return [arrayLiteral(tracer, place, node)];
    case 'MemberExpression': {
      const holders = of('object');
      const values = tracer.member(holders, keyOf(node) ?? stringOf(node.property), place);
      // The project's own objects are followed to all their writes, and may be changed by any call after a check.
      if (!holders.every((holder) => isData(holder) || holder.kind === 'external')) return values;
      const assigned = assignedAlike(tracer, place);
      return assigned.length > 0 ? [...values, ...assigned] : checkedMember(tracer, place, values);
    }
    case 'CallExpression':
    case 'NewExpression':
      return withLaterChanges(tracer, resultOfCall(tracer, place), place);
    case 'TaggedTemplateExpression':
      return resultOfTag(tracer, place);
    case 'BinaryExpression':
      return node.operator === '+' ? sum(tracer, place) : numberFrom([...of('left'), ...of('right')], place);
    case 'UnaryExpression':
      return node.operator === 'void'
        ? []
        : numberFrom(of('argument'), place).map((value) => (node.operator === 'typeof' ? typeName(value) : value));
    case 'UpdateExpression':
      return numberFrom([], place);
    case 'ConditionalExpression':
      return [...of('consequent'), ...of('alternate')];
    case 'LogicalExpression':
      // What `a && b` yields of `a` is falsy.
      return node.operator === '&&' ? of('right') : [...of('left'), ...of('right')];
    case 'SequenceExpression':
      return tracer.values({ ...place, path: children(path, 'expressions').at(-1)! });
    case 'AssignmentExpression':
      return tracer.bound(inner(place, 'left'));
    case 'AwaitExpression':
      return of('argument');
    default:
      return [unknown(place)];
  }
}

function constant(place: Place, text: string, isString: boolean): Data {
  return data('local', place, `${quoted(place)} is a constant`, {
    shape: shapeOfText(text),
    ...(isString && { isString }),
  });
}

function typeName(value: Data): Data {
  return { ...value, shape: { ...PRIMITIVE_TEXT, alphabet: [0x61, 0x7b] } };
}

/** A chain of `+` leans left, and is read in a loop however long it is. */
function sum(tracer: Tracer, whole: Place): Values {
  const operands: Place[] = [];
  let place = whole;
  for (
    ;
    place.path.node.type === 'BinaryExpression' && place.path.node.operator === '+';
    place = inner(place, 'left')
  ) {
    operands.push(inner(place, 'right'));
  }
  return concatenated(
    tracer,
    [place, ...operands.reverse()].map((operand) => tracer.values(operand)),
    whole,
    true,
  );
}

function arrayLiteral(tracer: Tracer, place: Place, { elements }: ESTree.ArrayExpression): Values[number] {
  const hasSpread = elements.some((element) => element?.type === 'SpreadElement');
  return listOf(place, (key) => {
    if (key !== undefined && !/^\d+$/.test(key)) return [];
    const isChosen = ({ node }: Path): boolean => key === undefined || hasSpread || node === elements[Number(key)];
    return tracer.remembered(`element ${key}`, place, () =>
      children(place.path, 'elements')
        .filter(isChosen)
        .flatMap((path) => {
          const element = { ...place, path };
          return path.node.type === 'SpreadElement'
            ? tracer.member(tracer.values(inner(element, 'argument')), ELEMENT, element)
            : tracer.values(element);
        }),
    );
  });
}
