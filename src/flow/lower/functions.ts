// Functions and classes.
import type * as ESTree from 'estree';
import type { FunctionNode, Node } from '../../sources/js/syntax/ast.js';
import { CallStyle, Key, Op, Slot, type FunctionFacts } from '../facts.js';
import { annotate, decoratorsOf, hasNamedType, listOf, routeOf } from './annotations.js';
import { assign, forEachName } from './assignments.js';
import { Block } from './blocks.js';
import { lastName, type Lowering, type Naming, type Receiver } from './context.js';

export interface FunctionOptions {
  naming?: Naming;
  /** The object that it is a method of. */
  home?: number;
  parents?: Pick<Receiver, 'parentClass' | 'parentMembers'>;
}

/** Makes the nodes of a function, which code above its declaration may already use. */
export function declareFunction(
  { out }: Pick<Lowering, 'out'>,
  at: Node,
  parameters: readonly Node[],
  naming?: Naming,
): number {
  const parent = out.owner;
  const fixed = parameters.filter((node) => node.type !== 'RestElement' && spelled(node) !== 'this');
  const self = out.node();
  const facts: FunctionFacts = {
    parent,
    first: self,
    parameters: [],
    signature: fixed.map(spelled).join(),
    ...naming,
    name: naming?.name ?? '',
    ...out.spanOf(at),
  };
  for (const parameter of fixed) {
    const { start, end } = out.spanOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
    facts.parameters.push(start, parameter.type === 'Identifier' ? start + parameter.name.length : end);
  }
  const index = (out.owner = out.functions.push(facts) - 1);
  for (let slot = 1; slot < Slot.Parameters + fixed.length; slot++) out.node();
  out.owner = parent;
  out.fact(Op.Function, at, self, index);
  return index;
}

function spelled(node: Node): string {
  if (node.type === 'AssignmentPattern') return spelled(node.left);
  if (node.type === 'TSParameterProperty') return spelled(node.parameter);
  return node.type === 'Identifier' ? node.name : node.type === 'ObjectPattern' ? '{}' : '?';
}

export function lowerFunction(code: Lowering, node: FunctionNode, options: FunctionOptions = {}): number {
  const own = node.type === 'ArrowFunctionExpression' ? undefined : node.id?.name;
  const index = declareFunction(code, node, node.params, { ...options.naming, name: options.naming?.name ?? own });
  const { first } = code.out.functions[index];
  code.variables.open();
  if (own !== undefined) code.variables.assign(code.variables.declare(own, true), first);
  defineFunction(code, index, node, options);
  code.variables.close();
  return first;
}

export function defineFunction(code: Lowering, index: number, node: FunctionNode, options: FunctionOptions): void {
  inFunction(code, index, node, options, (facts) => {
    const { out, variables } = code;
    const parameters = node.params.filter((parameter) => spelled(parameter) !== 'this');
    for (const parameter of parameters)
      forEachName(parameter, (name) => void (variables.declare(name, false).isParameter = true));
    for (const [position, parameter] of parameters.entries()) {
      const isRest = parameter.type === 'RestElement';
      const slot = facts.first + (isRest ? Slot.Rest : Slot.Parameters + position);
      if (isRest) facts.hasRest = !!out.object('array', parameter, [], slot) || undefined;
      else annotate(code, parameter, slot);
      const isPlain = parameter.type === 'Identifier';
      assign(code, isRest ? parameter.argument : parameter, isPlain ? slot : out.copy(out.node(), slot));
    }
    const result = facts.first + Slot.Result;
    if (node.generator) out.copy(result, (code.body.yields = out.object('array', node)));
    if (node.body.type !== 'BlockStatement') return void out.copy(result, code.value(node.body));
    const directive = (node.body.body[0] as ESTree.Directive | undefined)?.directive;
    if (directive && directive !== 'use strict') facts.directive = directive;
    code.statements(node.body.body);
    // In sloppy mode, `arguments` follows what is assigned to a parameter.
    for (const [position, parameter] of facts.readsArguments ? parameters.entries() : [])
      for (const value of parameter.type === 'Identifier' ? variables.find(parameter.name)!.values.slice(1) : [])
        out.store(facts.first + Slot.Arguments, String(position), value, parameter);
  });
}

function inFunction(
  code: Lowering,
  index: number,
  node: Node,
  { home, parents }: FunctionOptions,
  lower: (facts: FunctionFacts) => void,
): void {
  const { out, variables, body } = code;
  const { owner, catcher } = out;
  const facts = out.functions[index];
  const isHoisted = node.type === 'FunctionDeclaration';
  const receiver = node.type === 'ArrowFunctionExpression' ? body.receiver : { facts, ...parents };
  variables.frame = { index, outer: variables.frame, block: new Block([]), isHoisted, attempts: [] };
  variables.open();
  code.body = { facts, receiver, exits: [], rounds: 0 };
  out.owner = index;
  out.catcher = facts.first + Slot.Thrown;
  lower(facts);
  if (facts.readsArguments) out.object('array', node, [], facts.first + Slot.Arguments);
  // An accessor, or a method that the platform calls, gets its `this` by no call that we see.
  if (facts.readsThis && home) out.copy(facts.first + Slot.This, out.load(home, Key.Heirs, node));
  variables.close();
  variables.frame = variables.frame.outer!;
  code.body = body;
  out.owner = owner;
  out.catcher = catcher;
}

