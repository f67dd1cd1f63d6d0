import vm from 'node:vm';
import { describe, expect, it } from 'vitest';
import { attackString } from '../../../src/analysis/attack.js';
import type { SlowAnalysis } from '../../../src/analysis/types.js';
import { noSlowLoop } from '../../../src/checks/context/no-slow-loop.js';
import { program } from '../../project/programs.js';
import { safetyProblemsIn, sitesIn } from '../sites.js';
import { ENDLESS, FINE, QUADRATIC } from './loop-cases.js';

const inFunction = (body: string) => `export function run(text, out) { ${body} }`;
const problemsIn = (body: string, options = {}) =>
  sitesIn(inFunction(body)).flatMap((site) => noSlowLoop.run(site, options));

/** Runs the real code, and counts its searches up to a limit. */
function searchesOn(body: string, text: string, limit = Infinity): number {
  const counting = `
    let searches = 0;
    const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (input) {
      if (++searches >= limit) throw searches;
      return exec.call(this, input);
    };
    try { (function (text, out) { ${body} })(text, () => {}); } catch (error) { if (error !== searches) throw error; }
    searches;`;
  return vm.runInNewContext(counting, { text, limit });
}

describe('a loop that makes a regex quadratic', () => {
  it.each(Object.entries(QUADRATIC))('%s', (_, body) => {
    const problems = problemsIn(body);
    expect(problems.map(({ analysis }) => analysis)).toMatchObject([{ verdict: 'polynomial', degree: 2 }]);
    const { attack } = problems[0].analysis as SlowAnalysis;
    expect(searchesOn(body, attackString(attack, 400))).toBeGreaterThanOrEqual(200);
    expect(problemsIn(body, { maxInputLength: 1000 })).toEqual([]);
  });

  it('marks the part that reads on', () => {
    const body = QUADRATIC['a lexer that slices'];
    const [{ range }] = problemsIn(body);
    expect(inFunction(body).slice(range.start, range.end)).toBe(String.raw`[^\]]*`);
  });
});

describe('a loop that never ends', () => {
  it.each(Object.entries(ENDLESS))('%s', (_, [body, cause]) => {
    const problems = problemsIn(body, { maxInputLength: 1000 });
    expect(problems.map(({ cause }) => cause)).toEqual([expect.stringContaining(cause)]);
    expect(searchesOn(body, problems[0].loop!.endlessOn!, 10_000)).toBe(10_000);
  });
});

it.each(Object.entries(FINE))('says nothing of %s', (_, body) => {
  expect(problemsIn(body).map(({ message }) => message)).toEqual([]);
});

it('judges an offer with its loop', () => {
  const offerIn = (body: string) =>
    safetyProblemsIn(inFunction(body))[0]
      .offers()
      .find(({ rewrite }) => rewrite.source === '<[^<>]*>')!;
  const step = `before = text; text = text.replace(/<[^>]*>/g, '');`;
  expect(offerIn(`let before; ${step}`).rewrite.analysis.verdict).toBe('safe');
  expect(offerIn(`let before; do { ${step} } while (text !== before);`)).toMatchObject({
    rewrite: { analysis: { verdict: 'polynomial' } },
    summary: expect.stringContaining('the loop round it is then slow'),
  });
});

it('gives the origin, times the attack with the loop, and agrees with ESLint', async () => {
  const made = program({
    'app.js': `
      import express from 'express';
      function strip(text) { ${QUADRATIC['a replace until nothing changes']} }
      function short(text) { ${QUADRATIC['a replace until nothing changes']} }
      express().post('/', (req) => [strip(req.body.text), short(String(req.body.text).slice(0, 500))]);`,
  });
  const { findings } = await made.audit({ timing: true });
  expect(findings).toMatchObject([{ rule: 'no-slow-loop', severity: 'warning', input: { origin: 'remote' } }]);
  expect(findings[0].loop).toEqual({ line: 5 });
  expect(findings[0].timing!.samples).not.toEqual([]);
  expect(made.lint('app.js').map(({ message }) => message)).toEqual([findings[0].message]);
});
