// Does remote text become part of a pattern, and through which code?
import { createEvaluator } from '../sources/js/constants/expressions.js';
import {
  child,
  children,
  methodOf,
  numberOf,
  rangeOf,
  receiverOf,
  wrapped,
  type Node,
  type Path,
} from '../sources/js/syntax/ast.js';
import { bindingOf } from '../sources/js/syntax/bindings.js';
import type { CompiledText } from '../sources/types.js';
import { dataAt, toWay, tracerFor, type TraceOptions } from './search.js';
import { mayBeString } from './steps/calls.js';
import { canHoldSyntax, toText } from './steps/text.js';
import { receiverAt } from './tracing/frames.js';
import type { Tracer } from './tracing/tracer.js';
import { bare, isData, unknown, withStep, type Data, type Place, type Values } from './tracing/values.js';
import type { Way } from './types.js';

const MAX_OPERAND_DEPTH = 100;

export interface Injection {
  way: Way;
  /** The code through which the text gets in, and nothing else does. None, unless all of it is in sight. */
  parts: Node[];
}

export function injectionAt(compiled: CompiledText, options: TraceOptions): Injection | undefined {
  const { script, call, argument, modules } = compiled;
  const at = { script, path: call };
  const operands = operandsOf({ script, path: argument });
  const isCompiled = script.constructors.calls.has(call.node);
  const arrivals = (tracer: Tracer): Data[] => {
    const harmfulAt = (place: Place): Data[] => toText(tracer, tracer.values(place), place).filter(canHoldSyntax);
    if (harmfulAt({ script, path: argument }).length === 0) return [];
    return operands.flatMap(
      (operand) => withStep(harmfulAt(operand), operand, 'it becomes part of a pattern') as Data[],
    );
  };
  const harmful = dataAt(tracerFor(compiled, options), arrivals, ['remote']).filter(
    ({ origin }) => origin === 'remote',
  );
  if (harmful.length === 0 || (!isCompiled && !isOnString(tracerFor(compiled, options), at))) return undefined;

  const parts = operands.filter(({ path }) => harmful.some(({ trail }) => trail.node === path.node));
  // Escaping a part that is itself put together would escape its syntax too.
  const isWhole = ({ path }: Place): boolean => {
    const evaluator = createEvaluator(script, modules);
    return evaluator.fold(() => evaluator.partial(path)).results.every(({ kind }) => kind === 'unknown');
  };
  const [shortest] = harmful.sort((a, b) => a.trail.length - b.trail.length);
  return { way: toWay(shortest), parts: parts.every(isWhole) ? parts.map(({ path }) => path.node) : [] };
}

/** The pieces that a text is put together from, also behind a name that serves nothing else. */
function operandsOf(wrapper: Place, depth = 0): Place[] {
  const place = bare(wrapper);
  const { node } = place.path;
  const inside = (paths: Path[]): Place[] => paths.flatMap((path) => operandsOf({ ...place, path }, depth + 1));
  const variable = node.type === 'Identifier' ? place.script.scopes.variableOf(node) : undefined;
  const binding = variable?.reads.length === 1 && variable.reach === 'private' ? bindingOf(variable) : undefined;
  if (depth > MAX_OPERAND_DEPTH) return [place];
  if (node.type === 'TemplateLiteral') return inside(children(place.path, 'expressions'));
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return inside([child(place.path, 'left'), child(place.path, 'right')]);
  if (methodOf(node)?.name === 'join' && methodOf(node)!.receiver.type === 'ArrayExpression')
    return inside(children(receiverOf(place.path), 'elements'));
  const isComposed =
    binding &&
    !binding.each &&
    binding.keys.length === 0 &&
    /^(?:TemplateLiteral|BinaryExpression)$/.test(binding.from.node.type);
  return isComposed ? inside([binding.from]) : [place];
}

/** Routers, caches and search engines have a `match` or a `search` too. */
function isOnString(tracer: Tracer, call: Place): boolean {
  const { name } = methodOf(call.path.node)!;
  const receiver = receiverAt(call)!;
  const values: Values = tracer
    .values(receiver)
    .map((value) => (value.kind === 'external' && mayBeString(value) ? unknown(receiver) : value));
  if (name === 'matchAll' && wrapped(call.path).parent.node.type !== 'AwaitExpression') return values.some(isData);
  if (values.some((value) => isData(value) && (value.isString || value.origin === 'remote'))) return true;
  const { node } = wrapped(call.path).parent;
  if (!values.some(isData) || node.type === 'AwaitExpression') return false;
  if (name === 'search')
    return node.type === 'BinaryExpression' && [node.left, node.right].some((side) => numberOf(side) !== undefined);
  // Of a value that was not traced, only its name can tell.
  return !/(?:rout(?:er?|es)|caches?|match(?:er)?|pattern|glob|query|aggregate|builder|ua|\))$/i.test(
    call.script.text.slice(rangeOf(receiver.path.node).start, rangeOf(receiver.path.node).end).slice(-12),
  );
}
