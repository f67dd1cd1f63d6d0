// Statements, in the order in which they run.
import type * as ESTree from 'estree';
import type { Node } from '../../sources/js/syntax/ast.js';
import { MODULE, Slot } from '../facts.js';
import { assign, forEachName } from './assignments.js';
import { deadBlock } from './blocks.js';
import { branch } from './conditions.js';
import { lastName, type Lowering } from './context.js';
import {
  declarationIn,
  firstName,
  hoist,
  hoistVariables,
  lowerEnum,
  lowerVariables,
  namesOf,
  namingOf,
} from './declarations.js';
import { defineFunction, lowerClass } from './functions.js';
import { lowerJump, lowerLoop, withExit } from './loops.js';
import { addExports, exportVariable, loadModule, topLevelNode } from './modules.js';
import type { Variable } from './variables.js';

/** The body of a function or a file. */
export function lowerBody(code: Lowering, statements: readonly Node[]): void {
  for (const statement of statements) hoistVariables(code, statement);
  lowerInOrder(code, statements, hoist(code, statements));
}

function lowerBlock(code: Lowering, statements: readonly Node[]): void {
  code.variables.open();
  lowerInOrder(code, statements, hoist(code, statements));
  code.variables.close();
}

function lowerInOrder(code: Lowering, statements: readonly Node[], functions: Map<Node, number> | undefined): void {
  for (const statement of statements) {
    const node = declarationIn(statement);
    if (node.type === 'FunctionDeclaration') defineFunction(code, functions!.get(node)!, node, {});
    else lowerStatement(code, statement);
    if (node === statement) continue;
    const isDefault = statement.type === 'ExportDefaultDeclaration';
    for (const name of namesOf(node)) exportVariable(code, name, isDefault ? 'default' : name, node);
  }
}

function lowerNested(code: Lowering, node: Node): void {
  if (node.type === 'FunctionDeclaration') lowerBlock(code, [node]);
  else lowerStatement(code, node);
}

function lowerStatement(code: Lowering, statement: Node, labels: string[] = []): void {
  const { out, body } = code;
  const node = declarationIn(statement);
  switch (node.type) {
    case 'ExpressionStatement':
      return lowerEffect(code, node.expression);
    case 'VariableDeclaration':
      return lowerVariables(code, node, statement);
    case 'BlockStatement':
      return lowerBlock(code, node.body);
    case 'IfStatement':
      return lowerIf(code, node);
    case 'ReturnStatement': {
      const value = node.argument ? code.value(node.argument) : 0;
      if (body.yields) out.store(body.yields, 'return', value, node);
      else if (body.facts !== out.functions[0]) out.copy(body.facts.first + Slot.Result, value);
      return void (code.block = deadBlock());
    }
    case 'ThrowStatement': {
      const value = code.value(node.argument);
      out.copy(out.catcher, value);
      out.escape(value);
      return void (code.block = deadBlock());
    }
    case 'TryStatement':
      return lowerTry(code, node);
    case 'SwitchStatement':
      return lowerSwitch(code, node, labels);
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return lowerLoop(code, node, labels, (inner) => lowerNested(code, inner));
    case 'BreakStatement':
    case 'ContinueStatement':
      return lowerJump(code, node);
    case 'LabeledStatement': {
      const all = [...labels, node.label.name];
      return withExit(code, 'block', all, () => (lowerStatement(code, node.body, all), [code.block]));
    }
    case 'WithStatement':
      out.escape(code.value(node.object));
      code.exposeAll(node.object);
      return lowerNested(code, node.body);
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return addExports(code, node);
    default:
      return lowerDeclaration(code, node, statement);
  }
}

