import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { copiesOf } from '../../corpus/bench/audit/copies.js';
import { expectIntegrity } from '../../corpus/bench/system/application.js';
import { analyze } from '../../src/api.js';
import { extract } from '../../src/sources/extract.js';

const SCRIPT = String.raw`// é😀
  const { a } = require('../lib/a'), fs = require('fs');
  import b from './b.js';
  export const all = [/\s+$/g, /^(a+)+$/u, new RegExp('^\\d+$', 'i'), RegExp(${'`x+y`'})];`;

const files = Object.entries({ 'package.json': '{}', 'src/app/main.js': SCRIPT, 'page.html': '<p>' }).map(
  ([name, text]) => ({ name, content: Buffer.from(text) }),
);
const copies = [...copiesOf(files, 3)];
const scripts = copies.filter(({ name }) => name.endsWith('.js'));

async function sitesOf(text: string) {
  const extraction = await extract('main.js', text);
  return extraction.ok ? extraction.sites : [];
}

test('copies are one package', () => {
  expect(copies).toHaveLength(7);
  expect(copies.filter(({ name }) => name.endsWith('package.json'))).toEqual([files[0]]);
});

test('copies share no pattern, and keep every verdict', async () => {
  const sites = (await Promise.all(scripts.map(({ content }) => sitesOf(content.toString())))).flat();
  expect(new Set(sites.map(({ source }) => source)).size).toBe(12);
  const verdicts = ['polynomial', 'exponential', 'safe', 'polynomial'];
  expect(sites.map(({ source, flags }) => analyze(source, flags).verdict)).toEqual(
    [verdicts, verdicts, verdicts].flat(),
  );
});

test('relative imports lead into the next copy, and round to the first', () => {
  const targets = scripts.map(({ name, content }) =>
    [...content.toString().matchAll(/'(\.[^']*)'/g)].map(([, specifier]) => posix.join(name, '..', specifier)),
  );
  expect(targets).toEqual([1, 2, 0].map((copy) => [`copy-${copy}/src/lib/a`, `copy-${copy}/src/app/b.js`]));
});

test('refuses a tarball that is not the pinned one', () => {
  const integrity = `sha512-${createHash('sha512').update('pinned').digest('base64')}`;
  expect(() => expectIntegrity(Buffer.from('pinned'), integrity, 'app@1')).not.toThrow();
  expect(() => expectIntegrity(Buffer.from('other'), integrity, 'app@1')).toThrow('not the pinned one');
});
