// The call of a string or regex method in which a regex literal stands, where its text can be edited as it is.
import type * as ESTree from 'estree';
import type { TextEdit } from '../../pattern/types.js';
import type { Script } from '../../sources/js/script.js';
import { callOf, rangeOf, unwrap, wrapped, type Node, type Path } from '../../sources/js/syntax/ast.js';
import type { RegexSite } from '../../sources/types.js';

export interface RegexCall {
  script: Script;
  path: Path<ESTree.CallExpression>;
  method: string;
  /** The name of the method, where it is written. */
  name: Node;
  /** The text that the regex runs on. */
  input: Path;
  /** The arguments after the first. */
  rest: Node[];
}

const MAX_SHOWN_LENGTH = 30;

/** A regex that is kept somewhere may have other uses and a `lastIndex`, so only a literal in the call itself counts. */
export function regexCallOf({ code }: RegexSite): RegexCall | undefined {
  if (
    code?.regex.node.type !== 'Literal' ||
    !('regex' in code.regex.node) ||
    !isWrittenPlainly(code.script, code.regex)
  )
    return undefined;
  const { script } = code;
  const { node, key, parent } = wrapped(code.regex);
  if (key === 'arguments') {
    const call = methodCallAt(script, parent);
    return call?.path.node.arguments[0] === node ? call : undefined;
  }
  const path = key === 'object' ? callOf(parent) : undefined;
  const call = path && methodCallAt(script, path);
  const [input] = path?.node.arguments ?? [];
  return call && input
    ? { ...call, input: { node: input, parent: path, key: 'arguments', scope: path.scope } }
    : undefined;
}

/** `receiver.name(first, …rest)` */
export function methodCallAt(script: Script, path: Path): RegexCall | undefined {
  const { node, scope } = path;
  if (node.type !== 'CallExpression' || node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const { callee } = node;
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier') return undefined;
  // In `(a.b)(c)`, an edit from the name to the end of the call would take one bracket of a pair.
  const isBare = /^\s*(?:\?\.\s*)?\(/.test(script.text.slice(rangeOf(callee).end, rangeOf(node).end));
  if (callee.object.type === 'Super' || !isBare) return undefined;
  const member: Path = { node: callee, parent: path, key: 'callee', scope };
  return {
    script,
    path: path as RegexCall['path'],
    method: callee.property.name,
    name: callee.property,
    input: { node: callee.object, parent: member, key: 'object', scope },
    rest: node.arguments.slice(1),
  };
}

/** Code in a template is quoted in the template's own way. */
function isWrittenPlainly(script: Script, regex: Path): boolean {
  for (let path = regex; path !== path.parent; path = path.parent) {
    if (/^(?:V[A-Z]|Svelte(?!ScriptElement)|Astro|Glimmer)/.test(path.node.type)) return false;
  }
  return script.fileText.startsWith(script.text, offsetInFile(script, regex.node));
}

/** How far the script's text lies into the file. */
export function offsetInFile(script: Script, node: Node): number {
  return script.placeOf(node).start - rangeOf(node).start;
}

/** Puts another method with its arguments in the place of those from `first` to `last`, in one chain. */
export function replaceMethods(first: RegexCall, last: RegexCall, text: string): TextEdit {
  return { start: rangeOf(first.name).start, end: rangeOf(last.path.node).end, text };
}

export function textOf({ script }: RegexCall, node: Node): string {
  const { start, end } = rangeOf(node);
  return script.text.slice(start, end);
}

/** The input, for display. */
export function shownInput(call: RegexCall): string {
  const node = unwrap(call.input.node);
  const text = textOf(call, node);
  const needsNoBrackets = ['Identifier', 'MemberExpression', 'CallExpression'].includes(node.type);
  return needsNoBrackets && text.length <= MAX_SHOWN_LENGTH && /^[ -~]+$/.test(text) ? text : '…';
}

/** A string literal, with the quotes that the script mostly has. */
export function stringLiteral({ script }: RegexCall, text: string): string {
  const double = JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  if (script.text.split('"').length > script.text.split("'").length) return double;
  return `'${double.slice(1, -1).replace(/\\[^]|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}
