import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import type { Report } from '../../src/audit/types.js';
import { formatReport } from '../../src/report/index.js';
import { inert } from '../../src/report/text/inert.js';
import { findBrowser, launchBrowser } from './browser.js';
import { HOSTILE, PLAIN, findingOf, hostileReport, reportOf, rewriteOf } from './reports.js';

const executable = findBrowser();

const mixed = reportOf([
  findingOf({ file: 'src/Trim.js', severity: 'warning', rule: 'no-quadratic-scan', rewrites: [] }),
  findingOf({ file: 'src/title.js' }),
  findingOf({ file: 'lib/name.js', rewrites: [rewriteOf({ automatic: true, equivalent: true })] }),
]);

describe.skipIf(!executable)('the HTML report in a browser', () => {
  let browser: Browser;
  let page: Page;
  let folder: string;
  let faults: string[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'regex-audit-html-'));
    browser = await launchBrowser(executable!);
    const context = await browser.newContext({ offline: true, permissions: ['clipboard-read', 'clipboard-write'] });
    page = await context.newPage();
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
  });
  beforeEach(async () => {
    faults = [];
    await page.setViewportSize({ width: 1200, height: 800 });
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open(report: Report, target = page) {
    const file = join(folder, 'report.html');
    writeFileSync(file, formatReport(report, 'html', PLAIN));
    await target.goto(pathToFileURL(file).href);
  }
  const shownFiles = async () =>
    (await page.locator('.finding:not([hidden]) .place').allTextContents()).map((place) => place.split(':')[0]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

  it('shows the summary, the hotspots, the diff and both curves', async () => {
    await open(mixed);
    expect(await page.locator('.totals li').allTextContents()).toEqual([
      '0 of high priority',
      '2 errors',
      '1 warning',
      '1 with a proved fix',
      '0 unchecked',
    ]);
    const card = page.locator('.finding').first();
    expect(await card.locator('mark').allTextContents()).toEqual(['\\s+', '.+']);
    expect(await card.locator('.diff code').allTextContents()).toEqual(['/^#\\s+(.+)$/', '/^#\\s+(\\S.*)$/']);
    expect(await card.locator('.rewrite').innerText()).toContain("changes behaviour on '#  '");
    const before = (await card.locator('.plot .bad polyline').boundingBox())!;
    const after = (await card.locator('.plot .good polyline').boundingBox())!;
    expect(before.y + before.height).toBeLessThan(after.y);
    expect(before.width).toBeLessThan(after.width);
  });

  it('filters by text, severity, rule and repair', async () => {
    await open(mixed);
    expect(await shownFiles()).toEqual(['src/title.js', 'lib/name.js', 'src/Trim.js']);
    await page.fill('#search', 'SRC/');
    expect(await shownFiles()).toEqual(['src/title.js', 'src/Trim.js']);
    await page.selectOption('[name=severity]', 'warning');
    expect(await shownFiles()).toEqual(['src/Trim.js']);
    await page.selectOption('[name=rule]', 'no-linear-backtracking');
    expect(await page.textContent('#status')).toBe('No finding matches these filters.');
    await open(mixed);
    await page.selectOption('[name=repair]', 'automatic');
    expect(await shownFiles()).toEqual(['lib/name.js']);
  });

  it('works by keyboard alone', async () => {
    await open(mixed);
    await page.keyboard.type('/lib/');
    expect(await shownFiles()).toEqual(['lib/name.js']);
    for (const key of [...Array(6).fill('Tab'), 'Enter']) await page.keyboard.press(key);
    expect(await page.locator('.finding[open]:not([hidden])').count()).toBe(0);
    for (const key of ['Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
    await page.getByText('Copied').waitFor();
    expect(await clipboard()).toBe('/^#\\s+(\\S.*)$/');
  });

  it('copies the exact rewrite where it shows a short one, also without the clipboard API', async () => {
    const long = `${'x'.repeat(500)}\t"<\u200b`;
    await open(reportOf([findingOf({ spelled: `/${long}a+/`, rewrites: [rewriteOf({ spelled: `/${long}a/` })] })]));
    await page.evaluate(() => (navigator.clipboard.writeText = () => Promise.reject(new Error())));
    await page.click('[data-copy]');
    await page.getByText('Copied').waitFor();
    expect(await clipboard()).toBe(`/${long}a/`);
  });

  it('follows the light and the dark scheme', async () => {
    await open(mixed);
    async function brightness(colorScheme: 'light' | 'dark') {
      await page.emulateMedia({ colorScheme });
      const color = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      return Number(/\d+/.exec(color)![0]);
    }
    expect(await brightness('dark')).toBeLessThan(50);
    expect(await brightness('light')).toBeGreaterThan(200);
  });

  it('fits a narrow window, long names and all', async () => {
    await page.setViewportSize({ width: 320, height: 2000 });
    await open(hostileReport('x'.repeat(300)));
    const widths = await page.$$eval('html, .finding', (all) => all.map((one) => one.scrollWidth - one.clientWidth));
    expect(widths).toEqual([0, 0]);
  });

  it('makes no element or attribute out of hostile text', async () => {
    // Which words are set as code, and which characters count as changed, depends on the text.
    const vocabulary = () =>
      page.$$eval(':not(ins, del, .quoted, .attack span)', (all) =>
        all.map((one) => `${one.tagName} ${one.getAttributeNames()}`),
      );
    await open(hostileReport('harmless'));
    const expected = await vocabulary();
    const text = HOSTILE.join(' ');
    await open(hostileReport(text));
    expect(await vocabulary()).toEqual(expected);
    expect(await page.textContent('.source code')).toBe(inert(text));
    expect(await page.textContent('.place')).toBe(`${inert(text)}:14:18`);
  });

  it('reads without scripts, and without findings', async () => {
    const plain = await browser.newPage({ javaScriptEnabled: false });
    await open(mixed, plain);
    expect(await plain.locator('mark').first().isVisible()).toBe(true);
    expect(await plain.locator('#search').isVisible()).toBe(false);
    await plain.close();
    await open(reportOf([]));
    expect(await page.textContent('header')).toContain('No findings among 40 regexes');
  });

  it('finds one among 2,000', async () => {
    await open(reportOf(Array.from({ length: 2000 }, (_, i) => findingOf({ file: `f${i}.js`, fingerprint: `${i}` }))));
    expect(await page.textContent('#status')).toContain('2,000 of 2,000');
    await page.fill('#search', 'f1999.js');
    await page.click('#finding-1999 summary');
    await page.locator('#finding-1999 .plot').waitFor();
    expect(await shownFiles()).toEqual(['f1999.js']);
  });
});
