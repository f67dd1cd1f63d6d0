// The notation in which a model says what a function does with its arguments.
//
//   this  $0  $1..     the receiver, an argument, the arguments from one on; with `^`, those of the function round it
//   a | b   a; b       either; one after the other, which gives the last
//   x.name  x[key]     a member; `.*` what a loop yields, `.?` any member, `.#` the keys, `.&` mixins, `.^` the prototype,
//                      `.+` the heirs
//   x[!name]           the listeners for an event
//   x = v              an assignment to a member, to a variable of this call, or to a `~name` that all calls share
//   f(a, ...b)  f?(a)  a call; one that is made only of what is known to be a function
//   <body>             a new function
//   [a, b]  [...a]     a new list of these items, or of any number of such items
//   table{key: v}      a new object of a kind; the keys of an `exact` one hide those of its prototype
//   @step(x, y)        the string that a step of `inputs` makes of x; with `%`, a value that need be no string
//
// `primitive(…)` is one of the few operations that the solver has for models.
import { Key } from '../facts.js';

export type KeyOf = string | { computed: Expression; isEvent: boolean };

export interface Item {
  isSpread: boolean;
  value: Expression;
}

export type Expression =
  | { kind: 'this'; isOuter: boolean }
  | { kind: 'argument'; index: number; isRest: boolean; isOuter: boolean }
  | { kind: 'name'; name: string }
  | { kind: 'sequence' | 'either'; items: Expression[] }
  | { kind: 'new'; type: string; fields: [key: string, value: Expression][] }
  | { kind: 'member'; object: Expression; key: KeyOf }
  | { kind: 'assign'; target: Expression; value: Expression }
  | { kind: 'function'; body: Expression }
  | { kind: 'call'; callee: Expression; items: Item[]; isOptional: boolean }
  | { kind: 'step'; name: string; items: Expression[]; isString: boolean }
  | { kind: 'primitive'; name: string; items: Expression[] };

const KEYS: Partial<Record<string, string>> = {
  '*': Key.Element,
  '?': Key.Any,
  '#': Key.Names,
  '&': Key.Mixins,
  '^': Key.Prototype,
  '+': Key.Heirs,
};
const KINDS = /^(?:object|exact|array|table|map|data|blob|regex)$/;
const PRIMITIVES =
  /^(?:number|unknown|missing|own|stored|request|check|fields|loose|pipe|stated|when|text|contents|like|escape|run|unless|path)$/;

const parsed = new Map<string, Expression>();

export function parseSummary(summary: string): Expression {
  if (!parsed.has(summary)) parsed.set(summary, new Parser(summary).whole());
  return parsed.get(summary)!;
}

class Parser {
  private readonly words: string[];

  constructor(private readonly summary: string) {
    this.words = summary.match(/[$^]\d(?:\.\.(?!\.))?|\^this|\.\.\.|[@%~]?\w+|\S/g) ?? [];
  }

  whole(): Expression {
    return { kind: 'sequence', items: this.list(';', undefined, () => this.assignment()) };
  }

  private take(word: string | undefined): boolean {
    return this.words[0] === word && (this.words.shift(), true);
  }

  private list<T>(separator: string, end: string | undefined, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(end)) {
      if (items.length > 0 && !this.take(separator))
        throw new SyntaxError(`${separator} is missing in ${this.summary}`);
      items.push(item());
    }
    return items;
  }

  private assignment(): Expression {
    const items = [this.postfix()];
    if (this.take('=')) return { kind: 'assign', target: items[0], value: this.assignment() };
    while (this.take('|')) items.push(this.postfix());
    return items.length === 1 ? items[0] : { kind: 'either', items };
  }

  private items(end: string): Item[] {
    return this.list(',', end, () => ({ isSpread: this.take('...'), value: this.assignment() }));
  }

  private key(): string {
    const word = this.words.shift()!;
    return KEYS[word] ?? word;
  }

  private postfix(): Expression {
    for (let object = this.primary(); ;) {
      const isOptional = this.words[1] === '(' && this.take('?');
      if (this.take('(')) object = { kind: 'call', callee: object, items: this.items(')'), isOptional };
      else if (this.take('.')) object = { kind: 'member', object, key: this.key() };
      else if (!this.take('[')) return object;
      else object = { kind: 'member', object, key: { isEvent: this.take('!'), computed: this.items(']')[0].value } };
    }
  }

  private primary(): Expression {
    const word = this.words.shift() ?? '';
    const isOuter = word[0] === '^';
    const operands = (): Expression[] => (this.take('(') ? this.items(')').map(({ value }) => value) : []);
    if (word.endsWith('this')) return { kind: 'this', isOuter };
    if (/^[$^]\d/.test(word)) return { kind: 'argument', index: Number(word[1]), isRest: word.length > 2, isOuter };
    if (/^[@%]/.test(word)) return { kind: 'step', name: word.slice(1), items: operands(), isString: word[0] === '@' };
    if (PRIMITIVES.test(word)) return { kind: 'primitive', name: word, items: operands() };
    if (word === '(' || word === '<') {
      const body: Expression = {
        kind: 'sequence',
        items: this.list(';', word === '(' ? ')' : '>', () => this.assignment()),
      };
      return word === '(' ? body : { kind: 'function', body };
    }
    if (word === '[') {
      const fields = this.items(']').map(({ isSpread, value }, at): [string, Expression] => [
        isSpread ? Key.Any : `${at}`,
        value,
      ]);
      return { kind: 'new', type: 'array', fields };
    }
    if (KINDS.test(word)) {
      const field = (): [string, Expression] => [this.key(), (this.take(':'), this.assignment())];
      return { kind: 'new', type: word, fields: this.take('{') ? this.list(',', '}', field) : [] };
    }
    if (!/^[a-z~]/.test(word)) throw new SyntaxError(`${word} is out of place in ${this.summary}`);
    return { kind: 'name', name: word };
  }
}
