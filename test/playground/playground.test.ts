import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { escapeInput, unescapeInput } from '../../playground/page/escapes.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import { findBrowser, launchBrowser } from '../report/browser.js';

const executable = findBrowser();
const WAIT = { timeout: 60_000 };

it('any input can be written into a one-line field, and read back', () => {
  const text = 'a \\n\n\r\t\0\u2028\u212a\ud800\u{e0001}😀\\';
  expect(escapeInput(text)).toMatch(/^[ -~😀]+$/u);
  expect(unescapeInput(escapeInput(text))).toBe(text);
  expect(unescapeInput('\\d\\u{110000}\\x4')).toBe('\\d\\u{110000}\\x4');
});

describe.skipIf(!executable)('the playground in a browser', () => {
  let browser: Browser;
  let page: Page;
  let folder: string;
  let file: string;
  const faults: string[] = [];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'regex-audit-playground-'));
    file = join(folder, 'index.html');
    execFileSync(process.execPath, [join(import.meta.dirname, '../../playground/build.js'), file]);
    browser = await launchBrowser(executable!);
    const context = await browser.newContext({ offline: true, permissions: ['clipboard-read', 'clipboard-write'] });
    page = await context.newPage();
    page.setDefaultTimeout(WAIT.timeout);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => /^(?:file|blob):/.test(request.url()) || faults.push(request.url()));
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  const open = (state: Record<string, string>) => page.goto(`${pathToFileURL(file)}#${new URLSearchParams(state)}`);
  const textOf = async (selector: string) =>
    (await page.locator(selector).allTextContents()).join('|').replace(/\s+/g, ' ');
  const sees = (selector: string, text: string | RegExp) => expect.poll(() => textOf(selector), WAIT).toMatch(text);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const inAddress = (name: string) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);
  const judges = (verdict: string) => sees('#verdict[aria-busy="false"] .stamp', verdict);

  it('says that a linear pattern overflows the stack', async () => {
    await open({ regex: '/^(?:[a-z]{4})*$/' });
    await judges('safe');
    expect(await textOf('#verdict')).toContain('RangeError on V8 at about 4.8 million characters');
  });

  it('types a slow pattern, steps through it, takes the rewrite, and finds the same after a reload', async () => {
    await open({ regex: '' });
    await page.getByLabel('Your regex').pressSequentially('/^\\d+\\.?\\d*$/');
    await judges('quadratic');
    expect(await textOf('#subject .editor mark')).toBe('\\d+|\\d*');

    await page.getByLabel('Size').fill('3');
    await sees('#narration', 'No match, after 24 steps on 4 characters');
    await button('First step').click();
    await button('Next step').press('Enter');
    expect(await textOf('#narration')).toMatch(/^\\d matches '\d' at 0/);
    expect(await textOf('#traced-pattern mark')).toBe('\\d');
    await button('Next backtrack').click();
    expect(await textOf('#narration')).toMatch(/^Back to 2\. \\\. does not match/);
    await page.getByLabel('Step', { exact: true }).press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    expect(await textOf('#narration')).toContain('Tried here once before');
    expect(await textOf('#cells b')).toBe('2|1|3|5|');

    const [best] = rewrite('^\\d+\\.?\\d*$');
    await sees('.offer', best.description.replaceAll('`', ''));
    const attack = await page.getByLabel('Input').inputValue();
    await button('Take fix 1').press('Enter');
    await judges('safe');
    await sees('#narration', /No match, after 1\d steps/);
    await button('Previous step').click();
    await page.getByLabel('Your repair').fill('/^\\d+$/');
    await sees('#comparison', 'Differs on');

    const state = async () => [
      ...(await Promise.all(['#regex', '#input', '#repair', '#step'].map((id) => page.inputValue(id)))),
      await textOf('#verdict, #narration, #counter, #cells, #comparison'),
    ];
    const before = await state();
    expect(before.slice(0, 2)).toEqual([`/${best.source}/`, attack]);
    await expect.poll(() => inAddress('repair'), WAIT).toBe('/^\\d+$/');
    await button('Copy link').click();
    await sees('#share', 'Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
    await page.reload();
    await expect.poll(state, WAIT).toEqual(before);

    await page.goBack();
    await judges('quadratic');
    await sees('#counter', 'Step 11 of 24');
    await button('Play').click();
    await sees('#counter', /Step 1[2-9] of 24|Step 2\d of 24/);
  });

  it('times the attack beside the rewrite, and can be stopped', async () => {
    await open({ regex: '/^(x+)+$/' });
    await sees('.offer', 'x+');
    await judges('exponential');
    await button('Time the attack').click();
    await button('Stop').click();
    expect(await textOf('#timing-status')).toBe('Stopped.');
    await button('Time the attack').click();
    await sees('#timing-status', 'Confirmed');
    expect(await page.locator('#timings .curve').count()).toBe(2);
    expect(await textOf('.results li')).toMatch(/the original, on \d\d characters\|.*rewrite, on [\d,]{5,} characters/);
  });

  it('compares a repair, and says where a rewrite is the same', async () => {
    await open({ regex: '/#.*$/', repair: '/#.*/' });
    await sees('#comparison', /linear.*changes behaviour.*Differs on'#\\[nr]'.*Yoursmatches '#' at 0/);
    await sees('.offer', /the same, unless the input has a line break/i);
    await page.getByLabel('Your repair').fill('/[#].*$/');
    await sees('#comparison', /quadratic.*proved the same.*It is slow on/);
  });

  it('judges by the use, and knows Unicode properties', async () => {
    await open({ regex: '/^(?:\\p{Script=Greek}|\\p{Ll})+$/u' });
    await judges('exponential');
    await open({ regex: '/a(?:.*b)?/' });
    await judges('safe');
    await page.getByLabel('Used for').selectOption('repeat');
    await judges('quadratic');
  });

  it.each([
    ['/a**/', 'Nothing to repeat', '*'],
    ['/a/gx', "Invalid flag 'x'", 'gx'],
    ['/a+', 'no closing one', ''],
  ])('explains what is wrong with %s', async (regex, reason, marked) => {
    await open({ regex });
    await sees('#verdict', reason);
    expect(await textOf('#subject .editor mark')).toBe(marked);
    expect(await page.isHidden('#panels')).toBe(true);
  });

  it('shows only the first steps of an endless run, and drops work that is out of date', async () => {
    await open({ regex: '/^(a+)+$/', input: `${'a'.repeat(500)}!` });
    await sees('#narration', 'only 5,000 steps are shown');
    await page.getByLabel('Input').fill('a'.repeat(601));
    await sees('#no-run', 'at most 600');
    // Both come in one turn of the event loop, so the first is still being worked on.
    await page.getByLabel('Your repair').evaluate((field: HTMLTextAreaElement) => {
      for (field.value of ['/^[ab]*a[ab]{24}(a|b|ab)*$/', '/^(a+)$/']) field.dispatchEvent(new Event('input'));
    });
    await sees('#comparison', /^linear ?proved the same/);
  });

  it('keeps what the address holds as text, under a policy that allows nothing else', async () => {
    const tag = '<img src=x onerror=console.log(1)>';
    await open({ regex: `/${tag}(${tag}|.)+$/`, repair: `/${tag}/`, input: tag, use: tag, size: '-1', step: '1e99' });
    await sees('#comparison', '<img');
    await sees('#traced-pattern', tag);
    await sees('#rewrites', /<img|No rewrite/);
    expect(await page.locator('img').count()).toBe(0);
    expect(readFileSync(file, 'utf8')).toMatch(
      /content="default-src 'none'; style-src 'sha256-[^']+'; script-src 'sha256-[^']+';/,
    );
    await expect(page.evaluate(() => (document.body.innerHTML = 'text'))).rejects.toThrow('TrustedHTML');
    await expect.poll(() => faults.splice(0).join(), WAIT).toContain('TrustedHTML');
  });

  it("fits a phone's width, in the dark", async () => {
    await page.setViewportSize({ width: 320, height: 600 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await open({ regex: `/${'long'.repeat(30)}\\s+\\s+$/` });
    await sees('.offer', 'long');
    await sees('#traced-pattern', 'long');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toMatch(
      /^rgb\(\d\d, \d\d, \d\d\)/,
    );
  });
});
