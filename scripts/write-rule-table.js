// Writes the table of rules in docs/rules.md from the built plugin. With --check it only fails if the table is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import plugin from '../dist/rules/index.js';

const START = '<!-- Written by `npm run docs`. -->';
const END = '<!-- End of the written part. -->';

function rowOf([id, { meta }]) {
  const level = plugin.configs.recommended.rules[`regex-audit/${id}`] ?? 'off';
  const repairs = meta.fixable ? 'fixes, suggestions' : meta.hasSuggestions ? 'suggestions' : '';
  const options = Object.keys(meta.schema[0]?.properties ?? {}).map((name) => `\`${name}\``);
  const description = meta.docs.description.replaceAll('|', '\\|');
  return [`[${id}](rules/${id}.md)`, description, level, repairs, options.join(', ')];
}

const header = ['Rule', 'What it does', 'In `recommended`', 'Offers', 'Options'];
const rows = [header, header.map(() => '---'), ...Object.entries(plugin.rules).map(rowOf)];
const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const filepath = join(import.meta.dirname, '..', 'docs', 'rules.md');
const page = readFileSync(filepath, 'utf8');
const [start, end] = [page.indexOf(START), page.indexOf(END)];
if (start < 0 || end < start) throw new Error(`docs/rules.md must hold the lines ${START} and ${END}`);

const written = `${page.slice(0, start)}${START}\n\n${table}\n\n${page.slice(end)}`;
const formatted = await format(written, { ...(await resolveConfig(filepath)), filepath });

if (!process.argv.includes('--check')) {
  writeFileSync(filepath, formatted);
} else if (formatted !== page) {
  console.error('The table in docs/rules.md is stale. Run `npm run docs`.');
  process.exitCode = 1;
}
