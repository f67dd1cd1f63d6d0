// Where one helper builds many patterns, its own line tells a reader nothing. The line that asked for each one does.
import { LineIndex } from '../sources/lines.js';
import type { Frame, RecordedCall } from './read-logs.js';
import { textOf } from './text-of.js';

/** It has no line where the file was compiled in memory, since V8's line is then not the file's. */
export interface Caller {
  file: string;
  line?: number;
  column?: number;
}

export class Callers {
  private readonly lines = new Map<string, LineIndex | undefined>();

  /**
   * One for each regex of the call: the nearest frame at which their stacks differ, which passes over helpers of
   * helpers, or else the nearest of all. A call that built one pattern needs none.
   */
  async of({ stacks }: RecordedCall): Promise<(Caller | undefined)[]> {
    if (stacks.length < 2) return [];
    const callers: (Caller | undefined)[] = [];
    const keys = stacks.map((stack) => stack.map(({ file, line, column }) => `${line}:${column}:${file}`));
    const deepest = keys.reduce((most, { length }) => Math.max(most, length), 0);
    let depth = 0;
    while (depth < deepest && keys.every((stack) => stack[depth] === keys[0][depth])) depth++;
    for (const stack of stacks) {
      const frame = stack.at(depth === deepest ? 0 : Math.min(depth, stack.length - 1));
      callers.push(frame && (await this.located(frame)));
    }
    return callers;
  }

  private async located({ file, line, column, offset }: Frame): Promise<Caller> {
    if (!this.lines.has(file)) {
      const text = await textOf(file);
      this.lines.set(file, text === undefined ? undefined : new LineIndex(text));
    }
    const lines = this.lines.get(file);
    // Node counts a byte-order mark in CommonJS, and we do not.
    const ranAsWritten = !lines || Math.abs(lines.offset({ line, column }) - offset) <= 1;
    return ranAsWritten ? { file, line, column } : { file };
  }
}
