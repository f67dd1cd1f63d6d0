// A field for a regex. A copy of its text lies behind it and carries the marks, which a text area cannot.
import type { Regex, Span } from '../../src/pattern/types.js';
import type { Invalid } from '../workers/engine.js';
import { fill } from './dom.js';

export type Typed = { kind: 'empty' } | Invalid | { kind: 'regex'; regex: Regex };

export class Editor {
  private readonly backdrop: Element;
  /** Where the pattern starts in the text. */
  private offset = 0;

  constructor(
    readonly field: HTMLTextAreaElement,
    onInput: (text: string) => void,
  ) {
    this.backdrop = field.previousElementSibling!;
    field.addEventListener('input', () => onInput(field.value));
    field.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && !event.isComposing) event.preventDefault();
    });
  }

  /** A literal may have space round it, as pasted. Text that does not start with a slash is a pattern without flags. */
  set(value: string): Typed {
    fill(this.field, value);
    this.mark([]);
    const text = this.field.value;
    const [opener, closer] = [text.length - text.trimStart().length, text.lastIndexOf('/')];
    this.offset = text[opener] === '/' ? opener + 1 : 0;
    if (text === '') return { kind: 'empty' };
    if (this.offset === 0) return { kind: 'regex', regex: { source: text, flags: '' } };
    if (closer === opener) return { kind: 'invalid', reason: 'It starts with a slash, and has no closing one' };
    return {
      kind: 'regex',
      regex: { source: text.slice(opener + 1, closer), flags: text.slice(closer + 1).trimEnd() },
    };
  }

  /** `spans` are in the pattern. */
  mark(spans: readonly Span[], isInvalid = false): void {
    const shifted = spans.map(({ start, end }) => ({ start: start + this.offset, end: end + this.offset }));
    // The space gives an empty last line its height.
    this.backdrop.replaceChildren(...marked(this.field.value, shifted), ' ');
    this.field.ariaInvalid = String(isInvalid);
  }

  markFault({ span }: Invalid): void {
    const { value } = this.field;
    this.mark([span ?? { start: value.lastIndexOf('/') + 1 - this.offset, end: value.length - this.offset }], true);
  }
}

function marked(text: string, spans: readonly Span[]): (string | Node)[] {
  const parts: (string | Node)[] = [];
  let done = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (end <= done) continue;
    const mark = document.createElement('mark');
    mark.textContent = text.slice(Math.max(start, done), end);
    parts.push(text.slice(done, Math.max(start, done)), mark);
    done = end;
  }
  return [...parts, text.slice(done)];
}
