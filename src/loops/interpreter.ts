// Runs the code of a loop's model. Where a test is unknown, both branches run and only what they agree on is kept. If
// one of them leaves and the other does not, the run is lost, unless the rest of some block round them can be skipped.
// So whatever a run shows, the real loop does too, provided that the calls which we cannot see return.
import type { Budget } from '../automaton/budget.js';
import { isStringMethod, madeFrom, operate, REGEX_METHODS, stringMethod } from './built-ins.js';
import { either, FALSY, isPrimitive, Made, Memory, Result, truthOf, Unknown, UNKNOWN, type Value } from './memory.js';
import { canLeave, someCode, type Code, type LoopModel } from './model.js';

/** Calls a built-in method with the regex. */
export type RegexUse = (regex: RegExp) => [result: unknown, lastIndex: number];

export interface Engine {
  /** Does `use` with the regex of that index. `isSure` is false in a branch that may not be taken. */
  run(index: number, use: RegexUse, call: { method: string; text: string; isSure: boolean }): ReturnType<RegexUse>;
}

export class Jump {
  constructor(
    readonly label: string,
    readonly value: Value,
  ) {}
}

/** These unwind a run. They are no errors, as they are common and a stack trace is costly. */
export const LOST = Symbol('lost');
export const THROWN = Symbol('thrown');

/** The field that marks an object as one whose fields are all known. */
const WHOLE = '';
/** They change their receiver alone. */
const COLLECTING = new Set(['push', 'unshift', 'add', 'set']);
/** Whether the callback ends the search by a truthy result. */
const SEARCHES: ReadonlyMap<string, boolean> = new Map([
  ['find', true],
  ['some', true],
  ['forEach', false],
]);

export class Interpreter {
  readonly memory = new Memory();
  /** The number literals that were met. */
  readonly numbers = new Set<number>();
  /** While this is set, every branch runs once, and it gets the places that the regexes' texts come from. */
  survey: Set<string> | undefined;
  private readonly running = new Set<number>();
  private doubts = 0;

  constructor(
    private readonly model: LoopModel,
    private readonly engine: Engine,
    private readonly budget: Budget,
  ) {}

  run(code: Code): Value | Jump {
    this.budget.spend(4);
    switch (code[0]) {
      case 'value':
        if (typeof code[1] === 'number') this.numbers.add(Math.abs(code[1]));
        return code[1];
      case 'unknown':
        return UNKNOWN;
      case 'regex':
        this.memory.write(`#regex${code[1]}.lastIndex`, 0);
        return new Made(`#regex${code[1]}`, 'regex', code[1]);
      case 'function':
        return new Made(`#function${code[1]}`, 'function', code[1]);
      case 'get':
        return this.memory.read(code[1]);
      case 'set':
        return this.memory.write(code[1], this.value(code[2]));
      case 'member':
        return this.member(this.value(code[1]), this.value(code[2]));
      case 'store':
        return this.store(this.value(code[1]), this.value(code[2]), this.value(code[3]));
      case 'object':
        return this.object(code[1], this.values(code, 2));
      case 'operator':
        return this.paid(operate(code[1], this.values(code, 2)));
      case 'call':
        return this.call(this.value(code[1]), this.values(code, 2));
      case 'method':
        return this.paid(this.method(code[1], this.value(code[2]), this.values(code, 3)));
      case 'if': {
        const truth = this.decide(this.value(code[1]));
        return truth === undefined ? this.both(code[2], code[3]) : this.run(code[truth ? 2 : 3]);
      }
      case '&&':
      case '||': {
        const left = this.value(code[1]);
        const truth = this.decide(left);
        if (truth !== undefined) return truth === (code[0] === '&&') ? this.value(code[2]) : left;
        return this.both(code[2], code[0] === '&&' ? ['value', false] : ['unknown']);
      }
      case 'block':
        return this.block(code);
      case 'jump': {
        const value = this.value(code[2]);
        return this.survey ? value : new Jump(code[1], value);
      }
      case 'throw':
        if (this.survey) return undefined;
        throw this.doubts > 0 ? LOST : THROWN;
      case 'loop':
        for (;;) {
          const result = this.run(code[1]);
          if (result instanceof Jump || this.survey) return result;
        }
      case 'skip':
        return this.skip(code);
      case 'pause':
        return this.pause();
    }
  }

  /** Forgets all that the code could change. */
  skip(code: Code, seen = new Set<string>()): Unknown {
    someCode(code, (part) => {
      this.budget.spend(1);
      if (part[0] === 'get') this.escape(this.memory.read(part[1]), seen);
      else if (part[0] === 'set') this.memory.write(part[1], UNKNOWN);
      else if (part[0] === 'function') this.escape(this.value(part), seen);
      else if (part[0] === 'pause') this.pause();
      return false;
    });
    return UNKNOWN;
  }

