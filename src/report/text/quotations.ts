/** A short string literal or a piece of pattern in backticks, within a sentence. It captures the whole quotation. */
export const QUOTATION = /(?<!\w)('(?:[^'\\]|\\.){0,80}'|"(?:[^"\\]|\\.){0,80}"|`[^`]{1,80}`)/g;
