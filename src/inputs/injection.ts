// Does remote text become part of a pattern, and through which code?
import { createEvaluator } from '../sources/js/constants/expressions.js';
import type { Script } from '../sources/js/script.js';
import {
  child,
  children,
  methodOf,
  numberOf,
  rangeOf,
  receiverOf,
  unwrapped,
  wrapped,
  type Node,
  type Path,
} from '../sources/js/syntax/ast.js';
import { bindingOf } from '../sources/js/syntax/bindings.js';
import type { CompiledText } from '../sources/types.js';
import type { Trace, Way } from './types.js';
import { traceOf, type TraceOptions } from './ways.js';

const MAX_OPERAND_DEPTH = 100;

export interface Injection {
  way: Way;
  /** The code through which the text gets in, and nothing else does. None, unless all of it is in sight. */
  parts: Node[];
  /** It is escaped, but for wildcards that become loops. */
  isOnlyWildcards?: boolean;
}

export function injectionAt(compiled: CompiledText, options: TraceOptions): Injection | undefined {
  const { script, call, argument, modules, isSure } = compiled;
  const {
    ways,
    pieces = [],
    receiver,
    isOnlyWildcards,
  } = traceOf(compiled, 'pattern', call.node, options, argument.node);
  if ((ways[0]?.origin !== 'remote' && ways[0]?.channel !== 'stored') || (!isSure && !isOnString(compiled, receiver)))
    return undefined;
  if (isOnlyWildcards) return { way: ways[0], parts: [], isOnlyWildcards };

  const operands = operandsOf(script, argument);
  const isHarmful = ({ node }: Path): boolean => {
    const { start, end } = script.placeOf(node);
    return operands.length === 1 || pieces.some((piece) => piece.start < end && start < piece.end);
  };
  // Escaping a part that is itself put together would escape its syntax too.
  const isWhole = (path: Path): boolean => {
    const evaluator = createEvaluator(script, modules);
    return evaluator.fold(() => evaluator.partial(path)).results.every(({ kind }) => kind === 'unknown');
  };
  const parts = operands.filter(isHarmful);
  const isInSight = (operands.length === 1 || parts.length === pieces.length) && parts.every(isWhole);
  return { way: ways[0], parts: isInSight ? parts.map(({ node }) => node) : [] };
}

/** The pieces that a text is put together from, also behind a name that serves nothing else. */
function operandsOf(script: Script, wrapper: Path, depth = 0): Path[] {
  const path = unwrapped(wrapper);
  const { node } = path;
  const inside = (paths: Path[]): Path[] => paths.flatMap((each) => operandsOf(script, each, depth + 1));
  const variable = node.type === 'Identifier' ? script.scopes.variableOf(node) : undefined;
  const binding = variable?.reads.length === 1 && variable.reach === 'private' ? bindingOf(variable) : undefined;
  if (depth > MAX_OPERAND_DEPTH) return [path];
  if (node.type === 'TemplateLiteral') return inside(children(path, 'expressions'));
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return inside([child(path, 'left'), child(path, 'right')]);
  if (methodOf(node)?.name === 'join' && methodOf(node)!.receiver.type === 'ArrayExpression')
    return inside(children(receiverOf(path), 'elements'));
  const isComposed =
    binding &&
    !binding.each &&
    binding.keys.length === 0 &&
    /^(?:TemplateLiteral|BinaryExpression)$/.test(binding.from.node.type);
  return isComposed ? inside([binding.from]) : [path];
}

/** Routers, caches and search engines have a `match` or a `search` too. */
function isOnString({ script, call }: CompiledText, known: Trace['receiver']): boolean {
  const { name, receiver } = methodOf(call.node)!;
  const { node } = wrapped(call).parent;
  if (known !== 'unproved' || node.type === 'AwaitExpression') return known === 'string';
  if (name === 'search')
    return node.type === 'BinaryExpression' && [node.left, node.right].some((side) => numberOf(side) !== undefined);
  // Of a value that was not traced, only its name can tell.
  const { start, end } = rangeOf(receiver);
  return (
    name === 'matchAll' ||
    !/(?:rout(?:er?|es)|caches?|match(?:er)?|pattern|glob|query|aggregate|builder|ua|\))$/i.test(
      script.text.slice(start, end).slice(-12),
    )
  );
}
