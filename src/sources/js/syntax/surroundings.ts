// The words of the page or component that a script is embedded in. They are gathered once, however many scripts it has.
import type { Span } from '../../../pattern/types.js';

export interface Surroundings {
  mentions(name: string): boolean;
  /** The variables that a template binds to a field, each with the member that takes its text. */
  bindings(): Map<string, string>;
}

const BINDING = /(?:v-model[.:\w-]{0,40}|bind:value)=["'{](\w{1,80})(?:\.(\w{1,80}))?/g;

export function wordsOf(text: string): Surroundings {
  return new PageWords(text).around({ start: 0, end: 0 });
}

export class PageWords {
  /** From the first place of each word to its last. */
  private reaches?: Map<string, Span>;
  private bound?: Map<string, string>;

  constructor(private readonly text: string) {}

  /** All of the page but one script. */
  around(script: Span): Surroundings {
    return {
      bindings: () =>
        (this.bound ??= new Map([...this.text.matchAll(BINDING)].map(([, name, member = 'value']) => [name, member]))),
      mentions: (name) => {
        const reach = (this.reaches ??= this.gather()).get(name);
        return reach !== undefined && (reach.start < script.start || reach.end > script.end);
      },
    };
  }

  private gather(): Map<string, Span> {
    const reaches = new Map<string, Span>();
    for (const { 0: word, index } of this.text.matchAll(/[$\p{ID_Continue}]+/gu)) {
      reaches.set(word, { start: reaches.get(word)?.start ?? index, end: index + word.length });
    }
    return reaches;
  }
}
