// The values that the evaluator works with.
import { MAX_PATTERN_LENGTH } from '../../../pattern/limits.js';
import type { Span } from '../../../pattern/types.js';
import { computedText, concatText, lockText, referToText, type Hole, type MappedText } from '../../mapped-text.js';
import { isLiteral, type Escaping } from '../holes/escaping.js';
import { literalBody } from '../literals/regex-literal.js';
import type { Script } from '../script.js';
import { rangeOf, type Node } from '../syntax/ast.js';

/** Members are evaluated on demand, so one that is not constant does not spoil the rest. */
export interface Members {
  keys(): string[];
  member(key: string): Value | undefined;
}

/** What only a run can know. In a string it becomes a hole. */
export interface Unknown {
  kind: 'unknown';
  code: string;
  why: NotConstant;
  /** Absent while nothing in it is escaped. */
  escaping?: Escaping;
  isNumber?: true;
  /** It is taken to hold one wildcard, which has become this text. `code` gave it before that. */
  wildcard?: { text: MappedText; code: string };
}

export type Value =
  | { kind: 'text'; text: MappedText }
  | { kind: 'primitive'; value: number | boolean | null | undefined }
  /** `origin` is the expression that makes it. */
  | { kind: 'regex'; pattern: MappedText; flags: string; origin: Node }
  /** With `sampleOf`, the items stand for any number of their like. */
  | { kind: 'array'; items: Value[]; sampleOf?: NotConstant }
  /** A class is an object that has an `instance`. */
  | ({ kind: 'object'; instance?(): Value } & Members)
  | { kind: 'function'; call(args: Value[]): Value }
  | Unknown;

export const UNDEFINED: Value = { kind: 'primitive', value: undefined };

/**
 * `run time`: only a run can know the value. `unreadable`: it is in a module that we cannot read. Both may leave a hole.
 * `final`: a limit or a circle, which spoils the whole pattern. `impossible`: this way through the code ends elsewhere.
 */
export type Obstacle = 'run time' | 'unreadable' | 'final' | 'impossible';

/** Unwinds the evaluation. It is no `Error`, as it is common and a stack trace is costly. */
export class NotConstant {
  /** The script that `cause` is in, once that is known. */
  script?: Script;

  constructor(
    /** The code to blame, or the reason in words. */
    readonly cause: Node | string,
    readonly obstacle: Obstacle = 'run time',
  ) {}

  get leavesHole(): boolean {
    return this.obstacle === 'run time' || this.obstacle === 'unreadable';
  }
}

export function primitive(value: number | boolean | null | undefined): Value {
  return { kind: 'primitive', value };
}

export function textValue(text: MappedText): Value {
  return { kind: 'text', text };
}

export interface CausedHole extends Hole {
  why: NotConstant;
}

/** Stands in the text until the holes are filled. */
export const HOLE_MARK = '\ue000';

export function holesIn({ parts }: MappedText): CausedHole[] {
  return parts.flatMap(({ hole }) => (hole as CausedHole | undefined) ?? []);
}

/** For an operation that looks at the characters. */
export function withoutHoles(mapped: MappedText): MappedText {
  const [hole] = holesIn(mapped);
  if (hole) throw hole.why;
  return mapped;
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
      return joinItems(itemsOf(value), computedText(','), at);
    case 'unknown': {
      if (value.wildcard) {
        const rest = toText({ kind: 'unknown', code: value.wildcard.code, why: value.why }, at);
        return joinTexts([rest, value.wildcard.text, rest]);
      }
      const kind = value.isNumber ? 'number' : value.escaping && isLiteral(value.escaping) ? 'escaped' : 'raw';
      const hole: CausedHole = { code: value.code, kind, why: value.why };
      return { text: HOLE_MARK, parts: [{ length: 1, via: rangeOf(at), editable: false, hole }] };
    }
    default:
      throw new NotConstant(at);
  }
}

/** For an operation that needs the very items. */
export function itemsOf({ items, sampleOf }: Extract<Value, { kind: 'array' }>): Value[] {
  if (sampleOf) throw sampleOf;
  return items;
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
  if (value.kind === 'unknown') throw value.why;
  if (value.kind !== 'text') return value.kind !== 'primitive' || Boolean(value.value);
  return value.text.text.length > holesIn(value.text).length || withoutHoles(value.text).text !== '';
}

export function joinTexts(texts: readonly MappedText[]): MappedText {
  if (texts.reduce((sum, { text }) => sum + text.length, 0) > MAX_PATTERN_LENGTH) {
    throw new NotConstant(`it is longer than the limit of ${MAX_PATTERN_LENGTH} characters`, 'final');
  }
  return concatText(texts);
}

/** What `.source` gives. Escaping a slash changes no meaning, so a pattern with holes can stay as it is. */
export function sourceOf({ pattern }: Extract<Value, { kind: 'regex' }>, at: Node): MappedText {
  const body = literalBody(pattern.text);
  return body === pattern.text || holesIn(pattern).length > 0 ? pattern : computedText(body, rangeOf(at));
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
      return { ...value, items: value.items.map(refer) };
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