/** A method, a getter or a setter of a class or an object. */
export function addMethod(
  code: Lowering,
  { kind, key: at, value }: ESTree.MethodDefinition | ESTree.Property,
  [key, computed]: [string, number],
  options: FunctionOptions & { home: number },
): void {
  const { out } = code;
  const { home } = options;
  const method = lowerFunction(code, value as FunctionNode, options);
  if (kind === 'get') out.store(home, key, out.call({ callee: method, args: [] }, at), at, computed);
  else if (kind !== 'set') out.store(home, key, method, at, computed);
  else out.call({ callee: method, args: [out.load(out.load(home, Key.Heirs, at), key, at)] }, at);
}

type Member = ESTree.MethodDefinition | ESTree.PropertyDefinition;

export function lowerClass(code: Lowering, node: ESTree.Class & Node, naming?: Naming): number {
  const { out, variables } = code;
  const name = node.id?.name ?? naming?.name;
  const parentClass = node.superClass ? code.value(node.superClass) : 0;
  const members = node.body.body.filter(
    (member): member is Member =>
      /^(?:Property|Accessor)/.test(member.type) || (member.type === 'MethodDefinition' && !!member.value.body),
  );
  const made = members.find((member) => 'kind' in member && member.kind === 'constructor')?.value as FunctionNode;
  const index = declareFunction(code, node, made?.params ?? [], { ...naming, name });
  const facts = out.functions[index];
  const self = facts.first;
  facts.isClass = true;
  variables.open();
  if (node.id) variables.assign(variables.declare(node.id.name, true), self);

  const keys = new Map(members.map((member) => [member, code.key(member.key, member.computed)]));
  const methods = members.filter((member) => 'kind' in member && member.kind !== 'set' && !member.static);
  const prototype = out.object('prototype', node, [...methods.map((member) => keys.get(member)![0]), 'constructor']);
  const inherited = out.load(parentClass, 'prototype', node);
  out.store(self, 'prototype', prototype, node);
  out.store(prototype, 'constructor', self, node);
  out.store(self, Key.Prototype, parentClass, node);
  out.store(prototype, Key.Prototype, inherited, node);
  const ofInstance = { home: prototype, parents: { parentClass, parentMembers: inherited } };
  const ofClass = { home: self, parents: { parentMembers: parentClass } };

  const addFields = (isStatic: boolean): void => {
    for (const member of members) {
      if ('kind' in member || member.static !== isStatic) continue;
      const [key, computed] = keys.get(member)!;
      let value = member.value ? code.value(member.value, { name: key, holder: name }) : 0;
      if (decoratorsOf(member).length > 0) value = out.either([value, out.unknown(member.key)]);
      if (hasNamedType(member)) annotate(code, member, (value = out.copy(out.node(), value)));
      if (value) out.store(code.this(), key, value, member.key, computed);
    }
  };
  if (made) defineFunction(code, index, made, ofInstance);
  inFunction(code, index, node, ofInstance, () => {
    if (!made && parentClass) {
      facts.hasRest = true;
      const args = [code.this(), -out.object('array', node, [], self + Slot.Rest)];
      out.escape(out.call({ callee: parentClass, method: 'call', args }, node));
    }
    addFields(false);
  });
  for (const member of members) {
    if (!('kind' in member) || member.kind === 'constructor') continue;
    const naming = { name: keys.get(member)![0], holder: name, route: routeOf(node, member) };
    addMethod(code, member, keys.get(member)!, { ...(member.static ? ofClass : ofInstance), naming });
  }
  const blocks = node.body.body.filter((member) => member.type === 'StaticBlock');
  if (blocks.length > 0 || members.some((member) => member.static && !('kind' in member))) {
    const initializer = declareFunction(code, node, []);
    out.call({ callee: out.functions[initializer].first, args: [] }, node);
    inFunction(code, initializer, node, ofClass, () => {
      addFields(true);
      for (const block of blocks) code.statements(block.body);
    });
  }
  variables.close();

  // A decorator may do anything with its class, and mostly a framework makes the instances.
  const parameters = members.flatMap((member) => ('kind' in member ? member.value.params : []));
  const decorators = [node, ...members, ...parameters].flatMap(decoratorsOf);
  const rules = decorators.length > 0 ? out.object('object', node) : 0;
  out.store(self, Key.Rules, rules, node);
  for (const holder of decorators.length > 0 ? [node, ...members] : []) {
    const own = decoratorsOf(holder).flatMap((decorator) => {
      const value = code.value(decorator);
      return code.imported.get(lastName(decorator) ?? '')?.[0] === 'class-validator' ? value : [];
    });
    if (own.length > 0 && holder !== node)
      out.store(rules, keys.get(holder as Member)![0], listOf(code, own, holder), holder);
  }
  if (decorators.length > 0) out.escape(out.call({ callee: self, args: [], style: CallStyle.New }, node));
  if (decorators.length > 0) out.escape(self);
  return self;
}
