// HTML that is escaped unless it says otherwise.
import { inert } from '../text/inert.js';

/** Text that is already HTML. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false` and `undefined` stand for nothing, so that `condition && markup` can be used in place. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** Safe between tags and within a quoted attribute. */
function escapeHtml(text: string): string {
  return inert(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A template tag that escapes every value but `Markup`. The template's own indentation is dropped. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n +/g, '\n') + render(values[index])).join(''));
}

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.text;
  return typeof content === 'object' ? content.map(render).join('') : escapeHtml(String(content));
}
