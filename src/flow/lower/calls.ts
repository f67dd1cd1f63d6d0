// Calls, tagged templates and JSX elements.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { CallStyle, Key, Op } from '../facts.js';
import { isCompilerHelper } from '../models/compilers.js';
import { globalIn } from './assignments.js';
import { noteCall } from './checks.js';
import { lastName, textOf, type Lowering, type Naming } from './context.js';
import { defineModule, loadModule } from './modules.js';
import type { CallParts } from './writer.js';

/** `naming` is that of the result. A function that is wrapped goes by the name of its wrapper. */
export function lowerCall(code: Lowering, call: ESTree.CallExpression, naming?: Naming): number {
  const { out } = code;
  const callee = calleeOf(call.callee);
  const [first] = call.arguments;
  const name = lastName(callee);
  if (callee.type === 'Identifier' && first) {
    if (/^_*require$/.test(name!) && (!code.variables.find(name!) || textOf(first) !== undefined))
      return loadModule(code, first, 'require', call);
    if (code.isGlobal(callee, 'define')) return defineModule(code, call);
    if (code.isGlobal(callee, 'eval')) code.exposeAll(call);
  }
  if (first && loadsMany(code, callee))
    out.escape(
      out.import({ specifier: textOf(first)?.split('*')[0] ?? '', kind: 'import', isComputed: true, names: [] }, call),
    );
  const replacement = /^replace(?:All)?$/.test(name ?? '') ? templateOf(call.arguments[1]) : undefined;

  const parts = targetOf(code, callee);
  const args = call.arguments.map((argument, index) => {
    if (argument.type === 'SpreadElement') return -code.value(argument.argument);
    if (index === 1 && replacement !== undefined) return out.constant(replacement, argument);
    return code.value(argument, { name: naming?.name, givenTo: parts.method });
  });
  noteCall(code, call, parts.callee);
  code.operands = [parts.callee, args[0]];
  if (/^_createClass\d*$/.test(name ?? '')) return addBabelMethods(code, call, args);
  if (/^_{1,2}export\d*$/.test(name ?? '') && call.arguments[1]?.type === 'ObjectExpression')
    return addGetters(code, call, args);
  const style = call.type === 'NewExpression' ? CallStyle.New : CallStyle.Plain;
  if (style === CallStyle.New && parts.method !== undefined)
    return out.call({ callee: out.load(parts.callee, parts.method, callee), args, style }, call);
  const result = out.call({ ...parts, args: [...parts.args, ...args], style }, call);
  // A built-in parent, such as `Map`, keeps the arguments in the object that it makes.
  if (callee.type === 'Super') out.escape(result);
  return result;
}

/** Compilers write `(0, a.b)(…)`. */
function calleeOf(wrapped: Node): Node {
  const node = unwrap(wrapped);
  const isDetached = node.type === 'SequenceExpression' && node.expressions.length === 2;
  return isDetached && node.expressions[0].type === 'Literal' ? unwrap(node.expressions[1]) : node;
}

/** `import.meta.glob` and `require.context` of bundlers. */
function loadsMany(code: Lowering, callee: Node): boolean {
  if (callee.type !== 'MemberExpression') return false;
  return callee.object.type === 'MetaProperty'
    ? /^glob/.test(lastName(callee) ?? '')
    : code.isGlobal(callee.object, 'require') && lastName(callee) === 'context';
}

function targetOf(code: Lowering, callee: Node): CallParts {
  const { out } = code;
  const { parentClass = 0, parentMembers = 0 } = code.body.receiver;
  const withThis = (target: number): CallParts => ({ callee: target, method: 'call', args: [code.this()] });
  if (callee.type === 'Super') return withThis(parentClass);
  const name = lastName(callee);
  const helper = callee.type === 'CallExpression' ? undefined : name && isCompilerHelper(name);
  if (helper) return { callee: out.fact(Op.Global, callee, out.node(), 0, out.name(helper)), args: [] };
  if (callee.type !== 'MemberExpression' || globalIn(code, callee) !== undefined)
    return { callee: code.value(callee), args: [] };
  const receiver = callee.object.type === 'Super' ? 0 : code.value(callee.object);
  const [method] = code.key(callee.property, callee.computed);
  if (callee.object.type === 'Super') return withThis(out.load(parentMembers, method, callee));
  return { callee: receiver, method, holder: lastName(callee.object), args: [] };
}

