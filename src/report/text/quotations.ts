/** A short string literal or a piece of pattern in backticks, within a sentence. It captures the whole quotation. */
export const QUOTATION = /(?<!\w)('(?:[^'\\]|\\.){0,80}'|"(?:[^"\\]|\\.){0,80}"|`[^`]{1,80}`)/g;

/** Splits at each space outside a quotation. Joined by spaces, the words give the sentence back. */
export function wordsOf(sentence: string): string[] {
  const masked = sentence.replace(QUOTATION, (quotation) => '_'.repeat(quotation.length));
  let start = 0;
  return masked.split(' ').map(({ length }) => {
    start += length + 1;
    return sentence.slice(start - length - 1, start - 1);
  });
}
