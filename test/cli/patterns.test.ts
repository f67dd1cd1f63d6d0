import { describe, expect, it } from 'vitest';
import { readPattern } from '../../src/cli/pattern-flags.js';
import { cli } from './run.js';

async function json(...args: string[]) {
  const { status, stdout } = await cli('.', ['--format', 'json', ...args]);
  return { status, ...JSON.parse(stdout) };
}

describe('a pattern as an argument', () => {
  it.each([
    ['/a+/gi', 'a+', 'gi'],
    ['/[/]\\//', '[/]\\/', ''],
    ['^a/b$', '^a/b$', ''],
  ])('%s', async (text, source, flags) => {
    expect(await readPattern(text)).toEqual({ source, flags });
  });

  it.each([
    ['', 'the pattern is empty'],
    ['/a+', 'no closing slash'],
    ['/(/', 'Unterminated group'],
    ['/a/q', 'flag'],
  ])('refuses %j', async (text, message) => {
    await expect(readPattern(text)).rejects.toThrow(message);
  });
});

describe('explain', () => {
  it('times the attack before and after', async () => {
    const { status, analysis, timing, rewrites } = await json('explain', '/^(x+)+$/');
    expect([status, analysis.verdict]).toEqual([1, 'exponential']);
    expect(timing.samples).not.toEqual([]);
    expect(rewrites[0]).toMatchObject({ equivalent: true, analysis: { verdict: 'safe' } });
    expect(rewrites[0].timing.samples).not.toEqual([]);
  });

  it('says where a linear pattern overflows the stack, and how to write it without one', async () => {
    const { status, stdout } = await cli('.', ['explain', '/^(?:[a-z]{4})*$/']);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^safe[^]*RangeError on V8 at about 4\.8 million characters/);
    expect(stdout).toContain('/^(?:[a-z]{2}[a-z]{2})*$/ is proved the same');
    expect(await json('explain', '/^[a-z]*$/')).toMatchObject({ stack: { growth: 'none' } });
  });

  it('judges by --use', async () => {
    expect(await json('explain', '/a.*b|a/g', '--no-timing')).toMatchObject({ status: 0, rule: 'no-quadratic-scan' });
    const once = await cli('.', ['explain', '/a.*b|a/g', '--use', 'exec']);
    expect(once).toMatchObject({ status: 0, stdout: expect.stringMatching(/^safe/) });
  });
});

describe('compare', () => {
  it('shows an input that differs, or proves that there is none for the use', async () => {
    expect(await json('compare', '/a+/', '/a/')).toMatchObject({ status: 1, equivalent: false, counterexample: 'aa' });
    const asTest = await cli('.', ['compare', '/a+/', '/a/', '--use', 'test']);
    expect(asTest).toMatchObject({ status: 0, stdout: expect.stringMatching(/^same/) });
  });

  it('exits with 2 for an invalid pattern', async () => {
    expect(await cli('.', ['compare', '/a/', '/[/'])).toMatchObject({ status: 2, stdout: '' });
  });
});
