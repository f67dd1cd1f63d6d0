import { QUOTATION } from '../text/quotations.js';
import { markup, type Content } from './markup.js';

/** Sets what a sentence quotes as code, in which every space counts. */
export function prose(text: string): Content {
  return text
    .split(QUOTATION)
    .map((part, index) =>
      index % 2 === 0 ? part : markup`<code class="quoted">${part.startsWith('`') ? part.slice(1, -1) : part}</code>`,
    );
}
