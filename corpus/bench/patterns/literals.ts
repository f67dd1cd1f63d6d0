import { parseSync, Visitor } from 'oxc-parser';
import type { Regex } from '../../../src/pattern/types.js';

/** Every regex literal of a script. Our own reader is not used, so that its blind spots cannot shape the sample. */
export function literalsOf(name: string, text: string): Regex[] {
  const literals: Regex[] = [];
  new Visitor({
    Literal(node) {
      if ('regex' in node) literals.push({ source: node.regex.pattern, flags: node.regex.flags });
    },
  }).visit(parseSync(name, text, { sourceType: 'unambiguous' }).program);
  return literals;
}
