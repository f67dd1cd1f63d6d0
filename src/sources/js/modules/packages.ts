// What is known of packages and globals without reading them: the usual escapers, and Node's few constants.
import { computedText } from '../../mapped-text.js';
import type { Evaluator } from '../constants/evaluator.js';
import { holesIn, NotConstant, textValue, type Value } from '../constants/values.js';
import { ESCAPED, escapeText } from '../holes/escaping.js';
import type { Node } from '../syntax/ast.js';

/** Packages that are an escaper, or have one as their default export. */
const ESCAPERS =
  /^(?:escape-string-regexp|escape-regexp?|regexp?-escape|regexp\.escape|regexp-quote|lodash\.escaperegexp|(?:lodash(?:-es|\/fp)?|es-toolkit\/compat)\/escapeRegExp(?:\.js)?)$/;
/** The member that escapes, in packages that have others too. */
const MEMBERS: [specifier: RegExp, member: string][] = [
  [/^(?:lodash(?:-es|\/fp(?:\.js)?|\/string)?|es-toolkit(?:\/compat|\/string)?|underscore\.string)$/, 'escapeRegExp'],
  [/^xregexp$/, 'escape'],
];
const GLOBALS = new Map([
  ['RegExp', 'escape'],
  ['XRegExp', 'escape'],
  ['_', 'escapeRegExp'],
]);

/** `members` are the names that lead from what a package exports, or from a global if there is no `specifier`. */
export function isEscaper(specifier: string | undefined, members: readonly string[]): boolean {
  const [first, second, ...rest] = members.filter((member) => member !== 'default');
  if (specifier === undefined) return rest.length === 0 && second !== undefined && GLOBALS.get(first) === second;
  if (first === undefined) return ESCAPERS.test(specifier);
  return second === undefined && MEMBERS.some(([name, member]) => member === first && name.test(specifier));
}

export function packageNamed(evaluator: Evaluator, specifier: string, at: Node): Value | undefined {
  if (ESCAPERS.test(specifier)) return escaper(evaluator, at);
  const member = MEMBERS.find(([name]) => name.test(specifier))?.[1];
  if (member) return holding(evaluator, at, { [member]: () => escaper(evaluator, at) });

  // Either platform may run the code.
  const oneOf =
    (...texts: string[]) =>
    (): Value =>
      textValue(computedText(texts[evaluator.choose(at, texts.length, 'platform')]));
  const path = (sep: string, delimiter: string) => (): Value =>
    holding(evaluator, at, {
      sep: () => textValue(computedText(sep)),
      delimiter: () => textValue(computedText(delimiter)),
    });
  switch (specifier.replace(/^node:/, '')) {
    case 'path':
      return holding(evaluator, at, {
        sep: oneOf('/', '\\'),
        delimiter: oneOf(':', ';'),
        posix: path('/', ':'),
        win32: path('\\', ';'),
      });
    case 'os':
      return holding(evaluator, at, { EOL: oneOf('\n', '\r\n') });
    default:
      return undefined;
  }
}

export function globalNamed(evaluator: Evaluator, name: Node & { name: string }): Value {
  const member = GLOBALS.get(name.name);
  if (!member) throw new NotConstant(name);
  return holding(evaluator, name, { [member]: () => escaper(evaluator, name) });
}

function holding(evaluator: Evaluator, at: Node, members: Record<string, () => Value>): Value {
  const unknown = evaluator.unknown(at);
  return {
    kind: 'object',
    keys() {
      throw unknown.why;
    },
    member: (key) => (Object.hasOwn(members, key) ? members[key]() : key === 'default' ? undefined : unknown),
  };
}

function escaper(evaluator: Evaluator, at: Node): Value {
  const unknown = evaluator.unknown(at);
  return {
    kind: 'function',
    call([given]) {
      if (given?.kind === 'unknown') return { ...given, escaping: ESCAPED, wildcard: undefined };
      const [hole] = given?.kind === 'text' ? holesIn(given.text) : [];
      if (given?.kind === 'text' && !hole) return textValue(computedText(escapeText(given.text.text)));
      return { ...unknown, why: hole?.why ?? unknown.why, escaping: ESCAPED };
    },
  };
}
