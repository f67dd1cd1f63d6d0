// A check of a member, as of `body.name`, holds for later reads of it until something may have changed it.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { listOf, type Check } from './blocks.js';
import type { Lowering } from './context.js';
import type { Variable } from './variables.js';

export interface Subject {
  /** A variable, or for `this` its function. */
  root: object;
  /** Empty for the variable itself. */
  path: string;
}

export function subjectOf(code: Lowering, wrapped: Node): Subject | undefined {
  const node = unwrap(wrapped);
  if (node.type === 'ThisExpression') return { root: code.body.receiver, path: '.this' };
  if (node.type === 'Identifier') {
    const root = code.variables.find(node.name);
    return root && { root, path: '' };
  }
  if (node.type !== 'MemberExpression' || (node.computed && node.property.type !== 'Literal')) return undefined;
  const outer = subjectOf(code, node.object);
  const key = node.property.type === 'Literal' ? node.property.value : (node.property as ESTree.Identifier).name;
  return outer && { root: outer.root, path: `${outer.path}.${String(key)}` };
}

/** From here on, the subject is what `narrow` makes of it. */
export function addCheck(code: Lowering, { root, path }: Subject, narrow: Check['narrow']): void {
  const { variables, block } = code;
  if (path === '') variables.narrow(root as Variable, narrow(variables.read(root as Variable)));
  else block.checks = { root, path, narrow, isStale: false, reads: [], loop: variables.frame.loop, rest: block.checks };
}

/** What the checks that have passed make of a member that is read. */
export function checked(code: Lowering, member: Node, raw: number): number {
  const subject = code.block.checks && subjectOf(code, member);
  const checks = subject && listOf(code.block.checks).filter((each) => isSame(each, subject));
  if (!checks || checks.length === 0) return raw;
  const { out } = code;
  const narrowed = out.copy(
    out.node(),
    checks.reduceRight((node, check) => check.narrow(node), raw),
  );
  for (const check of checks) {
    if (check.isStale) out.step('changed', raw, member, 0, narrowed);
    else check.reads.push({ raw, narrowed, loop: code.variables.frame.loop });
  }
  return narrowed;
}

function isSame(a: Subject, b: Subject | undefined): boolean {
  return a.root === b?.root && a.path === b.path;
}

function spoil(code: Lowering, at: Node, mayChange: (check: Check) => boolean): void {
  for (let check = code.block.checks; check; check = check.rest) {
    if (check.isStale || !mayChange(check)) continue;
    check.isStale = true;
    // The next round reads it after this change.
    for (const { raw, narrowed, loop } of check.reads)
      if (loop !== check.loop) code.out.step('changed', raw, at, 0, narrowed);
  }
}

export function noteAssignment(code: Lowering, variable: Variable, at: Node): void {
  code.lastAssigned = variable;
  spoil(code, at, ({ root }) => root === variable);
}

/** Other code runs during an `await`. It is taken to leave the arguments of this function alone. */
export function notePause(code: Lowering, at: Node): void {
  spoil(code, at, ({ root }) => !(root as Variable).isParameter);
}

/** Any object may be the checked one, so only the key tells. A member that is given its own value stays as it is. */
export function noteStore(code: Lowering, key: string | undefined, value: Node | undefined, at: Node): void {
  spoil(code, at, (check) => {
    const isItself = value && isSame(check, subjectOf(code, value)) && check.path.endsWith(`.${key}`);
    const mayBeSetter = check.root === subjectOf(code, at)?.root && !(check.root as Variable).isParameter;
    return !isItself && (mayBeSetter || key === undefined || check.path.split('.').includes(key));
  });
}

/** A package cannot get at an argument of this function, unless it is given an object on the way to the member. */
export function noteCall(
  code: Lowering,
  call: Pick<ESTree.CallExpression, 'callee' | 'arguments'>,
  target: number,
): void {
  if (!code.block.checks) return;
  let start = unwrap(call.callee);
  while (start.type === 'MemberExpression') start = unwrap(start.object);
  const variable = start.type === 'Identifier' ? code.variables.find(start.name) : undefined;
  const isForeign = start.type === 'Literal' || (start.type === 'Identifier' && (!variable || variable.isImport));
  const callee = subjectOf(code, call.callee);
  const onlyReads = code.isGlobal(start, 'console') || code.out.regexes.has(target);
  spoil(code, call.callee, (check) => {
    const { root, path } = check;
    // The member's own methods cannot replace it.
    if (onlyReads || (callee?.root === root && callee.path.startsWith(`${path}.`))) return false;
    const mayHoldIt = (argument: Node): boolean => {
      const given = subjectOf(code, argument);
      return argument.type !== 'Literal' && (given?.root !== root || path.startsWith(`${given.path}.`));
    };
    return !isForeign || !(root as Variable).isParameter || call.arguments.some(mayHoldIt);
  });
}
