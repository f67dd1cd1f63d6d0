// The text of a constant Dart expression, with a map back to the file. Nothing is run.
import { MAX_PATTERN_LENGTH } from '../../pattern/limits.js';
import { computedText, concatText, lockText, readLiteral, referToText, type MappedText } from '../mapped-text.js';
import type { RegExpCall } from './calls.js';
import type { Code, Run } from './code.js';
import type { Binding, Names } from './names.js';
import { dartQuoting } from './strings.js';
import { opensString } from './tokens.js';

export type Folded = { ok: true; value: MappedText } | { ok: false; reason: string };

type Value =
  /** A number or a boolean is held as the text that an interpolation makes of it. */
  | { type: 'string' | 'scalar'; text: MappedText }
  | { type: 'list'; items: MappedText[] }
  | { type: 'regex'; pattern: MappedText };

const MAX_DEPTH = 100;
/** For one pattern, and for all of a file. A step is one part, or a hundred characters. */
const MAX_STEPS = 20_000;
const MAX_STEPS_IN_FILE = 300_000;

class Unknowable extends Error {}

export class Folder {
  private depth = 0;
  private steps = 0;
  private stepsInFile = 0;
  private readonly calls: Map<number, RegExpCall>;

  constructor(
    private readonly code: Code,
    private readonly names: Names,
    calls: readonly RegExpCall[],
  ) {
    this.calls = new Map(calls.map((call) => [call.from, call]));
  }

  fold(run: Run, type: 'string' | 'scalar'): Folded {
    this.stepsInFile += this.steps;
    [this.depth, this.steps] = [0, 0];
    try {
      const value = this.textOf(run, [type]);
      this.steps += value.text.length / 100;
      return { ok: true, value };
    } catch (error) {
      if (error instanceof Unknowable) return { ok: false, reason: error.message };
      throw error;
    }
  }

  private textOf(run: Run, types: readonly string[]): MappedText {
    const value = this.sum(run);
    if ('text' in value && types.includes(value.type)) return value.text;
    throw this.unknown(run);
  }

  private sum(run: Run): Value {
    const { code } = this;
    if (++this.steps > MAX_STEPS || ++this.depth > MAX_DEPTH) {
      throw new Unknowable(`its parts are more than ${MAX_STEPS}, or nested deeper than ${MAX_DEPTH} levels`);
    }
    const terms: Run[] = [{ ...run }];
    for (let index = run.from; index < run.to; index = code.next(index)) {
      if (code.at(index) !== '+') continue;
      terms.at(-1)!.to = index;
      terms.push({ from: index + 1, to: run.to });
    }
    const value: Value =
      terms.length === 1 ? this.term(run) : { type: 'string', text: this.joined(terms, (term) => this.string(term)) };
    this.depth--;
    return value;
  }

  private string(run: Run): MappedText {
    return this.textOf(run, ['string']);
  }

  /** An operand, and any `.pattern` or `.join(…)` after it. */
  private term(run: Run): Value {
    const { code } = this;
    if (run.from >= run.to) throw this.unknown(run);
    let [value, index] = this.operand(run);
    while (index < run.to) {
      const member = code.at(index) === '.' ? code.at(index + 1) : '';
      if (member === 'pattern' && value.type === 'regex') {
        [value, index] = [{ type: 'string', text: lockText(value.pattern) }, index + 2];
      } else if (member === 'join' && value.type === 'list' && code.at(index + 2) === '(') {
        const [argument] = code.argumentsIn(index + 2);
        const separator = argument ? lockText(this.string(argument.value)) : computedText('');
        const pieces = value.items.flatMap((item, i) => (i === 0 ? [item] : [separator, item]));
        [value, index] = [{ type: 'string', text: this.joined(pieces, (piece) => piece) }, code.next(index + 2)];
      } else throw this.unknown(run);
    }
    return value;
  }

