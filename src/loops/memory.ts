// The values of a loop's model, and the variables and fields that hold them. A field's key is `ID.name`.
import type { Primitive } from './model.js';

export class Unknown {
  constructor(
    /** Where it was read from. Its own fields are kept under this. */
    readonly id?: string,
    /** The places whose text it was made from. */
    readonly from: readonly string[] = [],
  ) {}
}

export const UNKNOWN = new Unknown();
/** As that of `unknown && false`. */
export const FALSY = new Unknown();

/** An object that the model made. Its id starts with `#`. */
export class Made {
  constructor(
    readonly id: string,
    readonly kind: 'object' | 'regex' | 'function' = 'object',
    readonly index = -1,
  ) {}
}

/** A match, its groups, or a list that a built-in function gave. */
export class Result {
  /** It may have been changed. */
  isSpoiled = false;

  constructor(readonly fields: Readonly<Record<string, Value>>) {}
}

export type Value = Primitive | Unknown | Made | Result;

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== 'object' || value === null;
}

export function truthOf(value: Value): boolean | undefined {
  return value === FALSY ? false : value instanceof Unknown ? undefined : Boolean(value);
}

export function either(a: Value, b: Value): Value {
  return isSame(a, b) ? a : truthOf(a) === false && truthOf(b) === false ? FALSY : UNKNOWN;
}

function isSame(a: Value, b: Value): boolean {
  if (Object.is(a, b) || isPrimitive(a) || isPrimitive(b)) return Object.is(a, b);
  if (a instanceof Result || b instanceof Result) return JSON.stringify(a) === JSON.stringify(b);
  return a.id !== undefined && a.id === b.id;
}

export type Cells = Map<string, Value>;

export class Memory {
  cells: Cells = new Map();
  /** Before the loop starts, these places hold this text wherever nothing else is known of them. */
  given: { inputs: readonly string[]; text: string } | undefined;

  read(key: string): Value {
    const value = this.cells.has(key) ? this.cells.get(key) : UNKNOWN;
    if (!(value instanceof Unknown) || value === FALSY) return value;
    if (this.given?.inputs.includes(key)) return this.write(key, this.given.text);
    return value.id === undefined ? new Unknown(key, value.from) : value;
  }

  write(key: string, value: Value): Value {
    if (value instanceof Unknown && value.id === undefined) this.forget((other) => other.startsWith(`${key}.`));
    this.cells.set(key, value);
    return value;
  }

  /** Gives the values that were forgotten. */
  forget(isForgotten: (key: string) => boolean): Value[] {
    const forgotten: Value[] = [];
    for (const [key, value] of this.cells) {
      if (!isForgotten(key)) continue;
      forgotten.push(value);
      this.cells.set(key, UNKNOWN);
    }
    return forgotten;
  }

  /** Keeps what the other cells agree with. False if that is all that they hold. */
  join(other: Cells): boolean {
    let isWider = false;
    for (const key of new Set([...this.cells.keys(), ...other.keys()])) {
      const [own, others] = [this.cells, other].map((cells) => (cells.has(key) ? cells.get(key) : UNKNOWN));
      const joined = either(own, others);
      isWider ||= !isSame(joined, others);
      this.cells.set(key, joined);
    }
    return isWider;
  }
}