/** `(c) => '\\' + c` does what the replacement `'\\$&'` does. */
function templateOf(callback: Node | undefined): string | undefined {
  if (callback?.type !== 'ArrowFunctionExpression' && callback?.type !== 'FunctionExpression') return undefined;
  const [[match], { body }] = [callback.params, callback];
  const only = body.type === 'BlockStatement' && body.body.length === 1 ? body.body[0] : undefined;
  const escaped = (text: string | undefined | null): string | undefined => text?.replaceAll('$', '$$$$');
  const spell = (node: Node): (string | undefined)[] => {
    if (node.type === 'Identifier')
      return [match?.type === 'Identifier' && match.name === node.name ? '$&' : undefined];
    if (node.type === 'BinaryExpression' && node.operator === '+') return [...spell(node.left), ...spell(node.right)];
    if (node.type !== 'TemplateLiteral') return [escaped(textOf(node))];
    return node.quasis.flatMap(({ value }, at) => [
      escaped(value.cooked),
      ...(node.expressions[at] ? spell(node.expressions[at]) : []),
    ]);
  };
  const parts = spell(only?.type === 'ReturnStatement' && only.argument ? only.argument : body);
  return parts.includes(undefined) || callback.async ? undefined : parts.join('');
}

/** `_createClass(Class, [{ key: 'name', value: function () { … } }], statics)` */
function addBabelMethods(code: Lowering, call: ESTree.CallExpression, [made, ...lists]: number[]): number {
  const { out } = code;
  for (const [position, list] of call.arguments.slice(1).entries()) {
    const home = position === 0 ? out.load(made, 'prototype', call) : made;
    for (const [index, method] of list.type === 'ArrayExpression' ? list.elements.entries() : []) {
      const key = method?.type === 'ObjectExpression' ? (method.properties[0] as ESTree.Property).value : call;
      const args = [home, out.constant(textOf(key) ?? Key.Any, key), out.load(lists[position], String(index), key)];
      out.call(
        { callee: out.fact(Op.Global, key, out.node(), 0, out.name('Object')), method: 'defineProperty', args },
        key,
      );
    }
  }
  return made;
}

/** `__export(exports, { name: () => value })` */
function addGetters(code: Lowering, call: ESTree.CallExpression, [target, getters]: number[]): number {
  const { out } = code;
  for (const property of (call.arguments[1] as ESTree.ObjectExpression).properties as ESTree.Property[]) {
    const key = (property.key && lastName(property.key)) ?? textOf(property.key) ?? Key.Any;
    const getter = out.load(getters, key, property);
    out.store(
      target,
      key,
      property.kind === 'get' ? getter : out.call({ callee: getter, args: [] }, property),
      property,
    );
  }
  return 0;
}

export function lowerTaggedTemplate(code: Lowering, node: ESTree.TaggedTemplateExpression): number {
  const { out } = code;
  const parts = targetOf(code, calleeOf(node.tag));
  const strings = out.object('array', node);
  for (const { value } of node.quasi.quasis) out.store(strings, Key.Any, out.constant(value.raw, node), node);
  const values = node.quasi.expressions.map((expression) => code.value(expression));
  noteCall(code, { callee: node.tag, arguments: node.quasi.expressions }, parts.callee);
  return out.call({ ...parts, args: [...parts.args, strings, ...values] }, node);
}

/** What the user types into a field, with which these handlers are called. */
export function typedInto({ out }: Lowering, handlers: number[], at: Node): number {
  return out.call({ callee: out.fact(Op.Global, at, out.node(), 0, out.name('\0typed')), args: handlers }, at);
}

export interface JsxElement {
  openingElement?: { name: JsxTag; attributes: JsxAttribute[] };
  children: Node[];
}
type JsxTag = { type: string; name?: string; object?: JsxTag; property?: { name: string } };
type JsxAttribute = { name?: { name: string }; value?: Node | null; argument?: Node };

/** An element calls its component with an object of its attributes. A host element only hands them to the platform. */
export function lowerElement(code: Lowering, node: Node & JsxElement): number {
  const { out } = code;
  const { name: tag, attributes = [] } = node.openingElement ?? {};
  const component = (part: JsxTag): number => {
    if (part.object) return out.load(component(part.object), part.property!.name, part as Node);
    return part.name === 'this' ? code.this() : code.value({ ...part, type: 'Identifier' } as Node);
  };
  const isComponent = tag && (tag.object || /^[A-Z_$]/.test(String(tag.name)));
  const props = isComponent ? out.object('object', tag as Node) : 0;
  const add = (key: string, at: Node): void => {
    if ((at.type as string) === 'JSXText' || (!props && at.type === 'Literal')) return;
    const value = code.value(at, { name: key });
    if (props) out.store(props, key, value, at);
    else if (/^on(?:Change|Input|Paste|Key[A-Z]\w+|Blur)$/.test(key)) typedInto(code, [value], at);
    else out.escape(value);
  };
  for (const { name, value, argument } of attributes) {
    if (argument) add(Key.Mixins, argument);
    else if (value) add(typeof name?.name === 'string' ? name.name : Key.Any, value);
  }
  for (const child of node.children) add('children', child);
  if (props) out.escape(out.call({ callee: component(tag!), args: [props], style: CallStyle.Element }, tag as Node));
  return out.unknown(node);
}
