// How far is a text escaped for use in a pattern? A `replace` of single characters treats each one by itself, so what
// it makes of any text follows from what it makes of each character, and a chain of them can be followed exactly.

/** What each character of the original text has become. */
export type Escaping = ReadonlyMap<string, string>;

const PROBES = ['\t', '\n', '\r', 'é', ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))];
const SYNTAX = /[\\^$.*+?()[\]{}|]/g;
/** A closing bracket or brace means nothing without its opener. */
const LITERAL = /^(?:[^\\^$.*+?()[{|]|\\[^a-zA-Z\d]|\\[fnrtv]|\\x[\da-fA-F]{2}|\\u[\da-fA-F]{4})*$/;

export const UNESCAPED: Escaping = new Map(PROBES.map((char) => [char, char]));
export const ESCAPED: Escaping = new Map(PROBES.map((char) => [char, escapeText(char)]));

/** Escaped text with wildcards that have become loops. */
export const WITH_WILDCARDS: Escaping = new Map([...ESCAPED, ['*', '.*']]);

/** Whether a pattern has a loop that takes letters of all kinds. Many of those in a row trade the text between them. */
export function hasWildLoop(pattern: string): boolean {
  return /(?:(?<!\\)\.|\[\^[^[\]]*\]|\\[SDw]\]?|\\S\\s\]|\\w\\W\])\)?[*+]/.test(pattern);
}

/** Whether nothing in it is syntax but its wildcards. */
export function hasOnlyWildcards(escaping = UNESCAPED): boolean {
  return hasWildLoop(escaping.get('*')!) && syntaxIn(escaping).every((char) => !'\\+([{|'.includes(char));
}

export function escapeText(text: string): string {
  return text.replace(SYNTAX, '\\$&');
}

const syntax = new WeakMap<Escaping, string[]>();

/** The characters that end up as syntax. */
export function syntaxIn(escaping: Escaping): readonly string[] {
  if (!syntax.has(escaping))
    syntax.set(
      escaping,
      [...escaping].flatMap(([char, image]) => (LITERAL.test(image) ? [] : char)),
    );
  return syntax.get(escaping)!;
}

/** Whether every text ends up as a pattern of plain characters. */
export function isLiteral(escaping: Escaping): boolean {
  return syntaxIn(escaping).length === 0;
}
