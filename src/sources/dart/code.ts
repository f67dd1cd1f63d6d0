import type { Span } from '../../pattern/types.js';
import type { Token } from './tokens.js';

/** The tokens from index `from` up to, but without, `to`. */
export interface Run {
  from: number;
  to: number;
}

export interface Argument extends Run {
  name?: string;
  value: Run;
}

/** A Dart file's tokens, and the questions about them that need no grammar. */
export class Code {
  private readonly words = new Map<string, number[]>();

  constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
  ) {
    for (const [index, { kind, value }] of tokens.entries()) {
      if (kind !== 'word') continue;
      if (!this.words.has(value)) this.words.set(value, []);
      this.words.get(value)!.push(index);
    }
  }

  /** Empty beyond either end. */
  at(index: number): string {
    return this.tokens[index]?.value ?? '';
  }

  isWord(index: number): boolean {
    return this.tokens[index]?.kind === 'word';
  }

  /** Whether the word follows a `.`, `?.` or `..`. */
  isMember(index: number): boolean {
    return ['.', '?.', '..', '?..'].includes(this.at(index - 1));
  }

  occurrences(word: string): readonly number[] {
    return this.words.get(word) ?? [];
  }

  /** The next token on the same level, past all that a bracket holds. */
  next(index: number): number {
    return Math.max(index, this.tokens[index].partner) + 1;
  }

  /** The bracket that a token stands in, from opener to closer, or the whole file. */
  enclosing(index: number): Run {
    const { parent } = this.tokens[index];
    return parent === -1 ? { from: 0, to: this.tokens.length } : { from: parent, to: this.tokens[parent].partner + 1 };
  }

  span({ from, to }: Run): Span {
    return { start: this.tokens[from].start, end: this.tokens[to - 1].end };
  }

  /** Up to the next `,`, `;` or closing bracket on this level. */
  expressionAt(from: number): Run {
    let to = from;
    while (to < this.tokens.length && this.tokens[to].kind !== 'close' && ![',', ';'].includes(this.at(to))) {
      to = this.next(to);
    }
    return { from, to };
  }

  /** The items between a bracket and its partner. */
  argumentsIn(opener: number): Argument[] {
    const items: Argument[] = [];
    for (let from = opener + 1; from < this.tokens[opener].partner;) {
      const { to } = this.expressionAt(from);
      const name = this.isWord(from) && this.at(from + 1) === ':' ? this.at(from) : undefined;
      if (to > from) items.push({ from, to, name, value: { from: name ? from + 2 : from, to } });
      from = to + 1;
    }
    return items;
  }
}
