// The values that folding works with, and its limits.
import { MAX_PATTERN_LENGTH } from '../../../pattern/limits.js';
import { computedText, concatText, lockText, referToText, type MappedText } from '../../mapped-text.js';
import type { Span } from '../../../pattern/types.js';
import { rangeOf, type Node } from '../syntax/ast.js';
import { literalBody } from '../literals/regex-literal.js';

export type Value =
  | { kind: 'text'; text: MappedText }
  | { kind: 'primitive'; value: number | boolean | null | undefined }
  /** `origin` is the expression that makes it. */
  | { kind: 'regex'; pattern: MappedText; flags: string; origin: Node }
  | { kind: 'array'; items: Value[] }
  /** Members are folded on demand, so one that is not constant does not spoil the rest. */
  | { kind: 'object'; keys(): string[]; member(key: string): Value | undefined }
  | { kind: 'function'; call(args: Value[]): Value };

export const UNDEFINED: Value = { kind: 'primitive', value: undefined };

/** Unwinds folding. It is no `Error`, as it is common and a stack trace is costly. */
export class NotConstant {
  /** The code to blame, or the limit that was hit. */
  constructor(readonly cause: Node | string) {}
}

export function primitive(value: number | boolean | null | undefined): Value {
  return { kind: 'primitive', value };
}

export function textValue(text: MappedText): Value {
  return { kind: 'text', text };
}

/** The value as a string, as `+` would convert it. `at` is the code that gave it. */
export function toText(value: Value, at: Node): MappedText {
  switch (value.kind) {
    case 'text':
      return value.text;
    case 'primitive':
      return computedText(String(value.value), rangeOf(at));
    case 'regex':
      return joinTexts([computedText('/'), lockText(sourceOf(value, at)), computedText(`/${sortFlags(value.flags)}`)]);
    case 'array':
      return joinItems(value.items, computedText(','), at);
    default:
      throw new NotConstant(at);
  }
}

export function joinItems(items: readonly Value[], separator: MappedText, at: Node): MappedText {
  const texts = items.flatMap((item) => [separator, isNullish(item) ? computedText('') : toText(item, at)]);
  return joinTexts(texts.slice(1));
}

export function isNullish(value: Value): boolean {
  return value.kind === 'primitive' && (value.value === undefined || value.value === null);
}

export function isUndefined(value: Value): boolean {
  return value.kind === 'primitive' && value.value === undefined;
}

export function isTruthy(value: Value): boolean {
  return value.kind === 'text' ? value.text.text !== '' : value.kind !== 'primitive' || Boolean(value.value);
}

export function joinTexts(texts: readonly MappedText[]): MappedText {
  if (texts.reduce((sum, { text }) => sum + text.length, 0) > MAX_PATTERN_LENGTH) {
    throw new NotConstant(`it is longer than the limit of ${MAX_PATTERN_LENGTH} characters`);
  }
  return concatText(texts);
}

/** What `.source` gives. */
export function sourceOf({ pattern }: Extract<Value, { kind: 'regex' }>, at: Node): MappedText {
  const body = literalBody(pattern.text);
  return body === pattern.text ? pattern : computedText(body, rangeOf(at));
}

export function sortFlags(flags: string): string {
  return [...flags].sort().join('');
}

/** The value as seen through a name at `via`. `exclusive` says that nothing else reads that name. */
export function referTo(value: Value, via: Span, exclusive: boolean, spend: (work: number) => void): Value {
  const refer = (inner: Value): Value => referTo(inner, via, exclusive, spend);
  spend(sizeOf(value));
  switch (value.kind) {
    case 'text':
      return textValue(referToText(value.text, via, exclusive));
    case 'regex':
      return { ...value, pattern: referToText(value.pattern, via, exclusive) };
    case 'array':
      return { kind: 'array', items: value.items.map(refer) };
    case 'object':
      return {
        ...value,
        member(key) {
          const member = value.member(key);
          return member && refer(member);
        },
      };
    default:
      return value;
  }
}

/** The work of copying a value. */
export function sizeOf(value: Value): number {
  const mapped = value.kind === 'text' ? value.text : value.kind === 'regex' ? value.pattern : undefined;
  if (mapped) return mapped.parts.length + (mapped.text.length >> 5) + 1;
  return value.kind === 'array' ? value.items.length + 1 : 1;
}
