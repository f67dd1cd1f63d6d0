// Draws docs/finding.png: the start and the end of the demo's report, as a terminal shows them.
// usage: npm run build && node scripts/draw-readme-picture.js PATH_OF_CHROMIUM
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';

const ESCAPE = '\x1b[';
const STYLES = {
  1: 'font-weight:bold',
  2: 'opacity:.65',
  31: 'color:#ff7b72',
  32: 'color:#7ee787',
  33: 'color:#e3b341',
  36: 'color:#79c0ff',
};

const root = join(import.meta.dirname, '..');
const cli = join(root, 'dist', 'src', 'cli', 'main.js');
const report = execFileSync(process.execPath, [cli, '--color', '--no-cache', '--fail-on', 'never'], {
  cwd: join(root, 'corpus', 'demo'),
  encoding: 'utf8',
});

const blocks = report.trimEnd().split('\n\n');
const count = blocks.filter((block) => block.includes('-->')).length;
const shown = [blocks[0], `${ESCAPE}2m⋮ ${count - 1} more in full${ESCAPE}22m`, ...blocks.slice(count)].join('\n\n');
const [start, ...styled] = shown.replace(/[&<]/g, (char) => `&#${char.charCodeAt(0)};`).split(ESCAPE);
const html = styled.map((part) =>
  part.replace(/^(\d+)m/, (_, code) => (STYLES[code] ? `<span style="${STYLES[code]}">` : '</span>')),
);

const browser = await chromium.launch({ executablePath: process.argv[2] });
const page = await browser.newPage({ viewport: { width: 1300, height: 1400 }, deviceScaleFactor: 1.5 });
await page.setContent(
  `<body style="background:#0d1117"><pre style="display:inline-block;padding:18px 22px;color:#e6edf3;font:14px/1.35 monospace">${start}${html.join('')}</pre>`,
);
await page.locator('pre').screenshot({ path: join(root, 'docs', 'finding.png') });
await browser.close();
