// Text straight to the IR, for the everyday syntax that nearly all real patterns keep to. Most of them are settled from
// the IR alone, and building a syntax tree first would take longer than that does. It gives up on anything else,
// valid or not, so regexpp stays the judge of what a pattern means. Tests hold the two to the same result.
import { withAllCases } from './chars/case-folding.js';
import { charOf, complement, unionOf, type CharSet } from './chars/char-set.js';
import { anyChar, charsMatching, escapeClass, wordChars, type Mode } from './chars/class-contents.js';
import { anchor, boundary, capture, chars, choice, look, repeat, sequence, type Node, type Pattern } from './ir.js';
import { MAX_NESTING, MAX_PATTERN_LENGTH } from './limits.js';
import type { Span } from './types.js';

const NO_CHAR = -1;
const CONTROLS: Partial<Record<string, number>> = { t: 9, n: 10, v: 11, f: 12, r: 13 };
const SYNTAX_CHARS = '^$\\.*+?()[]{}|/';
const COUNT = /\{(\d{1,9})(?:(,)(\d{0,9}))?\}/y;
const LONG_COUNT = /\{\d+(?:,\d*)?\}/y;
const HEX = /x[\da-fA-F]{2}|u[\da-fA-F]{4}/y;
const CLASS = /\[[^\\\]]*(?:\\[^][^\\\]]*)*\]/y;

// Real patterns repeat a few classes, and equal sets that are one object make the alphabet cheap to build.
const MAX_REMEMBERED = 2000;
const remembered = [0, 1, 2, 3].map(() => new Map<string, CharSet>());

/** Undefined for a pattern that needs the full parser. */
export function scanPattern(source: string, mode: Mode, sticky: boolean): Pattern | undefined {
  if (mode.unicodeSets || source.length > MAX_PATTERN_LENGTH) return undefined;
  const scanner = new Scanner(source, mode);
  const root = scanner.alternatives(0, 0);
  if (!root) return undefined;
  const { groupNames, leaves } = scanner;
  return { root, groupNames, leaves, hasBackreference: false, unicode: mode.unicode, sticky };
}

class Scanner {
  readonly groupNames: null[] = [];
  leaves = 0;
  private at = 0;
  /** Nodes copy their span, so one object serves for all. */
  private readonly span: Span = { start: 0, end: 0 };

  constructor(
    private readonly source: string,
    private readonly mode: Mode,
  ) {}

  /** Up to the end of the pattern, or past that of the group that begins at `start`. */
  alternatives(start: number, depth: number): Node | undefined {
    const { source } = this;
    const options: Node[] = [];
    let items: Node[] = [];
    let optionStart = this.at;
    for (;;) {
      const char = this.at < source.length ? source[this.at] : '';
      if (char !== '|' && char !== ')' && char !== '') {
        const item = this.element(char, depth);
        if (!item) return undefined;
        items.push(item);
        continue;
      }
      options.push(sequence(items, this.since(optionStart)));
      if (char !== '') this.at++;
      if (char !== '|') return (char === ')') === depth > 0 ? choice(options, this.since(start)) : undefined;
      items = [];
      optionStart = this.at;
    }
  }

  /** A quantifier after an assertion is left for the next call, which gives up on it. */
  private element(char: string, depth: number): Node | undefined {
    const { source, mode } = this;
    const start = this.at;
    let set: CharSet | undefined;
    switch (char) {
      case '(':
        return depth + 1 < MAX_NESTING ? this.group(depth + 1) : undefined;
      case '^':
      case '$':
        this.at++;
        this.leaves++;
        return anchor(char === '^' ? 'start' : 'end', mode.multiline, this.since(start));
      case '*':
      case '+':
      case '?':
        return undefined;
      case '.':
        this.at++;
        set = anyChar(mode);
        break;
      case '[':
        set = this.bracketClass();
        break;
      case '\\':
        if (source[start + 1] === 'b' || source[start + 1] === 'B') {
          this.at += 2;
          this.leaves++;
          return boundary(source[start + 1] === 'B', wordChars(mode), this.since(start));
        }
        set = this.escapeClass() ?? this.literal();
        break;
      case '{':
      case '}':
      case ']':
        LONG_COUNT.lastIndex = start;
        if (mode.unicode || LONG_COUNT.test(source)) return undefined;
        set = this.literal();
        break;
      default:
        set = this.literal();
    }
    this.leaves++;
    return set && this.quantified(chars(set, this.since(start)), start);
  }

