// The parts that the report and the playground both show. A page with one needs `PARTS_STYLE`.
import type { Analysis, Attack } from '../../analysis/types.js';
import { attackExpression, growthName } from '../../checks/wording.js';
import type { Comparison } from '../../prover/types.js';
import { abridge, stretchesOf, type Stretch } from '../text/change.js';
import { wordsOf } from '../text/quotations.js';
import { markup, type Content, type Markup } from './markup.js';

export const PATTERN_WIDTH = 1000;

/** A fact without content is left out. */
export function factTable(facts: readonly [label: string, content: Content][]): Markup {
  return markup`<dl>${facts.map(([label, text]) => text && markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
}

/** Lines break between the terms, where no space can be mistaken for a part of the attack. */
export function attackCode(attack: Attack): Markup {
  const terms = wordsOf(attackExpression(attack)).map((term, index) => [
    index > 0 && ' ',
    markup`<span>${term}</span>`,
  ]);
  return markup`<code class="attack">${terms}</code>`;
}

export function badgesFor({
  analysis,
  equivalent,
  breaks,
}: Comparison & { analysis: Analysis; breaks?: true }): Markup {
  const cost = analysis.verdict === 'unknown' ? 'cost undecided' : growthName(analysis);
  const behaviour =
    equivalent === 'unknown' ? 'not proved the same' : equivalent ? 'proved the same' : 'changes behaviour';
  const badge = (good: boolean, text: string): Markup =>
    markup`<span class="badge ${good ? 'good' : 'warn'}">${text}</span>`;
  return markup`${badge(analysis.verdict === 'safe', cost)}${badge(equivalent === true, breaks ? 'breaks ordinary text' : behaviour)}`;
}

export function diffBlock(before: string, after: string): Markup {
  const stretches = abridge(stretchesOf(before, after), PATTERN_WIDTH);
  return markup`<div class="diff">${diffRow(stretches, 'removed')}${diffRow(stretches, 'added')}</div>`;
}

function diffRow(stretches: readonly Stretch[], side: 'removed' | 'added'): Markup {
  const tag = side === 'added' ? 'ins' : 'del';
  const code = stretches.map(({ kind, text }) =>
    kind === side ? markup`<${tag}>${text}</${tag}>` : kind === 'kept' && text,
  );
  return markup`<div class="row ${side}"><span class="margin">${side === 'added' ? '+' : '−'}</span><code>${code}</code></div>`;
}
