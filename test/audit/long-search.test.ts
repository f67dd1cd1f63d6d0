import { expect, it } from 'vitest';
import { project } from './project.js';

const WORST = [...'abcdefghij'].map((char) => `export const ${char} = (text) => /^(${char}+)+$/.test(text);`);
const files = {
  'package.json': '{"private":true}',
  'a.js': WORST.join('\n'),
  // Only the long search finds its proof, which is hard to read.
  'b.js': 'export const tag = (text) => /<.*?>/.exec(text);',
};
const last = async (made: ReturnType<typeof project>, options = {}) => (await made.audit(options)).findings.at(-1)!;

it('makes the long search for the worst findings, and for all on request, whatever the cache holds', async () => {
  const made = project(files);
  const short = await last(made, { cache: true });
  expect(short.shortSearch).toBe(true);
  for (const options of [{}, { cache: true }, { cache: true }]) {
    const long = await last(made, { ...options, verbose: true });
    expect([long.shortSearch, long.rewrites.length]).toEqual([undefined, short.rewrites.length + 1]);
  }
  expect(await last(made, { cache: true })).toEqual(short);
  made.write('a.js', WORST[0]);
  expect((await last(made, { cache: true })).rewrites).toHaveLength(short.rewrites.length + 1);
});

it('times only the worst patterns for a terminal, and counts no other as untimed', async () => {
  const { summary } = await project(files).audit({ timing: true, reader: 'terminal', timingBudget: 0 });
  expect(summary.untimed).toBe(WORST.length);
});

it('makes it for a program only in a short report', async () => {
  const made = project({ ...files, 'a.js': WORST.join('\n').replaceAll(/\^\((.)\+\)\+/g, '$1+') });
  made.write('a.js', `export const first = (text) => /<<.*?>/.exec(text);\n${made.read('a.js')}`);
  const firstFor = async (reader?: 'program') => (await made.audit({ reader })).findings[0].shortSearch;
  expect([await firstFor(), await firstFor('program')]).toEqual([undefined, true]);
  made.write('a.js', made.read('a.js').split('\n')[0]);
  expect(await firstFor('program')).toBeUndefined();
});
