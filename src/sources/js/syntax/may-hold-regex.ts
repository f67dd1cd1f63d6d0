// Can a script hold a regex at all? Most cannot, and then need no syntax tree. This looks at the text alone, and never
// asks whether it is inside a string or a comment: to be wrong about that could hide a regex.

/**
 * The names through which text becomes a pattern. A method's name never follows a word, as one in a sentence does.
 * Any of them could also be spelled with an escape.
 */
const NAMES =
  /RegExp|xregexp|\$regex|\bMatches\b|(?<!\w )\b(?:match(?:All|es)?|search)\b|\bpattern(?:Properties)?["'\]]{0,2}\s*[=/:,}(]|\\[^nrt'"`\\]/;

/** What ends an operand, so that a slash after it on the same line divides. */
const END_OF_OPERAND = /[\w'"`\].]/;
const BEFORE_AN_OPERAND =
  /(?:\b(?:await|case|default|delete|do|else|extends|in|instanceof|new|of|return|throw|typeof|void|yield)|\.\.\.)$/;
const LONGEST_KEYWORD = 'instanceof'.length;

export function mayHoldRegex(code: string): boolean {
  for (let slash = code.indexOf('/'); slash >= 0; slash = code.indexOf('/', slash + 1)) {
    if (mayOpenLiteral(code, slash)) return true;
  }
  return NAMES.test(code);
}

function mayOpenLiteral(code: string, slash: number): boolean {
  if (code[slash + 1] === '/' || code[slash + 1] === '*') return false;
  // Two slashes open a comment, unless the first closes one. If it closes a regex, that was seen.
  if (code[slash - 1] === '/' && code[slash - 2] !== '*') return false;
  const closer = code.indexOf('/', slash + 1);
  if (closer < 0 || code.slice(slash, closer).includes('\n')) return false;

  let end = slash;
  while (code[end - 1] === ' ') end--;
  const before = code.slice(Math.max(end - LONGEST_KEYWORD - 1, 0), end);
  return !END_OF_OPERAND.test(before.slice(-1)) || BEFORE_AN_OPERAND.test(before);
}
