// The small helper functions that patterns are built with, such as `(x) => '(?:' + x + ')?'`.
// Only the way to a `return` is followed. What else a helper does matters only if it changes an object, and that is
// checked where the object is read.
import type * as ESTree from 'estree';
import { child, children, contains, keyOf, type FunctionNode, type Path } from '../syntax/ast.js';
import { changesThrough, type Changes } from '../uses/mutation.js';
import { Frame, type Evaluator } from './evaluator.js';
import { memberOf, unlessChanged } from './objects.js';
import { areEqual, attempt, holds } from './operators.js';
import { isUndefined, NotConstant, UNDEFINED, type Value } from './values.js';

export function foldFunction(evaluator: Evaluator, path: Path, node: FunctionNode): Value {
  if (node.async || node.generator) throw new NotConstant(node);
  const outer = evaluator.frame;
  return {
    kind: 'function',
    call: (args) =>
      evaluator.inFrame(new Frame(outer.script, { node, outer }), () => {
        bindParameters(evaluator, path, args);
        const body = child(path, 'body');
        if (node.body.type !== 'BlockStatement') return evaluator.partial(body);
        return resultOf(evaluator, body, outer.script.returnsOf(node)) ?? UNDEFINED;
      }),
  };
}

export function bindParameters(evaluator: Evaluator, fn: Path, args: readonly Value[]): void {
  const parameters = children(fn, 'params').filter(({ node }) => node.type !== 'Identifier' || node.name !== 'this');
  for (const [index, parameter] of parameters.entries()) {
    const isRest = parameter.node.type === 'RestElement';
    bind(evaluator, parameter, isRest ? { kind: 'array', items: args.slice(index) } : (args[index] ?? UNDEFINED));
  }
}

/** Gives the names in a pattern their values in the present frame. */
export function bind(evaluator: Evaluator, path: Path, value: Value): void {
  const { node } = path;
  const part = (key: string | undefined, at: Path): Value =>
    evaluator.orUnknown(at.node, () => {
      if (key === undefined) throw new NotConstant(at.node);
      return value.kind === 'object' ? (value.member(key) ?? UNDEFINED) : memberOf(evaluator, value, key, at.node);
    });
  switch (node.type) {
    case 'RestElement':
      return bind(evaluator, child(path, 'argument'), value);
    case 'AssignmentPattern':
      return bind(evaluator, child(path, 'left'), isUndefined(value) ? evaluator.partial(child(path, 'right')) : value);
    case 'ObjectPattern':
      for (const property of children(path, 'properties')) {
        if (property.node.type !== 'Property') bind(evaluator, property, part(undefined, property));
        else bind(evaluator, child(property, 'value'), part(keyOf(property.node), property));
      }
      return;
    case 'ArrayPattern':
      for (const element of children(path, 'elements')) {
        const index = node.elements.indexOf(element.node as ESTree.Pattern);
        bind(evaluator, element, part(element.node.type === 'RestElement' ? undefined : String(index), element));
      }
      return;
  }
  const variable = node.type === 'Identifier' ? evaluator.scopes.variableOf(node) : undefined;
  if (!variable) throw new NotConstant(node);
  const changes = (): Changes => changesThrough(variable.reads, evaluator.scopes);
  evaluator.frame.values.set(
    variable,
    evaluator.orUnknown(node, () => unlessChanged(evaluator, value, changes)),
  );
}

/** What a statement returns, or undefined if it goes on to the next. */
function resultOf(evaluator: Evaluator, path: Path, returns: readonly Path[]): Value | undefined {
  const { node } = path;
  if (node.type === 'ThrowStatement') throw new NotConstant(node, 'impossible');
  evaluator.spend(returns.length);
  if (!returns.some((statement) => contains(node, statement.node))) return undefined;
  const run = (statements: readonly Path[]): Value | undefined => {
    for (const statement of statements) {
      if (statement.node.type === 'BreakStatement') break;
      const result = evaluator.nested(() => resultOf(evaluator, statement, returns));
      if (result) return result;
    }
    return undefined;
  };
  switch (node.type) {
    case 'BlockStatement':
      return run(children(path, 'body'));
    case 'ReturnStatement':
      return node.argument ? evaluator.partial(child(path, 'argument')) : UNDEFINED;
    case 'IfStatement':
      if (holds(evaluator, child(path, 'test'))) return run([child(path, 'consequent')]);
      return node.alternate ? run([child(path, 'alternate')]) : undefined;
    case 'SwitchStatement': {
      const statements = chosenCases(evaluator, path).flatMap((inner) =>
        inner.node.type === 'BlockStatement' ? children(inner, 'body') : inner,
      );
      if (statements.some(({ node }) => node.type !== 'BreakStatement' && mayJump(node))) throw new NotConstant(node);
      return run(statements);
    }
    default:
      throw new NotConstant(node);
  }
}

/** The statements of a `switch`, from the case that is taken to its end. */
export function chosenCases(evaluator: Evaluator, path: Path): Path[] {
  const cases = children(path, 'cases');
  const fallback = cases.findIndex(({ node }) => !(node as ESTree.SwitchCase).test);
  const known =
    evaluator.frame.inner &&
    attempt(() => {
      const subject = evaluator.value(child(path, 'discriminant'));
      const isTaken = (each: Path, index: number): boolean =>
        index !== fallback && areEqual(subject, evaluator.value(child(each, 'test')), each.node);
      const index = cases.findIndex(isTaken);
      return index >= 0 ? index : fallback >= 0 ? fallback : cases.length;
    });
  const first = known ?? evaluator.choose(path.node, cases.length + (fallback < 0 ? 1 : 0));
  return cases.slice(first).flatMap((each) => children(each, 'consequent'));
}

/** Whether a `break` or `continue` can end a statement, or with `returns` a `return`. */
export function mayJump(node: Path['node'] | null | undefined, returns = false): boolean {
  if (node?.type === 'BlockStatement') return node.body.some((inner) => mayJump(inner, returns));
  if (node?.type === 'IfStatement') return mayJump(node.consequent, returns) || mayJump(node.alternate, returns);
  return /^(?:Break|Continue)Statement$/.test(node?.type ?? '') || (returns && node?.type === 'ReturnStatement');
}