  private value(code: Code): Value {
    return this.run(code) as Value;
  }

  private values(code: Code, from: number): Value[] {
    return (code.slice(from) as Code[]).map((part) => this.value(part));
  }

  private decide(test: Value): boolean | undefined {
    return this.survey ? undefined : truthOf(test);
  }

  private paid(value: Value): Value {
    if (typeof value === 'string') this.budget.spend(value.length >> 4);
    return value;
  }

  /** In advance, since the result can be too long to make. */
  private payToReplace(text: Value, replacement: Value): void {
    if (typeof text !== 'string' || typeof replacement !== 'string') return;
    const copies = /\$['`]/.test(replacement) ? text.length ** 2 : text.length;
    this.budget.spend(Math.floor((copies * replacement.length) / 16));
  }

  private block(code: Code & ['block', ...unknown[]]): Value | Jump {
    let result: Value | Jump;
    for (let i = 2; i < code.length && !(result instanceof Jump); i++) {
      try {
        result = this.run(code[i] as Code);
      } catch (error) {
        const rest: Code = ['block', code[1], ...(code.slice(i) as Code[])];
        if (error !== LOST || canLeave(rest)) throw error;
        return this.skip(rest);
      }
    }
    return result instanceof Jump && result.label === code[1] ? result.value : result;
  }

  private both(first: Code, second: Code): Value | Jump {
    const { memory } = this;
    if (this.survey) return either(this.value(first), this.value(second));
    this.budget.spend(4 * memory.cells.size);
    const before = new Map(memory.cells);
    this.doubts++;
    try {
      const a = this.run(first);
      const after = memory.cells;
      memory.cells = before;
      const b = this.run(second);
      memory.join(after);
      if (!(a instanceof Jump) && !(b instanceof Jump)) return either(a, b);
      if (a instanceof Jump && b instanceof Jump && a.label === b.label)
        return new Jump(a.label, either(a.value, b.value));
      throw LOST;
    } finally {
      this.doubts--;
    }
  }

  private member(object: Value, key: Value): Value {
    if (object === null || object === undefined) return this.value(['throw']);
    if (!isPrimitive(key) || object === FALSY) return UNKNOWN;
    if (typeof object === 'string')
      return key === 'length' ? object.length : typeof key === 'number' ? object[key] : UNKNOWN;
    if (isPrimitive(object)) return UNKNOWN;
    if (object instanceof Result) return object.isSpoiled ? UNKNOWN : object.fields[String(key)];
    if (object.id === undefined) return UNKNOWN;
    const { cells } = this.memory;
    const isAbsent = !cells.has(`${object.id}.${key}`) && cells.get(`${object.id}.${WHOLE}`) === true;
    return isAbsent ? undefined : this.memory.read(`${object.id}.${key}`);
  }

  private store(object: Value, key: Value, value: Value): Value {
    if (object instanceof Result) object.isSpoiled = true;
    if (isPrimitive(object) || object instanceof Result) return value;
    // A list's length changes with its items.
    if (typeof key !== 'string') this.escape(object);
    // An object that we did not make may be any other.
    else if (object instanceof Unknown) this.memory.forget((other) => other.endsWith(`.${key}`));
    return object.id === undefined || typeof key !== 'string' ? value : this.memory.write(`${object.id}.${key}`, value);
  }

  private object(id: string, keysAndValues: readonly Value[]): Value {
    this.memory.forget((key) => key.startsWith(`${id}.`));
    this.memory.write(`${id}.${WHOLE}`, true);
    for (let i = 0; i < keysAndValues.length; i += 2)
      this.memory.write(`${id}.${keysAndValues[i]}`, keysAndValues[i + 1]);
    return new Made(id);
  }

  private call(callee: Value, args: readonly Value[]): Value {
    if (!(callee instanceof Made) || callee.kind !== 'function') {
      for (const argument of args) this.escape(argument);
      this.memory.forget((key) => key[0] === 'g');
      return UNKNOWN;
    }
    const { parameters, body } = this.model.functions[callee.index];
    if (!body || this.running.has(callee.index)) return this.call(UNKNOWN, [callee, ...args]);
    parameters.forEach((parameter, index) => this.memory.write(parameter, args[index]));
    this.running.add(callee.index);
    try {
      const result = this.value(body);
      return this.survey ? UNKNOWN : result;
    } finally {
      this.running.delete(callee.index);
    }
  }

  private method(name: string, receiver: Value, args: readonly Value[]): Value {
    const [regex, text] = name === 'exec' || name === 'test' ? [receiver, args[0]] : [args[0], receiver];
    if (REGEX_METHODS.has(name) && !isPrimitive(regex))
      for (const place of madeFrom(text).from) this.survey?.add(place);
    if (REGEX_METHODS.has(name) && regex instanceof Made && regex.kind === 'regex')
      return this.match(name, regex, text, args[1]);
    if (isStringMethod(name, receiver)) {
      for (const argument of args) this.escape(argument);
      if (name.startsWith('replace')) this.payToReplace(receiver, args[1]);
      return stringMethod(name, receiver, args);
    }
    // What was taken for the text is no string, but an object with a `match` of its own.
    if (typeof receiver === 'string' && !(name in String.prototype) && !this.survey) throw THROWN;
    if (receiver instanceof Made) {
      const [own, length] = [name, 'length'].map((key) => this.memory.cells.get(`${receiver.id}.${key}`));
      if (own instanceof Made) return this.call(own, args);
      if (SEARCHES.has(name) && typeof length === 'number') return this.search(name, receiver, length, args[0]);
    }
    if (receiver instanceof Result) receiver.isSpoiled = true;
    if (COLLECTING.has(name)) return this.escape(receiver);
    // A method of a part may change the whole.
    this.escape(receiver instanceof Unknown && receiver.id ? new Unknown(receiver.id.split('.', 1)[0]) : receiver);
    return this.call(UNKNOWN, args);
  }

  private search(name: string, list: Made, length: number, callback: Value): Value {
    for (let index = 0; index < length; index++) {
      const item = this.member(list, index);
      const isFound = truthOf(this.call(callback, [item, index, list]));
      if (this.survey || !SEARCHES.get(name)) continue;
      if (isFound === undefined) return this.call(UNKNOWN, [callback, list]);
      if (isFound) return name === 'find' ? item : true;
    }
    return name === 'some' ? false : undefined;
  }

  private match(method: string, { id, index }: Made, text: Value, replacement: Value): Value {
    const { flags } = this.model.regexes[index];
    const replaces = method.startsWith('replace');
    const isStateful = /[gy]/.test(flags);
    const startsAnew = method !== 'exec' && method !== 'test' && flags.includes('g');
    const lastIndex = isStateful && !startsAnew ? this.memory.read(`${id}.lastIndex`) : 0;
    if (typeof text !== 'string' || typeof lastIndex !== 'number' || this.survey) {
      if (isStateful) this.memory.write(`${id}.lastIndex`, UNKNOWN);
      this.escape(replacement);
      return replaces ? madeFrom(text) : UNKNOWN;
    }
    if (method === 'replaceAll' && !flags.includes('g')) return this.value(['throw']);

    if (replaces) this.payToReplace(text, replacement);
    let isKnown = true;
    const replacer = (...args: unknown[]): string => {
      const given = this.paid(this.call(replacement, args.map(valueOf)));
      isKnown &&= isPrimitive(given);
      return String(given);
    };
    const use: RegexUse = (regex) => {
      regex.lastIndex = lastIndex;
      if (replaces)
        return [
          text.replace(regex, (isPrimitive(replacement) ? String(replacement) : replacer) as string),
          regex.lastIndex,
        ];
      return [
        method === 'exec' || method === 'test' ? regex[method](text) : text[method as 'match'](regex),
        regex.lastIndex,
      ];
    };
    const [result, after] = this.engine.run(index, use, { method, text, isSure: this.doubts === 0 });
    if (isStateful && method !== 'search') this.memory.write(`${id}.lastIndex`, after);
    return isKnown ? valueOf(result) : UNKNOWN;
  }

  /** Code that we cannot see gets the value, and may change it or call it. */
  private escape(value: Value, seen?: Set<string>): Unknown {
    if (isPrimitive(value) || value instanceof Result || value.id === undefined || seen?.has(value.id)) return UNKNOWN;
    seen = (seen ?? new Set<string>()).add(value.id);
    this.budget.spend(this.memory.cells.size);
    for (const field of this.memory.forget((key) => key.startsWith(`${value.id}.`))) this.escape(field, seen);
    if (!(value instanceof Made) || value.kind !== 'function') return UNKNOWN;
    const { body } = this.model.functions[value.index];
    if (!body) this.memory.forget(() => true);
    return body ? this.skip(body, seen) : UNKNOWN;
  }

  private pause(): Unknown {
    this.memory.forget((key) => key[0] !== '#' && (key[0] !== 'v' || key.includes('.')));
    return UNKNOWN;
  }
}

/** What a built-in function gave. */
function valueOf(native: unknown): Value {
  if (isPrimitive(native as Value)) return native as Value;
  const fields: Record<string, Value> = Object.create(null);
  for (const [key, field] of Object.entries(native as object)) fields[key] = valueOf(field);
  if (Array.isArray(native)) fields.length = native.length;
  return new Result(fields);
}
