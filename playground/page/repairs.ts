// Our rewrites, and how a repair of the reader's own compares.
import { isSlow } from '../../src/analysis/types.js';
import { kindOf } from '../../src/checks/behaviour.js';
import { sentence, textExpression } from '../../src/checks/wording.js';
import { markup, type Content, type Markup } from '../../src/report/html/markup.js';
import { attackCode, badgesFor, diffBlock, factTable } from '../../src/report/html/parts.js';
import { prose } from '../../src/report/html/prose.js';
import { adviceFor } from '../../src/report/text/offers.js';
import type { Alternative, Invalid, Offer } from '../workers/engine.js';

export function note(text: Content): Markup {
  return markup`<p class="note">${text}</p>`;
}

/** Each button's value is the place of its offer. */
export function offerList(original: string, offers: Offer[], lengthCap?: number): Content {
  if (offers.length === 0)
    return note('No rewrite was found. Try a repair of your own, or cap the length of the input.');
  const { lead } = adviceFor({ lengthCap, rewrites: offers });
  const cards = offers.map((offer, index) => {
    const name = `${kindOf(offer)} ${index + 1}`;
    return markup`<article class="offer">
      <div class="badges">${badgesFor(offer)}${!offer.readable && markup`<span class="badge warn">hard to read</span>`}</div>
      ${diffBlock(original, offer.spelled)}
      <p>${prose(offer.summary)}</p>
      ${outcomeTable(offer, 'Rewrite')}
      <div class="actions">
      <button name="take" value="${index}" class="${index === 0 && !offer.breaks && 'primary'}" aria-label="Take ${name}">Take ${kindOf(offer)}</button>
      <button name="copy" value="${index}" aria-label="Copy ${name}">Copy</button></div></article>`;
  });
  return [lead && note(lead), cards];
}

export function comparisonOf(repair: Invalid | Alternative): Content {
  if (repair.kind === 'invalid') return note(`This is no valid regex. ${sentence(repair.reason)}`);
  const { analysis } = repair;
  return markup`<div class="badges">${badgesFor(repair)}</div>
    ${repair.equivalent === true && markup`<p>No input tells the two apart, for this use.</p>`}
    ${repair.equivalent === 'unknown' && markup`<p>Neither a proof nor an input on which they differ was found. ${repair.reason && sentence(repair.reason)}</p>`}
    ${outcomeTable(repair, 'Yours')}
    ${isSlow(analysis) && markup`<p>It is slow on ${attackCode(analysis.attack)}.</p>`}`;
}

function outcomeTable(alternative: Alternative, name: string): Content {
  if (alternative.equivalent !== false) return undefined;
  const [before, after] = alternative.outcomes ?? [];
  return factTable([
    ['Differs on', markup`<code class="quoted">${textExpression(alternative.counterexample)}</code>`],
    ['Original', before && prose(before)],
    [name, after && prose(after)],
  ]);
}
