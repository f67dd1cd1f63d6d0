// A check of a member such as `req.body.name` holds only until something changes the member or one of its holders.
import type * as ESTree from 'estree';
import {
  contains,
  functionOf,
  isLoop,
  isWritten,
  keyOf,
  rangeOf,
  wrapped,
  type Path,
} from '../../sources/js/syntax/ast.js';
import type { Variable } from '../../sources/js/syntax/scope.js';
import { leavesAlone } from '../steps/names.js';
import type { Tracer } from '../tracing/tracer.js';
import { elsewhere, inner, isData, type Place, type Values } from '../tracing/values.js';

interface CheckedMember {
  root: Variable;
  /** From the root to the member. */
  keys: readonly string[];
  values: Values;
  /** No check of it starts before this offset. */
  since: number;
}

export function mayChangeAfterCheck(
  tracer: Tracer,
  read: Place,
  { root, keys, values, since }: CheckedMember,
): boolean {
  const alike = read.script.membersNamed(keys.at(-1));
  const isBetween = (path: Path): boolean => mayRunBetween(path, since, read.path);
  // Only data of the same origin can be the holder under another name.
  const mayBeSame = (path: Path): boolean =>
    tracer
      .values(inner(elsewhere(read, path), 'object'))
      .some((holder) => isData(holder) && values.some((value) => isData(value) && value.origin === holder.origin));
  const isReader = ({ key, parent }: Path): boolean =>
    key === 'arguments' && leavesAlone(tracer, elsewhere(read, parent));
  tracer.spend((alike.length + root.reads.length) >> 3);
  return (
    root.reads.flatMap((path) => changeAlong(path, keys) ?? []).some((path) => isBetween(path) && !isReader(path)) ||
    alike.some((path) => isWritten(path) && isBetween(path) && mayBeSame(path))
  );
}

/** Where a mention of the root ends in a write on the way to the member, or hands one of its holders to a call. */
function changeAlong(mention: Path, keys: readonly string[]): Path | undefined {
  let path = wrapped(mention);
  for (const key of keys) {
    if (path.key !== 'object') return path.key === 'arguments' ? path : undefined;
    if ((keyOf(path.parent.node as ESTree.MemberExpression) ?? key) !== key) return undefined;
    path = wrapped(path.parent);
    if (isWritten(path)) return path;
  }
  return undefined;
}

function mayRunBetween(change: Path, since: number, read: Path): boolean {
  if (functionOf(change)?.node !== functionOf(read)?.node) return true;
  const { start } = rangeOf(change.node);
  if (start < rangeOf(read.node).start) return start > since;
  for (let outer = read; outer !== outer.parent; outer = outer.parent) {
    if (isLoop(outer.node) && contains(outer.node, change.node)) return true;
  }
  return false;
}
