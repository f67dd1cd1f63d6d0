// Text into Markdown. Backslashes are not enough there: hosts also make links, mentions, emoji and formulas out of
// plain words. Only code is left alone, so whatever is not a plain word goes into a code span.
import { inert } from './inert.js';
import { wordsOf } from './quotations.js';

const PLAIN_WORD = /^(?:\(?(?:\p{L}+(?:['-][\p{L}\d]+)*|\d+(?:[.,]\d+)*)\)?[.,:;]?|·)$/u;
/** Our own messages mark a piece of code in this way. */
const IN_BACKTICKS = /^`([^`]+)`([.,:;]?)$/;

export function codeSpan(text: string): string {
  const content = inert(text);
  const fence = '`'.repeat(longestBacktickRun(content) + 1);
  // A reader takes one space off each end, unless there is nothing else.
  const padding = content === '' || (/^[ `]|[ `]$/.test(content) && /[^ ]/.test(content)) ? ' ' : '';
  return fence + padding + content + padding + fence;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const content = lines.map(inert).join('\n');
  const fence = '`'.repeat(Math.max(3, longestBacktickRun(content) + 1));
  return `${fence}${language}\n${content}\n${fence}`;
}

/** A sentence that may quote audited code. It must not open a line. */
export function prose(text: string): string {
  const parts: string[] = [];
  let quoted: string[] = [];
  function endQuoted(): void {
    const code = quoted.join(' ');
    const stop = code.length > 1 && /[.,:;]$/.test(code) ? code.slice(-1) : '';
    if (quoted.length > 0) parts.push(codeSpan(code.slice(0, code.length - stop.length)) + stop);
    quoted = [];
  }
  for (const word of wordsOf(inert(text))) {
    if (PLAIN_WORD.test(word)) {
      endQuoted();
      parts.push(word);
    } else {
      quoted.push(word.replace(IN_BACKTICKS, '$1$2'));
    }
  }
  endQuoted();
  return parts.join(' ');
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