  private group(depth: number): Node | undefined {
    const { source } = this;
    const start = this.at++;
    if (source[this.at] !== '?') {
      const group = this.groupNames.push(null);
      const body = this.alternatives(start, depth);
      return body && this.quantified(capture(group, body, this.since(start)), start);
    }
    const behind = source[start + 2] === '<';
    const mark = source[behind ? start + 3 : start + 2];
    if (mark !== '=' && mark !== '!' && (behind || mark !== ':')) return undefined;
    this.at += behind ? 3 : 2;
    const body = this.alternatives(start, depth);
    if (!body || mark === ':') return body && this.quantified(body, start);
    this.leaves++;
    return look(body, { behind, negate: mark === '!', free: false }, this.since(start));
  }

  private quantified(body: Node, start: number): Node | undefined {
    const { source } = this;
    const char = this.at < source.length ? source[this.at] : '';
    let min = char === '+' ? 1 : 0;
    let max = char === '?' ? 1 : Infinity;
    if (char === '{') {
      COUNT.lastIndex = this.at;
      const count = COUNT.exec(source);
      if (!count) return body;
      min = Number(count[1]);
      max = count[2] ? Number(count[3] || Infinity) : min;
      if (max < min) return undefined;
      this.at = COUNT.lastIndex;
    } else if (char === '*' || char === '+' || char === '?') this.at++;
    else return body;
    const greedy = this.at === source.length || source[this.at] !== '?';
    if (!greedy) this.at++;
    return repeat(body, { min, max, greedy }, this.since(start));
  }

  private bracketClass(): CharSet | undefined {
    const { source, mode } = this;
    CLASS.lastIndex = this.at;
    if (!CLASS.test(source)) return undefined;
    const end = CLASS.lastIndex;
    const known = remembered[Number(mode.ignoreCase) + 2 * Number(mode.unicode)];
    const text = source.slice(this.at, end);
    let set = known.get(text);
    if (!set) {
      const negate = text[1] === '^';
      this.at += negate ? 2 : 1;
      set = this.members(end - 1);
      if (!set) return undefined;
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(text, (set = negate ? complement(set, mode.unicode) : set));
    }
    this.at = end;
    return set;
  }

  private members(end: number): CharSet | undefined {
    const { source, mode } = this;
    const escapes: CharSet[] = [];
    const ranges: CharSet[] = [];
    while (this.at < end) {
      const escape = this.escapeClass();
      const from = escape ? NO_CHAR : this.character(true);
      const isRange = source[this.at] === '-' && this.at + 1 < end;
      if (escape && !isRange) {
        escapes.push(escape);
        continue;
      }
      if (isRange) this.at++;
      const to = isRange ? this.character(true) : from;
      if (from === NO_CHAR || to < from) return undefined;
      ranges.push(isRange ? [from, to + 1] : charOf(from));
    }
    escapes.push(mode.ignoreCase ? withAllCases(unionOf(ranges), mode.unicode) : unionOf(ranges));
    return unionOf(escapes);
  }

  private escapeClass(): CharSet | undefined {
    const set = this.source[this.at] === '\\' ? escapeClass(this.source[this.at + 1], this.mode) : undefined;
    if (set) this.at += 2;
    return set;
  }

  private literal(): CharSet | undefined {
    const char = this.character(false);
    return char === NO_CHAR ? undefined : charsMatching(char, this.mode);
  }

  private character(isInClass: boolean): number {
    let char = this.source.charCodeAt(this.at++);
    if (char === 0x5c) char = this.escapedCharacter(isInClass);
    return this.mode.unicode && char >= 0xd800 && char < 0xe000 ? NO_CHAR : char;
  }

  private escapedCharacter(isInClass: boolean): number {
    const { source } = this;
    if (this.at === source.length) return NO_CHAR;
    const char = source[this.at++];
    if (SYNTAX_CHARS.includes(char) || (isInClass && char === '-')) return char.charCodeAt(0);
    if (char === 'x' || char === 'u') {
      HEX.lastIndex = this.at - 1;
      return HEX.test(source) ? parseInt(source.slice(this.at, (this.at = HEX.lastIndex)), 16) : NO_CHAR;
    }
    return CONTROLS[char] ?? (this.mode.unicode || /[a-zA-Z\d]/.test(char) ? NO_CHAR : char.charCodeAt(0));
  }

  private since(start: number): Span {
    this.span.start = start;
    this.span.end = this.at;
    return this.span;
  }
}
