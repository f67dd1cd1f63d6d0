// Two pieces of pattern text can fuse into one token: `\1` and `0`, `\x4` and `1`, `a{1` and `}`, two surrogates.

const SEPARATOR = '(?:)';
/** No escape or count that could still grow is longer. */
const LOOK_BACK = 48;

/** The unfinished tokens, each with what would continue it. */
const HAZARDS: readonly (readonly [RegExp, RegExp])[] = [
  [/^\\\d+$/, /^\d/],
  [/^\\(?:x[\da-f]?|u[\da-f]{0,3})$/i, /^[\da-f]/i],
  [/^\\c$/, /^[a-z]/i],
  [/^\\ud[89ab][\da-f]{2}$/i, /^\\ud[c-f]/i],
  [/^\{$/, /^\d/],
  [/^\{\d+$/, /^[\d,}]/],
  [/^\{\d+,\d*$/, /^[\d}]/],
];

/** What must stand between two pieces so that each keeps its meaning. Mostly nothing. */
export function separatorBetween(left: string, right: string): string {
  if (/^[\ud800-\udbff][\udc00-\udfff]$/.test(left.slice(-1) + right.slice(0, 1))) return SEPARATOR;
  const opening = Math.max(left.lastIndexOf('\\'), left.lastIndexOf('{'));
  if (opening < 0 || opening < left.length - LOOK_BACK || isEscaped(left, opening)) return '';
  const tail = left.slice(opening);
  return HAZARDS.some(([unfinished, next]) => unfinished.test(tail) && next.test(right)) ? SEPARATOR : '';
}

function isEscaped(text: string, offset: number): boolean {
  let first = offset;
  while (text[first - 1] === '\\') first--;
  return (offset - first) % 2 === 1;
}

export function join(...pieces: string[]): string {
  return pieces.reduce((left, right) => left + separatorBetween(left, right) + right, '');
}
