// Gives a value to a variable, a member or a pattern of them.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { Key, Op } from '../facts.js';
import { noteAssignment, noteStore } from './checks.js';
import { lastName, type Lowering } from './context.js';

const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'self', 'global']);

/** The name of the global in `window.name`. */
export function globalIn(code: Lowering, member: ESTree.MemberExpression): string | undefined {
  const object = unwrap(member.object);
  const isGlobal = object.type === 'Identifier' && GLOBAL_OBJECTS.has(object.name) && !code.variables.find(object.name);
  return isGlobal ? lastName(member) : undefined;
}

/** `written` is the code of the value, where it has any. */
export function assign(code: Lowering, wrapped: Node, value: number, written?: Node): void {
  const target = unwrap(wrapped);
  const { out, variables } = code;
  switch (target.type) {
    case 'Identifier': {
      const variable = variables.find(target.name);
      if (!variable) return void out.fact(Op.SetGlobal, target, value, 0, out.name(target.name));
      noteAssignment(code, variable, target);
      return variables.assign(variable, code.named(target.name, value, target));
    }
    case 'MemberExpression': {
      const global = globalIn(code, target);
      if (global !== undefined) return void out.fact(Op.SetGlobal, target, value, 0, out.name(global));
      // In sloppy mode, this assigns to a parameter.
      if (code.isGlobal(target.object, 'arguments')) code.exposeAll(target);
      const object = target.object.type === 'Super' ? code.this() : code.value(target.object);
      const [key, computed] = code.key(target.property, target.computed);
      noteStore(code, key === Key.Any ? undefined : key, written, target);
      return out.store(object, key, value, target, computed);
    }
    case 'AssignmentPattern':
      return assign(
        code,
        target.left,
        out.either([value, code.maybe(() => code.value(target.right, { name: lastName(target.left) }))]),
      );
    case 'ObjectPattern':
      return assignMembers(code, target, value);
    case 'ArrayPattern':
      for (const [index, element] of target.elements.entries()) {
        if (element?.type === 'RestElement') assign(code, element.argument, listOfElements(code, value, element));
        else if (element) assign(code, element, out.load(value, `${Key.Element}${index}`, element));
      }
      return;
    case 'TSParameterProperty': {
      const { parameter } = target;
      const name = (parameter.type === 'AssignmentPattern' ? parameter.left : parameter) as ESTree.Identifier;
      assign(code, parameter, value);
      return out.store(code.this(), name.name, code.value(name), name);
    }
    default:
      return out.escape(value);
  }
}

function listOfElements({ out }: Lowering, value: number, at: Node): number {
  const list = out.object('array', at);
  out.store(list, Key.Any, out.load(value, Key.Element, at), at);
  return list;
}

function assignMembers(code: Lowering, pattern: ESTree.ObjectPattern, value: number): void {
  const { out } = code;
  const taken: string[] = [];
  const [error, result] = ['error', 'value'].map((key) => {
    const property = pattern.properties.find(
      (each) => each.type === 'Property' && !each.computed && lastName(each.key) === key,
    );
    return property?.type === 'Property' && property.value.type === 'Identifier'
      ? code.variables.find(property.value.name)
      : undefined;
  });
  if (error?.isConstant && result?.isConstant) code.results.set(error, [result, value]);
  for (const property of pattern.properties) {
    if (property.type === 'RestElement') {
      const rest = out.object('object', property, taken);
      out.store(rest, Key.Prototype, value, property);
      assign(code, property.argument, rest);
    } else {
      const [key] = code.key(property.key, property.computed);
      if (key !== Key.Any) taken.push(key);
      assign(code, property.value, out.load(value, key, property.key));
    }
  }
}

export function forEachName(pattern: Node | null, visit: (name: string) => void): void {
  switch (pattern?.type) {
    case 'Identifier':
      return visit(pattern.name);
    case 'AssignmentPattern':
      return forEachName(pattern.left, visit);
    case 'RestElement':
      return forEachName(pattern.argument, visit);
    case 'TSParameterProperty':
      return forEachName(pattern.parameter, visit);
    case 'ArrayPattern':
      return pattern.elements.forEach((element) => forEachName(element, visit));
    case 'ObjectPattern':
      return pattern.properties.forEach((each) => forEachName(each.type === 'Property' ? each.value : each, visit));
  }
}
