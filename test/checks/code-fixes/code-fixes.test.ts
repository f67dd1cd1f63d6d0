import { describe, expect, it } from 'vitest';
import plugin from '../../../rules/index.js';
import { applyEdits } from '../../../src/pattern/edits.js';
import { project } from '../../audit/project.js';
import { linterFor, suggestedOutputs } from '../../rules/lint.js';
import { safetyProblemsIn } from '../sites.js';

function codeOfferIn(code: string, options = {}) {
  const offer = safetyProblemsIn(code, options)
    .flatMap((problem) => problem.offers('quick'))
    .find(({ rewrite }) => rewrite.code && rewrite.steps[0] !== 'step-back');
  return offer && { ...offer, output: applyEdits(code, offer.edits!) };
}

const BOTH = String.raw`replace(/^\s+|\s+$/g, '')`;

describe('trim', () => {
  it.each([
    [BOTH, 'trim()'],
    [String.raw`replaceAll(/(^\s*)|(\s*$)/g, "")`, 'trim()'],
    [String.raw`replace(/^[\s\uFEFF\xA0]+|[\s\uFEFF\xA0]+$/g, '')`, 'trim()'],
    [String.raw`replace(/^\s*([^]*?)\s*$/, '$1')`, 'trim()'],
    [String.raw`replace(/^\s\s*/, '').replace(/\s\s*$/, '')`, 'trim()'],
    [String.raw`replace(/\s+$/, '').replace(/^\s+/, '')`, 'trim()'],
    [String.raw`replace(/[^\S]+$/u, '')`, 'trimEnd()'],
    [String.raw`replace(/^\s*(?:\s|\s\s)*(?!\s)|(?!)\s+$/, '')`, undefined],
    [String.raw`replace(/^\s+|\s+$/, '')`, undefined],
    [String.raw`replace(/\s+$/, ' ')`, undefined],
    [String.raw`replaceAll(/\s+$/, '')`, undefined],
  ])('%s becomes %s', (before, after) => {
    const offer = codeOfferIn(`use(String(a).${before});`);
    expect(offer?.output).toBe(after && `use(String(a).${after});`);
    expect(offer?.automatic).toBe(after && true);
  });

  it.each([
    'const s = `${a} `; s.%;',
    '{ let s = a + ""; s = s.replace(b, c); s?.%; }',
    'function f(s) { if (typeof s !== "string") throw new Error(); return s.%; }',
    'const f = (s) => typeof s === "string" && s.%;',
    '/** @param {string} s */ export function f(s) { return s.%; }',
    '[a, b].filter(Boolean).join(" ").toLowerCase().%;',
    'a.toString().split(",").map((part) => part.%);',
  ])('is automatic in %s', (code) => {
    expect(codeOfferIn(code.replace('%', () => BOTH))).toMatchObject({ automatic: true });
  });

  it.each([
    ['const s = new Editor(); s.%;', 'is a string'],
    ['export const f = (s) => s.%;', 'is a string'],
    ['wrap(a).toLowerCase().%;', 'is a string'],
    ['wrap(a).substring(1).%;', 'is a string'],
    ['wrap(a).join(",").%;', 'is a string'],
    ['var shared = ""; function f() { return shared.%; }', 'is a string'],
    ['let s = ""; s = other; s.%;', 'is a string'],
    ['function f(s) { if (typeof s !== "string") log(); return s.%; }', 'is a string'],
    ['function f(s) { if (typeof s !== "string") return; s = g(s); return s.%; }', 'is a string'],
    ['function f(s) { if (typeof s === "string") { let s = g(); s.%; } }', 'is a string'],
    ['let s; if (typeof s === "string") { s = g(); s.%; }', 'is a string'],
    ['String(a).%; use(RegExp.lastMatch);', 'RegExp.$1'],
    [String.raw`String(a).replace(/\s+$/, /* why */ '');`, 'comment'],
    [String.raw`String(a).replace(/[ \t]+$/, '');`, 'Every kind of white space'],
    [String.raw`String(a).replace(/^\s*(.*?)\s*$/, '$1');`, 'line break inside'],
  ])('is only suggested in %s', (code, reason) => {
    const offer = codeOfferIn(code.replace('%', () => BOTH));
    expect(offer).toMatchObject({ automatic: false, summary: expect.stringContaining(reason) });
  });

  it.each([
    String.raw`(String(a).replace)(/\s+$/, '');`,
    String.raw`(String(a).replace /* ( */)(/\s+$/, '');`,
    String.raw`(a.split)(/\s*,\s*/);`,
  ])('cuts no pair of brackets in %s', (code) => expect(codeOfferIn(code)).toBeUndefined());

  it('leaves a regex alone that is kept in a variable', () => {
    expect(codeOfferIn(String.raw`const ends = /\s+$/g; String(a).replace(ends, '');`)).toBeUndefined();
  });

  it('is applied alike by ESLint and by the CLI, in a script of a page too, but not in a template', async () => {
    const text = `const s = String(a);\nuse(s.replace(/^\\s+/, '').replace(/\\s+$/, ''), s.${BOTH});\n`;
    const fixed = 'const s = String(a);\nuse(s.trim(), s.trim());\n';
    const page = (script: string) => `<template><p>hi</p></template>\n<script>\n${script}</script>\n`;
    const template = `<template><p :title="String(a).${BOTH}" /></template>\n`;
    const typed = (call: string) => `export const f = (s?: string | null) => s?.${call};\n`;
    const { audit, read } = project({ 'a.js': text, 'b.vue': page(text), 'c.vue': template, 'd.ts': typed(BOTH) });
    await audit({ fix: true });
    expect(linterFor(plugin.configs.recommended).fix(text)).toBe(fixed);
    expect([read('a.js'), read('b.vue'), read('d.ts')]).toEqual([fixed, page(fixed), typed('trim()')]);
    expect(read('c.vue')).toContain('.replace(');
  });
});

