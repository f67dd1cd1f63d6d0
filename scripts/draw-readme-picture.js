// Draws docs/finding.png: the first finding of the demo, as the HTML report shows it.
// usage: npm run build && node scripts/draw-readme-picture.js PATH_OF_CHROMIUM
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';

const root = join(import.meta.dirname, '..');
const cli = join(root, 'dist', 'src', 'cli', 'main.js');
const report = execFileSync(process.execPath, [cli, '--format', 'html', '--no-cache', '--fail-on', 'never'], {
  cwd: join(root, 'corpus', 'demo'),
  encoding: 'utf8',
});

const browser = await chromium.launch({ executablePath: process.argv[2] });
const page = await browser.newPage({ viewport: { width: 1300, height: 1400 }, deviceScaleFactor: 1.5 });
await page.setContent(report);
await page
  .locator('details')
  .first()
  .screenshot({ path: join(root, 'docs', 'finding.png') });
await browser.close();
