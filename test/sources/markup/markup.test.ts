import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../src/sources/extract.js';
import { ATOMS, expectSoundResult, fixed, located, read, regexesIn, textAt } from '../sites.js';

const { raw } = String;
const input = (pattern: string) => `/^(?:${pattern})$/v`;
const vue = (template: string, rest = '') => `<template>${template}</template>${rest}`;

test.each<[string, string, string[]]>([
  ['a.html', '<!doctype html><SCRIPT>/a/</SCRIPT><script type="module">/b/</script>', ['/a/', '/b/']],
  ['a.html', '<script type="text/javascript; charset=utf-8"><!--\n/a/\n//--></script>', ['/a/']],
  ['a.html', '<script type="application/ld+json">/x/</script><script type="text/template">/x/</script>', []],
  ['a.html', '<!-- <script>/x/</script> --><textarea><script>/x/</script></textarea><style>a{b:/x/}</style>', []],
  ['a.html', `<script>f("<input pattern='x'>", a < b, /a/)</script>`, ['/a/']],
  ['a.html', `<p>{ it's ${'`'}</p><a onclick="return /a&amp;/.test(b)">`, ['/a&/']],
  [
    'a.html',
    `<script/>f(a < b, /a/, "<input pattern='x'>")</script><SCRIPT type="module" />/b/</SCRIPT>`,
    ['/a/', '/b/'],
  ],
  ['a.html', '<svg><script href="s.js"/></svg><input pattern="a"><script/>/b/</script>', [input('a'), '/b/']],
  ['a.html', '<svg><foreignObject><script/>/a/</script></foreignObject></svg>', ['/a/']],
  ['a.vue', '<script src="s.js"/><template><input pattern="a"></template>', [input('a')]],
  ['a.HTM', `<INPUT PATTERN=a+ pattern=x><input pattern='&lt;b{2}&amp=' />`, [input('a+'), input('<b{2}&amp=')]],
  ['a.html', '<div pattern="x"><input type="date" pattern="x"><input data-pattern="x" pattern>', []],

  ['a.vue', '<script>/a/</script><script setup lang="ts" generic="T extends A<B>">f(<T>/b/)</script>', ['/a/', '/b/']],
  ['a.vue', '<docs><script>/x/</script></docs><script lang="tsx">f(<p/>, /a/)</script>', ['/a/']],
  [
    'a.vue',
    vue('<template #a>{{ a <b ? s.split(/a/) : "<!--" }}</template><Title/><input pattern="b">'),
    ['/a/', input('b')],
  ],
  [
    'a.vue',
    vue('<p v-for="(a, i) in s.split(/a/)" @click="f(); g(/b/)" :c="{ d: /c/ }" e="/x/">'),
    ['/a/', '/b/', '/c/'],
  ],
  ['a.vue', vue('<input :pattern="P + `b`">', '<script setup>const P = "a"</script>'), [input('ab')]],

  ['a.svelte', '<script module>/a/</script><script lang="ts">const b: B = /b/</script>', ['/a/', '/b/']],
  ['a.svelte', `{#if a <b && /a}/.test("{")}it's{:else if /b/.test(c)}{/if}`, ['/a}/', '/b/']],
  [
    'a.svelte',
    '{#each s.split(/a/) as { b }, i (b)}{@const c = /b/}{/each}{#await f(/c/) then d}{/await}',
    ['/a/', '/b/', '/c/'],
  ],
  [
    'a.svelte',
    '<input on:input={() => a > b} {...f({ a: /a/ })} title="{b ? "c" : "d"}" pattern="b">',
    ['/a/', input('b')],
  ],
  ['a.svelte', '<input pattern="[0-9]{3}"><input pattern={"a{3}"}>', [input('[0-9]3'), input('a{3}')]],
  [
    'a.svelte',
    '<script>const pattern = "a"</script><style>a { b: c }</style><!-- { --><input {pattern}>',
    [input('a')],
  ],

  [
    'a.astro',
    '---\nimport A from "a";\nif (a) return b;\nconst c = <T>/a/;\n---\n<script>/b/ as B</script>',
    ['/a/', '/b/'],
  ],
  ['a.astro', '---\r\nconst a = `\r\n---\r\n`, P = "a";\r\n---\r\n<input pattern={P}>', [input('a')]],
  ['a.astro', '<input pattern="a{2}"><input pattern=`b c`>', [input('a{2}'), input('b c')]],
  ['a.astro', `{s.split(/a/).map((b) => <p>it's <input pattern="b" /></p>)}`, ['/a/', input('b')]],
  [
    'a.astro',
    '{a.map(() => <p><br><input pattern="a"><!-- c --></p>)}{b && <script>/b/</script>}',
    [input('a'), '/b/'],
  ],
  ['a.astro', '{a && <p><input pattern="a" />{f(/b/)}<script src="c" /></p>}', [input('a'), '/b/']],
  ['a.astro', '<pre is:raw>{</pre><script>/a/</script>', ['/a/']],
])('%s: %j', async (path, text, regexes) => {
  expect(await read(path, text)).toMatchObject({ unknown: [] });
  expect(await regexesIn(path, text)).toEqual(regexes);
});

test.each([
  ['a.html', raw`<input pattern="[\w-]+">`, 'invalid with the v flag'],
  ['a.html', '<input pattern="{{ p }}">', 'a template fills it in'],
  ['a.html', '<script>a = <%= b %></script><script>c</script>', 'does not parse at line 1'],
  ['a.vue', '<script lang="coffee">a = /b/</script>', 'lang="coffee"'],
  ['a.vue', '<template lang="pug">input(pattern="a")</template>', 'lang="pug"'],
  ['a.vue', vue('<input :pattern="given">'), 'given'],
  ['a.vue', vue('{{ f(/a/ }}'), 'does not parse'],
  ['a.svelte', '<script>export let p = "a"; f(new RegExp(p))</script>', 'p'],
  ['a.astro', '{f(/a/) && <br>}', 'does not parse'],
  ['a.vue', vue('<p @click="p += b; f(`for=`)">', '<script setup>let p = "a"; f(RegExp(p))</script>'), 'p'],
  ['a.svelte', '<script>let p = "a"</script><input bind:value={p}><input pattern={p}>', 'p'],
  ['a.svelte', '<script>let p = "a"; f(new RegExp(p))</script><input bind:value={p}>', 'p'],
  ['a.svelte', '<script>const p = "a"</script>{#each list as p}<input pattern={p}>{/each}', 'p'],
  ['a.vue', vue('<input v-for="p in list" :pattern="p">', '<script setup>const p = "a"</script>'), 'p'],
])('lists what it cannot read in %s: %j', async (path, text, reason) => {
  expect(await read(path, text)).toMatchObject({ sites: [], unknown: [{ reason: expect.stringContaining(reason) }] });
});

test.each([
  ['a.vue', '\n<script>a b</script>', 'line 2'],
  ['a.svelte', '<p>\n{a</p>', 'line 2, column 1: "{" is never closed'],
])('refuses %s when nothing in it can be read', async (path, text, reason) => {
  expect(await extract(path, text)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
});

test('a regex that the template also reads is read with care', async () => {
  const script = '<script setup>import "a"; const r = /(a)/; r.test(s);</script>';
  expect((await read('a.vue', script + vue('{{ s }}'))).sites[0].usage.observed).toBe('test');
  expect((await read('a.vue', script + vue('{{ s.split(r) }}'))).sites[0].usage.observed).toBe('repeat');
});

test('maxlength bounds the input', async () => {
  expect((await read('a.html', '<input pattern=a maxlength="20">')).sites[0].usage.maxInputLength).toBe(20);
});

test('comments of markup, scripts and expressions are returned', async () => {
  const text = '<!-- a -->\n<script>// b\n</script>{/* c */ d}';
  const { comments } = await read('a.svelte', text);
  expect(comments.map(({ range }) => textAt(text, range))).toEqual(['<!-- a -->', '// b', '/* c */']);
  expect(comments.map(({ text }) => text)).toEqual([' a ', ' b', ' c ']);
});

test.each([
  ['a.html', '😀\r\n<script>\r\nf(/ab+/)</script>', 'b+', 'b+'],
  ['a.html', '<input pattern="a&lt;+">', '<+', '&lt;+'],
  ['a.vue', vue('<p :a="f(/a&quot;+/)">'), '"+', '&quot;+'],
  ['a.svelte', raw`<input pattern={'a\\d+'}>`, raw`\d+`, raw`\\d+`],
])('locates in %s: %j', async (path, text, part, written) => {
  expect(await located(path, text, part)).toBe(written);
});

test.each([
  ['a.html', '<input pattern="a">', '^(?:[^"])$', '<input pattern="[^&quot;]">'],
  ['a.html', '<input pattern=a>', '^(?:a b)$', '<input pattern=a&#32;b>'],
  ['a.html', '<input pattern="a">', '^a$', undefined],
  ['a.vue', vue('<Route pattern="x"/><v-text-field pattern="a"/>'), '^(?:b)$', undefined],
  ['a.svelte', '<TextInput pattern={"a"}/>', '^(?:b)$', undefined],
  ['a.html', '<script>f(/a/)</script>', '<script', undefined],
  ['a.svelte', '<input pattern="a">', '^(?:a{2})$', '<input pattern="a&#123;2}">'],
  ['a.vue', vue('<p :a="f(/a/)">'), '"', vue('<p :a="f(/&quot;/)">')],
  ['a.vue', vue('{{ f(/a/) }}'), 'a}}', vue('{{ f(/a&#125;&#125;/) }}')],
  ['a.astro', `<input pattern={'a'}>`, raw`^(?:\d)$`, raw`<input pattern={'\\d'}>`],
  ['a.svelte', '<script>const P = "a"; f(P)</script><input pattern={P}>', '^(?:b)$', undefined],
])('fixes %s: %j to %j', async (path, text, source, after) => {
  expect(await fixed(path, text, { source })).toBe(after);
});

describe('properties', () => {
  const SEED = { seed: 5, numRuns: 300 };
  const path = fc.constantFrom('a.html', 'a.vue', 'a.svelte', 'a.astro');
  const atoms = fc.array(fc.constantFrom(...ATOMS.filter((atom) => atom !== '%')), { minLength: 1, maxLength: 6 });
  const page = fc.tuple(atoms, fc.constantFrom('"', "'", ''), fc.constantFrom(10, 16)).map(([atoms, quote, base]) => {
    const reference = (char: string) => `&#${base === 16 ? 'x' : ''}${char.codePointAt(0)!.toString(base)};`;
    const spelled = atoms.map((atom) => atom.replace(quote ? /["'&{\r😀]/gu : /["'&{\s>`]/g, reference));
    return { atoms, spelled, text: vue(`<input a=b pattern=${quote}${spelled.join('')}${quote} c>`) };
  });

  test('every position maps back to the characters that spell it', () =>
    fc.assert(
      fc.asyncProperty(path, page, async (path, { atoms, spelled, text }) => {
        const [site] = (await read(path, text)).sites;
        expect(site.source).toBe(`^(?:${atoms.join('')})$`);
        let end = '^(?:'.length;
        for (const [i, atom] of atoms.entries()) {
          expect(textAt(text, site.locate({ start: end, end: (end += atom.length) }))).toBe(spelled[i]);
        }
      }),
      SEED,
    ));

  test('a fix reads back as its target', () =>
    fc.assert(
      fc.asyncProperty(path, page, atoms, async (path, { text }, target) => {
        expect(await fixed(path, text, { source: `^(?:${target.join('')})$` })).toBeDefined();
      }),
      { ...SEED, numRuns: 600 },
    ));

  test('any text ends in sites or a named error', () => {
    const tags = ['<input ', '<script>', '</script>', '<template>', '</template>', '<title>', '<!--', '-->', '\n---\n'];
    const pieces = [
      ...tags,
      ' pattern=',
      ' :pattern=',
      ' v-for=',
      ' onclick=',
      '{#if ',
      ' ',
      ...'" \' ` { } {{ }} < > / /a/ a = &lt;'.split(' '),
    ];
    return fc.assert(
      fc.asyncProperty(path, fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' }), (path, parts) =>
        expectSoundResult(path, `<template><input ${parts.join('')}>`),
      ),
      { ...SEED, numRuns: 2000 },
    );
  });
});