function lowerDeclaration(code: Lowering, node: Node, statement: Node): void {
  const { out, variables } = code;
  const [name] = namesOf(node);
  const define = (value: number): void => variables.assign(variables.declare(name, false), value);
  if (node.type === 'TSExportAssignment')
    out.store(topLevelNode(code, MODULE), 'exports', code.value(node.expression), node);
  else if (name === undefined) {
    if (statement.type === 'ExportDefaultDeclaration' && !/^TS\w*Declar/.test(node.type))
      out.store(code.exports, 'default', code.value(node, namingOf(code, statement, undefined)), node);
  } else if (node.type === 'ClassDeclaration') define(lowerClass(code, node, namingOf(code, statement, name)));
  else if (node.type === 'TSEnumDeclaration') lowerEnum(code, node);
  else if (node.type === 'TSImportEqualsDeclaration') {
    const { moduleReference: from } = node;
    const holder = variables.find(firstName(from) ?? '');
    if (holder) out.escape(variables.always(holder));
    define(from.type === 'TSExternalModuleReference'
      ? loadModule(code, from.expression, 'require', node)
      : out.unknown(node));
  } else if (node.type === 'TSModuleDeclaration' && node.body?.type === 'TSModuleBlock') {
    const { exports } = code;
    const variable = variables.declare(name, false);
    code.exports = out.either([variables.read(variable), out.object('object', node)]);
    // The parts of a namespace see each other's exports, and a dotted name nests them. Neither is worked out.
    if (variable.values.length > 0 || node.id.type !== 'Identifier') out.escape(code.exports);
    define(code.exports);
    variables.open();
    lowerBody(code, node.body.body);
    // What it exports is its member, which others can assign to.
    for (const [key, inner] of variables.scope.variables)
      if (!inner.isConstant) variables.stray(inner, out.load(code.exports, key, node));
    variables.close();
    code.exports = exports;
  }
}

/** What follows `assert(…)` runs only if that holds. */
function lowerEffect(code: Lowering, node: Node): void {
  const callee = node.type === 'CallExpression' && node.arguments.length > 0 ? node.callee : undefined;
  const asserter = callee?.type === 'MemberExpression' && lastName(callee) === 'ok' ? callee.object : callee;
  if (asserter?.type !== 'Identifier' || asserter.name !== 'assert') return void code.value(node);
  const [condition, ...rest] = (node as ESTree.CallExpression).arguments;
  const { whenTrue, whenFalse } = branch(code, condition);
  code.block = whenFalse;
  for (const argument of rest) code.out.escape(code.value(argument));
  const variable = code.variables.find('assert');
  code.block = variable && !variable.isImport ? code.join([whenTrue, code.block]) : whenTrue;
}

function lowerIf(code: Lowering, first: ESTree.IfStatement): void {
  const ends = [];
  let node: Node | null | undefined = first;
  for (; node?.type === 'IfStatement'; node = node.alternate) {
    const { whenTrue, whenFalse } = branch(code, node.test);
    code.block = whenTrue;
    lowerNested(code, node.consequent);
    ends.push(code.block);
    code.block = whenFalse;
  }
  if (node) lowerNested(code, node);
  code.block = code.join([...ends, code.block]);
}

function lowerSwitch(code: Lowering, node: ESTree.SwitchStatement, labels: string[]): void {
  code.value(node.discriminant);
  code.variables.open();
  const statements = node.cases.flatMap(({ consequent }) => consequent);
  const functions = hoist(code, statements);
  for (const { test } of node.cases) if (test) code.maybe(() => code.value(test));
  withExit(code, 'switch', labels, () => {
    const start = code.block;
    code.block = deadBlock();
    for (const { consequent } of node.cases) {
      code.block = code.join([start, code.block]);
      lowerInOrder(code, consequent, functions);
    }
    return node.cases.some(({ test }) => !test) ? [code.block] : [code.block, start];
  });
  code.variables.close();
}

function lowerTry(code: Lowering, { block, handler, finalizer }: ESTree.TryStatement): void {
  const { out, variables } = code;
  const { attempts } = variables.frame;
  const [start, { catcher }] = [code.block, out];
  const assigned: [Variable, number][] = [];
  /** It may be left after any assignment. */
  const leftEarly = (): void => {
    code.block = start.next();
    for (const [variable, version] of [...assigned])
      variables.narrow(variable, out.either([variables.read(variable) || out.node(), version]));
  };
  attempts.push(assigned);
  const thrown = handler?.param ? out.unknown(handler.param) : 0;
  if (handler) out.catcher = thrown;
  code.block = start.next();
  lowerBlock(code, block.body);
  out.catcher = catcher;
  if (handler) {
    const end = code.block;
    leftEarly();
    variables.open();
    forEachName(handler.param, (name) => variables.declare(name, false));
    if (handler.param) assign(code, handler.param, thrown);
    lowerBlock(code, handler.body.body);
    variables.close();
    code.block = code.join([end, code.block]);
  }
  attempts.pop();
  if (!finalizer) return;

  // It also runs on the way to wherever a `break` leads, so what it assigns may hold anywhere.
  const [end, last] = [code.block, [] as [Variable, number][]];
  leftEarly();
  attempts.push(last);
  lowerBlock(code, finalizer.body);
  attempts.pop();
  for (const [variable, version] of last) if (!variable.isConstant) variables.stray(variable, version);
  code.block = end.next();
}
