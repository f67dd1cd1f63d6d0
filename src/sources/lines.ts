import type { Span } from '../pattern/types.js';

/** From 1, in UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** Lines as ESLint counts them: they end at CRLF, LF, CR, U+2028 or U+2029. */
export class LineIndex {
  private readonly starts = [0];
  private readonly ends: number[] = [];

  constructor(private readonly text: string) {
    for (const lineBreak of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)) {
      this.ends.push(lineBreak.index);
      this.starts.push(lineBreak.index + lineBreak[0].length);
    }
    this.ends.push(text.length);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  position(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }

  offset({ line, column }: Position): number {
    return this.starts[line - 1] + column - 1;
  }

  /** Where U+2028 or U+2029 ends a line. */
  separators(): Position[] {
    return this.ends.filter((end) => this.text[end] > '\r').map((end) => this.position(end));
  }

  /** Without the line break. */
  lineSpan(line: number): Span {
    return { start: this.starts[line - 1], end: this.ends[line - 1] };
  }
}