describe('suggestions', () => {
  it.each([
    [String.raw`s.split(/\s*,\s*/, 3)`, "s.split(',', 3).map((part) => part.trim())", 'two ends'],
    [String.raw`s.split(/ *[,;] */)`, 's.split(/[,;]/).map((part) => part.trim())', 'very kind of white space'],
    [
      String.raw`s.replace(/\s+$/gm, '')`,
      String.raw`s.split('\n').map((line) => line.trimEnd()).join('\n')`,
      'Blank lines',
    ],
    [String.raw`s.replace(/<!--[^]*?-->/g, '')`, "replacePairs(s, '<!--', '-->', '')", 'the same result'],
    [String.raw`/<%(.+?)%>/.exec(s)`, "findPair(s, '<%', '%>')", 'line break, and a pair with nothing in it'],
  ])('%s', (before, after, change) => {
    const offer = codeOfferIn(`use(${before});`)!;
    expect(offer).toMatchObject({ automatic: false, summary: expect.stringContaining(change) });
    expect(offer.output.split('\n')[0]).toBe(`use(${after});`);
    expect(offer.rewrite.code).toBe(after);
    const messages = linterFor(plugin.configs.recommended).lint(`use(${before});`);
    expect(suggestedOutputs(`use(${before});`, messages)).toContain(offer.output);
  });

  it.each([
    [String.raw`s.split(/\s*,\s*/)`, 'split-then-trim', 'bound-loop', 'drop-leading-run'],
    [String.raw`s.replace(/[ \t]+$/, '')`, 'step-back', 'bound-loop', 'trim'],
  ])('are ranked by what they give up, in %s', (call, ...steps) => {
    const offers = safetyProblemsIn(`use(${call});`, { lookbehind: false })[0].offers();
    expect(offers.map(({ rewrite }) => rewrite.steps[0])).toEqual(steps);
  });

  it('take no name that is in use, and break no optional chain', () => {
    expect(codeOfferIn('const findPair = s.match(/<(.*?)>/);')!.output).toContain('= findPair2(s,');
    expect(codeOfferIn('use(a?.b.match(/<(.*?)>/));')).toBeUndefined();
  });
});

describe('a loop for a trailing run', () => {
  const loopIn = (code: string) =>
    safetyProblemsIn(code, { lookbehind: false })[0]
      .offers('quick')
      .find(({ rewrite }) => rewrite.steps[0] === 'step-back');

  it.each([
    [String.raw`/\/+$/`, String.raw`stripEnd(s, /\//)`],
    ['/([.a])*$/gi', 'stripEnd(s, /[.a]/i)'],
    ['/^-+|-+$/g', 'stripEnds(s, /-/)'],
    ['/[^a-z]+$/', 'stripEnd(s, /[^a-z]/)'],
  ])('does what %s does', (regex, call) => {
    const code = `function run(s) { return s.replace(${regex}, ''); }`;
    const offer = loopIn(code)!;
    expect(offer).toMatchObject({ automatic: false, rewrite: { code: call } });
    const [before, after] = [code, applyEdits(code, offer.edits!)].map((text) =>
      new Function(`${text}\nreturn run;`)(),
    );
    for (const text of ['', '--', '//', 'a/b//', '-a-b--', 'b.A.', 'a/\n', 'b😀'])
      expect(after(text)).toBe(before(text));
  });

  it.each(["/-+$/gm, ''", "/-+$/, '-'", "/^-+|-+$/, ''", "/-{2,}$/, ''", "/(?:ab)+$/, ''", "/[^a]+$/u, ''"])(
    'is not offered for replace(%s)',
    (rest) => expect(loopIn(`use(s.replace(${rest}));`)).toBeUndefined(),
  );
});
