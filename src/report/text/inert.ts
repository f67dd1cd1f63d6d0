// Text from audited code may hold characters that act instead of showing: they move a cursor, reorder a line, hide,
// or cannot be encoded. Every format passes such text through here first. Other scripts and accents stay as they are.

const ACTING = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\p{Noncharacter_Code_Point}]/u;
/** CI runners obey `##[command]` and `##vso[command]` anywhere in a line of their log. This is the second `#`. */
const LOG_COMMAND = /(?<=#)#(?=(?:vso)?\[[a-zA-Z]{3})/u;
const UNSAFE = new RegExp(`${ACTING.source}|${LOG_COMMAND.source}`, 'gu');
/** Finds the few parts of a long text that may be unsafe, many times as fast. It passes over `\n`. */
const DOUBTFUL = /[^\n -~]+|##(?:vso)?\[[a-zA-Z]{3}/g;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** One line of plain, well-formed text, with JavaScript's escapes for the characters that would act. */
export function inert(text: string): string {
  return text.replace(UNSAFE, escapeCharacter);
}

/** What `inert` shows for each UTF-16 offset of the text. The second half of a surrogate pair shows nothing. */
export function inertCells(text: string): string[] {
  const cells = [...text].flatMap((char) => (char.length === 2 ? [char, ''] : [char]));
  for (const { 0: char, index } of text.matchAll(UNSAFE)) cells[index] = escapeCharacter(char);
  return cells;
}

/** JSON that parses to exactly the value, and is safe to print. */
export function inertJson(value: unknown): string {
  // A raw line break is layout: `stringify` has escaped those within strings.
  return JSON.stringify(value, undefined, 2).replace(DOUBTFUL, (part) => part.replace(UNSAFE, unicodeEscapes));
}

/** For a name that a machine must still find: only lone surrogates, which no encoding can carry, are replaced. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD');
}

function escapeCharacter(char: string): string {
  const code = char.charCodeAt(0);
  return SHORT_ESCAPES[char] ?? (code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : unicodeEscapes(char));
}

function unicodeEscapes(char: string): string {
  return char
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('');
}
