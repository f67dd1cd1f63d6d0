// A counted repeat that is too large to write out becomes a loop. Where the counter would have decided, a `maybe`
// stands, so the result has every path of the original and is never surer of a match. The loop keeps the count as its
// limit.
import { choice, maybe, repeat, sequence, type Node, type Repeat } from '../../pattern/ir.js';
import { mapChildren, someNode } from '../../pattern/walk.js';

/** The most leaves that the required and the optional iterations of one repeat may be written out to. */
export interface Unrolling {
  required: number;
  optional: number;
}

/** Returns the same node where nothing had to be loosened. Captures inside a repeat may be lost. */
export function loosen(node: Node, limits: Unrolling): Node {
  if (node.size <= limits.optional) return node;
  const result = mapChildren(node.kind === 'repeat' ? multiplied(node) : node, (child) => loosen(child, limits));
  if (result.kind !== 'repeat') return result;

  const { body, min, max, greedy } = result;
  const keepsMin = min <= 1 || min * body.size <= limits.required;
  const keepsMax = max === Infinity || max === min || max === 1 || (max - min) * body.size <= limits.optional;
  if (keepsMin && keepsMax) return result;

  let iteration = max === Infinity ? body : sequence([maybe(result), body], result);
  if (keepsMin) {
    return sequence(
      [
        repeat(body, { min, max: min, greedy }, result),
        repeat(iteration, { min: 0, max: Infinity, greedy }, result, max - min),
      ],
      result,
    );
  }
  // Required iterations may be empty, which a loop's may not. That multiplies the paths, and so must the model.
  if (body.minLength === 0) iteration = choice([iteration, iteration], result);
  const limit = body.minLength > 0 ? max : Infinity;
  return sequence([repeat(iteration, { min: 1, max: Infinity, greedy }, result, limit), maybe(result)], result);
}

/** `(?:x{a}){b}` is `x{ab}`. As two loops it would look ambiguous. */
function multiplied(node: Repeat): Node {
  let inner = node.body;
  while (inner.kind === 'capture') inner = inner.body;
  if (node.min !== node.max || inner.kind !== 'repeat' || inner.min !== inner.max) return node;
  const count = node.min * inner.min;
  const product = repeat(inner.body, { min: count, max: count, greedy: true }, node);
  return product.kind === 'repeat' ? multiplied(product) : product;
}

/** Required iterations that can be empty have many paths on no input at all, and no loop has those. */
export function hidesEmptyPaths(root: Node, limits: Unrolling): boolean {
  const hides = (node: Node): boolean =>
    node.kind === 'repeat' && node.min > 1 && node.body.minLength === 0 && node.size > limits.required;
  return root.size > limits.required && someNode(root, hides);
}
