// Dart text to one flat list of tokens, in which each bracket knows its partner. A string is bracketed by its quotes,
// and the code of an interpolation stands among its text, so nothing recurses. One pass, linear time.
import type { Span } from '../../pattern/types.js';
import type { SourceComment } from '../types.js';

export interface Token extends Span {
  /** `text` is the content of a string, between its quotes and interpolations. */
  kind: 'word' | 'number' | 'operator' | 'open' | 'close' | 'text';
  /** As written, but empty for `text`. A string opens with its `r` and quotes, and `$name` opens with `$`. */
  value: string;
  /** The index of the other bracket, or of the token itself where it is none. */
  partner: number;
  /** The index of the bracket that it stands in, or -1. */
  parent: number;
}

export type Lexed = { ok: true; tokens: Token[]; comments: SourceComment[] } | { ok: false; fault: string; at: number };

const QUOTE = /r?(?:'''|"""|'|")/y;
const WORD = /[A-Za-z_$][\w$]*/y;
const INTERPOLATED_WORD = /[A-Za-z_]\w*/y;
const NUMBER = /\d\w*(?:\.\d\w*)?/y;
// `>` stands alone, since `>>` may close two lists of type arguments.
const OPERATOR = /\.\.\.\??|\?\.\.?|\.\.|=>|[=!<]=|&&|\|\||\?\?=?|[-+*/%&|^]=|[^]/y;
const REST_OF_LINE = /[^\r\n]*/y;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '${': '}' };

class Fault extends Error {
  constructor(
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

export function opensString(token: Token | undefined): boolean {
  return token?.kind === 'open' && (token.value.endsWith("'") || token.value.endsWith('"'));
}

export function lex(text: string): Lexed {
  try {
    return new Lexer(text).run();
  } catch (error) {
    if (error instanceof Fault) return { ok: false, fault: error.message, at: error.at };
    throw error;
  }
}

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly comments: SourceComment[] = [];
  private at = 0;
  /** The index of the innermost open bracket. */
  private parent = -1;

  constructor(private readonly text: string) {}

  run(): Lexed {
    if (this.text.startsWith('#!')) this.at = this.peek(REST_OF_LINE).length;
    while (this.at < this.text.length) {
      if (opensString(this.tokens[this.parent])) this.readInString(this.tokens[this.parent]);
      else this.readInCode();
    }
    const open = this.tokens[this.parent];
    if (open) throw new Fault(`${opensString(open) ? 'a string' : `"${open.value}"`} is never closed`, open.start);
    return { ok: true, tokens: this.tokens, comments: this.comments };
  }

  private readInCode(): void {
    const { text, at } = this;
    const char = text[at];
    let value: string;
    if (char <= ' ') this.at++;
    else if (text.startsWith('//', at)) this.addComment(at + this.peek(REST_OF_LINE).length, 0);
    else if (text.startsWith('/*', at)) this.addComment(this.endOfBlockComment(), 2);
    else if ((value = this.peek(QUOTE))) this.open(value);
    else if ((value = this.peek(WORD))) this.add('word', value);
    else if ((value = this.peek(NUMBER))) this.add('number', value);
    else if ('([{'.includes(char)) this.open(char);
    else if (!')]}'.includes(char)) this.add('operator', this.peek(OPERATOR));
    else if (CLOSERS[this.tokens[this.parent]?.value] === char) this.close(char);
    else throw new Fault(`"${char}" closes no bracket of its kind`, at);
  }

  /** Reads text up to the closing quote or the next interpolation, and then that. */
  private readInString(opener: Token): void {
    const { text } = this;
    const raw = opener.value.startsWith('r');
    const quote = opener.value.slice(raw ? 1 : 0);
    let end = this.at;
    for (let escaped = false; escaped || !(text.startsWith(quote, end) || (!raw && text[end] === '$')); end++) {
      const endsLine = text[end] === '\n' || text[end] === '\r';
      if (end >= text.length || (endsLine && quote.length === 1)) {
        throw new Fault('a string is never closed', opener.start);
      }
      escaped = !escaped && !raw && text[end] === '\\';
    }
    this.add('text', '', end - this.at);
    if (text[end] !== '$') return this.close(quote);
    if (text[end + 1] === '{') return this.open('${');
    this.open('$');
    const name = this.peek(INTERPOLATED_WORD);
    if (!name) throw new Fault('a "$" in a string is followed by neither a name nor "{"', end);
    this.add('word', name);
    this.close('');
  }

  /** Block comments nest. */
  private endOfBlockComment(): number {
    let end = this.at + 2;
    for (let depth = 1; depth > 0;) {
      if (end >= this.text.length) throw new Fault('a comment is never closed', this.at);
      const step = this.text.startsWith('/*', end) ? 1 : this.text.startsWith('*/', end) ? -1 : 0;
      depth += step;
      end += step === 0 ? 1 : 2;
    }
    return end;
  }

  private addComment(end: number, closerLength: number): void {
    const start = this.at;
    const openerLength = this.text.startsWith('///', start) ? 3 : 2;
    this.comments.push({ range: { start, end }, text: this.text.slice(start + openerLength, end - closerLength) });
    this.at = end;
  }

  private peek(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  private add(kind: Token['kind'], value: string, length = value.length): void {
    const start = this.at;
    this.at += length;
    this.tokens.push({ kind, value, start, end: this.at, partner: this.tokens.length, parent: this.parent });
  }

  private open(value: string): void {
    this.add('open', value);
    this.parent = this.tokens.length - 1;
  }

  private close(value: string): void {
    const opener = this.parent;
    this.parent = this.tokens[opener].parent;
    this.add('close', value);
    this.tokens[opener].partner = this.tokens.length - 1;
    this.tokens[this.tokens.length - 1].partner = opener;
  }
}