  /** The value that the run starts with, and the index after it. */
  private operand(run: Run): [Value, number] {
    const { code } = this;
    const { from } = run;
    const first = code.at(from);
    const call = this.calls.get(from);
    if (call) return [{ type: 'regex', pattern: this.string(call.pattern.value) }, call.to];
    if (opensString(code.tokens[from])) return this.adjacentStrings(from);
    if (first === '(') return [this.sum({ from: from + 1, to: code.tokens[from].partner }), code.next(from)];
    if (/^(?:true|false|0|[1-9]\d*)$/.test(first)) {
      return [{ type: 'scalar', text: computedText(first, code.span({ from, to: from + 1 })) }, from + 1];
    }

    let bracket = first === 'const' ? from + 1 : from;
    if (code.at(bracket) === '<' && code.at(bracket + 2) === '>') bracket += 3;
    if (code.at(bracket) === '[') {
      return [{ type: 'list', items: code.argumentsIn(bracket).map((item) => this.string(item)) }, code.next(bracket)];
    }

    if (first === 'RegExp' && code.at(from + 2) === 'escape' && code.at(from + 3) === '(') {
      const to = code.next(from + 3);
      const { text } = this.string(code.expressionAt(from + 4));
      const escaped = text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      return [
        { type: 'string', text: this.joined([escaped], (all) => computedText(all, code.span({ from, to }))) },
        to,
      ];
    }

    for (const word of code.at(from + 1) === '.' ? [from, from + 2] : [from]) {
      const binding = code.isWord(word) ? this.names.resolve(word) : undefined;
      if (binding?.constant) return [this.variable(binding, { from, to: word + 1 }), word + 1];
    }
    throw this.unknown(run);
  }

  private variable(binding: Binding, reference: Run): Value {
    if (this.stepsInFile > MAX_STEPS_IN_FILE) throw new Unknowable('the constants of this file are too many to follow');
    const value = this.sum(binding.constant!);
    const exclusive = this.names.readsOf(binding)?.length === 1;
    const refer = (text: MappedText): MappedText => referToText(text, this.code.span(reference), exclusive);
    if (value.type === 'regex') return { ...value, pattern: refer(value.pattern) };
    if (value.type !== 'list') return { ...value, text: refer(value.text) };
    // A `final` list can still be added to.
    const isConst = [binding.constant!.from, binding.index - 1, binding.index - 5].map((index) => this.code.at(index));
    if (!exclusive && !isConst.includes('const')) throw this.unknown(reference);
    return { ...value, items: value.items.map(refer) };
  }

  private adjacentStrings(from: number): [Value, number] {
    const { code } = this;
    const pieces: number[] = [];
    let opener = from;
    for (; opensString(code.tokens[opener]); opener = code.next(opener)) {
      for (let index = opener + 1; index < code.tokens[opener].partner; index = code.next(index)) pieces.push(index);
    }
    return [{ type: 'string', text: this.joined(pieces, (index) => this.piece(index)) }, opener];
  }

  /** A stretch of text in a string, or an interpolation. */
  private piece(index: number): MappedText {
    const { code } = this;
    const { kind, start, end, parent, partner } = code.tokens[index];
    if (kind !== 'text') return this.textOf({ from: index + 1, to: partner }, ['string', 'scalar']);
    const after = parent === index - 1 ? 'opener' : code.at(index - 1) === '}' ? 'brace' : 'name';
    const quoting = dartQuoting({ opener: code.at(parent), after, following: code.text.slice(end, end + 3) });
    const text = readLiteral(code.text.slice(start, end), start, quoting);
    if (text === undefined) throw new Unknowable('it has a malformed escape');
    return text;
  }

  private joined<T>(items: readonly T[], textOf: (item: T) => MappedText): MappedText {
    let [length, parts] = [0, 0];
    return concatText(
      items.map((item) => {
        const text = textOf(item);
        length += text.text.length;
        parts += text.parts.length;
        if (Math.max(length, parts) <= MAX_PATTERN_LENGTH) return text;
        throw new Unknowable(`it is longer than the limit of ${MAX_PATTERN_LENGTH} characters`);
      }),
    );
  }

  private unknown(run: Run): Unknowable {
    if (run.from >= run.to) return new Unknowable('a part of it is missing');
    const { start, end } = this.code.span(run);
    const written = this.code.text.slice(start, Math.min(end, start + 40)).replace(/\s+/g, ' ');
    return new Unknowable(`\`${written}${end > start + 40 ? '…' : ''}\` is not a constant of this file`);
  }
}
