import { markup, type Content, type Markup } from '../../../src/report/html/markup.js';
import { renderPage } from '../../../src/report/html/page.js';
import { logLogPlot, PLOT_STYLE } from '../../../src/report/html/plot.js';
import type { Bars, Block, Text } from './blocks.js';

const STYLE = `
h2 { padding-top: 1rem; border-top: 1px solid var(--line); font-size: 1.3rem; }
h3 { margin: 1.5rem 0 0.5rem; font-size: 1.05rem; }
p, ul { max-width: 56rem; }
.scroll { width: fit-content; max-width: 100%; margin: 0.75rem 0; overflow-x: auto; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 0.8rem; text-align: left; white-space: nowrap; }
th { color: var(--muted); font-size: 13px; font-weight: 600; }
td { border-top: 1px solid var(--line); }
td code { display: block; min-width: 10rem; white-space: break-spaces; }
td:has(code) { max-width: 34rem; }
.r { text-align: right; }
strong.good { color: var(--good); }
strong.bad { color: var(--bad); }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(21rem, 100%), 1fr)); gap: 0.75rem; margin: 0.75rem 0; }
.plots > figure { max-width: none; margin: 0; padding: 0.8rem 1rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.bars figcaption { font-weight: 600; }
.bars p { display: flex; justify-content: space-between; gap: 1rem; margin: 0.7rem 0 0.15rem; font-size: 13px; }
.bars svg { display: block; width: 100%; height: 14px; background: var(--well); fill: var(--muted); }
.bars .ours { fill: var(--accent); }
`;

export function toHtml(title: string, blocks: readonly Block[]): string {
  const body = markup`<main><h1>${title}</h1>${blocks.map(blockMarkup)}</main>`;
  return renderPage({ title, body, style: PLOT_STYLE + STYLE });
}

function blockMarkup(block: Block): Markup {
  switch (block.kind) {
    case 'heading':
      return block.level === 1 ? markup`<h2>${block.text}</h2>` : markup`<h3>${block.text}</h3>`;
    case 'paragraph':
      return markup`<p>${block.parts.map(inline)}</p>`;
    case 'list':
      return markup`<ul>${block.items.map((item) => markup`<li>${item}</li>`)}</ul>`;
    case 'table':
      return tableMarkup(block.align, block.head, block.rows);
    case 'plots':
      return markup`<div class="plots">
        ${block.plots.map((plot) => ('bars' in plot ? barsMarkup(plot) : logLogPlot(plot)))}</div>`;
  }
}

function tableMarkup(align: string, head: string[], rows: Text[][]): Markup {
  const cells = (row: Text[]): Markup[] => row.map((cell, at) => markup`<td class="${align[at]}">${inline(cell)}</td>`);
  return markup`<div class="scroll"><table>
    <thead><tr>${head.map((name, at) => markup`<th scope="col" class="${align[at]}">${name}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${cells(row)}</tr>`)}</tbody>
    </table></div>`;
}

function barsMarkup({ title, bars }: Bars): Markup {
  const longest = Math.max(...bars.map(({ value }) => value)) || 1;
  const drawn = bars.map(
    ({ label, value, text, ours }) => markup`<p><span>${label}</span><b>${text}</b></p>
      <svg aria-hidden="true"><rect class="${ours && 'ours'}" width="${((100 * value) / longest).toFixed(1)}%" height="100%"/></svg>`,
  );
  return markup`<figure class="bars"><figcaption>${title}</figcaption>${drawn}</figure>`;
}

function inline(text: Text): Content {
  if (typeof text === 'string') return text;
  return 'code' in text
    ? markup`<code>${text.code}</code>`
    : markup`<strong class="${text.tone}">${text.mark}</strong>`;
}
