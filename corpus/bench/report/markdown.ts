import { inert } from '../../../src/report/text/inert.js';
import { codeSpan } from '../../../src/report/text/markdown-syntax.js';
import type { Block, Text } from './blocks.js';

/** Its headings go under a title of the first level. */
export function toMarkdown(blocks: readonly Block[]): string {
  return `${blocks.flatMap(blockText).join('\n\n')}\n`;
}

function blockText(block: Block): string[] {
  switch (block.kind) {
    case 'heading':
      return [`#${'#'.repeat(block.level)} ${block.text}`];
    case 'paragraph':
      return [block.parts.map(inline).join('')];
    case 'list':
      return [block.items.map((item) => `- ${item}`).join('\n')];
    case 'table':
      return [tableText(block.align, [block.head, ...block.rows])];
    case 'plots':
      return [];
  }
}

/** Padded, so that it also reads in a terminal. */
function tableText(align: string, rows: Text[][]): string {
  const cells = rows.map((row) => row.map((cell) => inline(cell).replaceAll('|', '\\|')));
  const widths = [...align].map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const isRight = (column: number): boolean => align[column] === 'r';
  const [head, ...body] = cells.map((row) =>
    row.map((cell, column) => (isRight(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))),
  );
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (isRight(column) ? ':' : '-'));
  return [head, rule, ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function inline(text: Text): string {
  if (typeof text === 'string') return inert(text);
  if ('code' in text) return codeSpan(text.code);
  return text.tone === 'bad' ? `**${text.mark}**` : text.mark;
}
