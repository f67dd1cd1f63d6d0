// Puts a call of a small new function in the place of a method call. The function goes at the end of the file.
import type * as ESTree from 'estree';
import type { TextEdit } from '../../pattern/types.js';
import { rangeOf } from '../../sources/js/syntax/ast.js';
import { textOf, type RegexCall } from './call.js';
import type { Context } from './types.js';

/** How the function is to be written in this file. */
export interface Dialect {
  name: string;
  /** The annotation, in TypeScript. */
  typed(type: string): string;
  constant: string;
  variable: string;
}

export function canAddHelper({ script, path }: RegexCall): boolean {
  const last = (script.survey.root.node as ESTree.Program).body.at(-1)!;
  // A function cannot safely be added to a part of a page.
  if (script.fileText !== script.text || !/(?:Statement|Declaration)$/.test(last.type)) return false;
  // With `?.` anywhere in the chain, a function call cannot stand for the method call.
  for (let node: ESTree.Node = path.node; node.type === 'CallExpression' || node.type === 'MemberExpression';) {
    if ('optional' in node && node.optional) return false;
    node = node.type === 'CallExpression' ? node.callee : node.object;
  }
  return true;
}

export function dialectFor({ call: { script }, lacks }: Context, wanted: string): Dialect {
  let name = wanted;
  for (let number = 2; script.scopes.named(name).length > 0; number++) name = wanted + number;
  const isTyped = /\.[cm]?tsx?$/i.test(script.path ?? '');
  const [constant, variable] = lacks.includes('es2015') ? ['var', 'var'] : ['const', 'let'];
  return { name, typed: (type) => (isTyped ? `: ${type}` : ''), constant, variable };
}

/** The function gets the input first, and then `rest`. */
export function helperEdits(call: RegexCall, name: string, rest: string[], lines: string[]): TextEdit[] {
  const { script, path, input } = call;
  const text = textOf(call, input.node);
  const first = input.node.type === 'SequenceExpression' ? `(${text})` : text;
  const { end } = rangeOf((script.survey.root.node as ESTree.Program).body.at(-1)!);
  return [
    { ...rangeOf(path.node), text: `${name}(${[first, ...rest].join(', ')})` },
    { start: end, end, text: ['', '', ...lines].join(script.text.includes('\r\n') ? '\r\n' : '\n') },
  ];
}
