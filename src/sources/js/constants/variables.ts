// The value of a name: from its one assignment, its import, the callers of its function, or the statements that change it.
import type * as ESTree from 'estree';
import { oncePer } from '../../once.js';
import { followChanges } from '../holes/reassigned.js';
import { enumMemberNamed } from '../modules/classes.js';
import { foldImport, foldTypeScriptNamespace } from '../modules/imports.js';
import { globalNamed } from '../modules/packages.js';
import {
  callOf,
  child,
  contains,
  isFunction,
  rangeOf,
  unwrapped,
  type FunctionNode,
  type Path,
} from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { importAt } from '../syntax/imports.js';
import { declarationOf, type Name, type Variable } from '../syntax/scope.js';
import { changesThrough, type Changes } from '../uses/mutation.js';
import type { Evaluator } from './evaluator.js';
import { bindParameters } from './functions.js';
import { listedIn, memberOf, unlessChanged } from './objects.js';
import { itemsOf, NotConstant, referTo, UNDEFINED, type Value } from './values.js';

export function foldVariable(evaluator: Evaluator, name: Name): Value {
  const { node } = name;
  const variable = evaluator.scopes.variableOf(node);
  const inEnum = enumMemberNamed(evaluator, name);
  if (inEnum) return inEnum;
  if (!variable) return node.name === 'undefined' ? UNDEFINED : globalNamed(evaluator, node);

  const frame = evaluator.frame.holding(variable.scope.node);
  const exclusive = variable.reads.length === 1 && variable.reach === 'private';
  evaluator.spend(variable.reads.length >> 4);
  evaluator.run.isChangeable ||= variable.writes.length > 1 || evaluator.script.isOpenToOthers(variable);
  const pushes = pushesTo(variable);
  const isCounter = variable.scope.node.type === 'ForStatement' && frame.values.has(variable);
  if (pushes.length > 0 || (variable.writes.length > 1 && !isNamespace(variable) && !isCounter)) {
    const given = (): Value => evaluator.orUnknown(node, () => fromCallers(evaluator, variable, name));
    const initial = frame.values.get(variable) ?? (isParameter(variable) ? evaluator.inFrame(frame, given) : undefined);
    return evaluator.lock(followChanges(evaluator, { variable, initial, pushes, at: name, frame }), node);
  }
  const value =
    frame.values.get(variable) ??
    evaluator.inFrame(frame, () => evaluator.orUnknown(node, () => boundValue(evaluator, variable, name)));
  frame.values.set(variable, value);
  if (value.kind === 'unknown' && isDeclaredNumber(variable)) return { ...value, isNumber: true };
  return referTo(value, rangeOf(node), exclusive, (work) => evaluator.spend(work));
}

function boundValue(evaluator: Evaluator, variable: Variable, at: Name): Value {
  const [write] = variable.writes;
  const imported = write && importAt(write);
  if (imported) {
    const changes = (): Changes => changesThrough(variable.reads, evaluator.scopes);
    return unlessChanged(evaluator, foldImport(evaluator, imported, at), changes);
  }
  if (isNamespace(variable)) return foldTypeScriptNamespace(evaluator, variable);
  const binding = bindingOf(variable);
  if (!binding) return fromCallers(evaluator, variable, at);

  let value = evaluator.partial(binding.from);
  if (binding.each) {
    if (value.kind !== 'array' || value.items.length === 0) throw new NotConstant(at.node);
    const declaration = declarationOf(write)!.statement.node;
    value = value.items[evaluator.choose(variable.scope.node, itemsOf(value).length, declaration)];
  }
  for (const key of binding.keys) value = evaluator.lock(memberOf(evaluator, value, key, at.node), at.node);
  // A literal is checked where it is made. What comes from elsewhere may be changed under this name.
  const isMadeHere =
    binding.keys.length === 0 && /^(?:Array|Object)Expression$/.test(unwrapped(binding.from).node.type);
  if (isMadeHere || (write.parent.node.type !== 'VariableDeclarator' && binding.keys.length === 0)) return value;
  return unlessChanged(evaluator, value, () => changesThrough(variable.reads, evaluator.scopes));
}

/** A parameter of a function that is only ever called in this file takes the arguments of each call in turn. */
function fromCallers(evaluator: Evaluator, variable: Variable, at: Name): Value {
  const { scope, writes } = variable;
  if (!isParameter(variable)) throw new NotConstant(at.node);
  const calls = callsOf(evaluator, scope as Path<FunctionNode>);
  if (calls.length === 0) {
    // Its default is one value that it can have.
    const { key, parent } = writes[0];
    const isDefaulted = key === 'left' && evaluator.choose(parent.node, 2) === 1;
    if (isDefaulted) return evaluator.lock(evaluator.partial(child(parent, 'right')), at.node);
    throw new NotConstant(at.node);
  }
  const call = calls[evaluator.choose(scope.node, calls.length)];
  const args = listedIn(evaluator, call, 'arguments').map((value) => evaluator.lock(value, at.node));
  bindParameters(evaluator, scope, args);
  return evaluator.frame.values.get(variable) ?? UNDEFINED;
}

function isParameter({ scope, writes }: Variable): boolean {
  const [first] = writes;
  return isFunction(scope.node) && !!first && first.key !== 'id' && declarationOf(first)?.statement === scope;
}

/** None, unless all are known. */
function callsOf({ scopes }: Evaluator, { node, parent }: Path<FunctionNode>): Path[] {
  const holder = parent.node.type === 'VariableDeclarator' ? parent.node.id : undefined;
  const name = node.type === 'FunctionDeclaration' ? node.id : 'id' in node && node.id ? undefined : holder;
  const variable = name?.type === 'Identifier' ? scopes.variableOf(name) : undefined;
  if (variable?.reach !== 'private' || variable.writes.length !== 1) return [];
  const calls = variable.reads.map(callOf);
  return calls.every((call) => call && !contains(node, call.node)) ? (calls as Path[]) : [];
}

const pushesTo = oncePer((variable: Variable): Path[] => {
  const isPushed = ({ parent: { node } }: Name): boolean =>
    node.type === 'MemberExpression' && (node.property as ESTree.Identifier).name === 'push';
  return variable.reads.filter(isPushed).flatMap(({ parent }) => callOf(parent) ?? []);
});

function isNamespace({ writes }: Variable): boolean {
  return writes.length > 0 && writes.every(({ parent }) => parent.node.type === 'TSModuleDeclaration');
}

function isDeclaredNumber({ writes }: Variable): boolean {
  const declared = writes[0]?.node as { typeAnnotation?: { typeAnnotation: { type: string } } } | undefined;
  return declared?.typeAnnotation?.typeAnnotation.type === 'TSNumberKeyword';
}
