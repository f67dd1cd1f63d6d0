import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { configFault } from '../../src/audit/config/validate.js';
import { checks } from '../../src/checks/index.js';
import { EXPONENTIAL, places, project, SCAN } from './project.js';

const CONFIG = 'regex-audit.config.json';

it('has a schema that lists exactly our rules', () => {
  const schema = JSON.parse(readFileSync('config.schema.json', 'utf8'));
  expect(Object.keys(schema.definitions.rules.properties).sort()).toEqual(checks.map(({ id }) => id).sort());
});

it('accepts the example in the docs', () => {
  const [, example] = /```json\n([^`]*)```/.exec(readFileSync('docs/configuration.md', 'utf8'))!;
  expect(configFault(JSON.parse(example))).toBeUndefined();
});

it.each([
  [{ ignore: [] }, 'unknown key "ignore"; did you mean "ignores"?'],
  [{ rules: { 'no-quadratic': 'off' } }, 'unknown key "no-quadratic" in rules; did you mean "no-quadratic-scan"?'],
  [{ overrides: [{ file: [] }] }, 'unknown key "file" in overrides[0]; did you mean "files"?'],
  [{ overrides: [{}] }, 'overrides[0] needs the key "files"'],
  [{ rules: { simplify: 'on' } }, 'rules.simplify must be one of "off", "warn", "warning", "error", not "on"'],
  [{ ignores: 'dist' }, 'ignores must be an array, not "dist"'],
  [{ maxInputLength: 0 }, 'maxInputLength must be at least 1, not 0'],
  [{ maxInputLength: 1.5 }, 'maxInputLength must be a whole number, not 1.5'],
  [{ constructor: 1 }, expect.stringContaining('unknown key "constructor"')],
  [null, 'the top level must be an object, not null'],
])('refuses %j', (config, fault) => {
  expect(configFault(config)).toEqual(fault);
});

it('names the file and the line of a syntax error', async () => {
  const { audit } = project({ [CONFIG]: '{\n  "preset": "strict",\n}' });
  await expect(audit()).rejects.toThrow(`the config ${CONFIG} is damaged: it is not valid JSON on line 3`);
  await expect(audit({ config: 'other.json' })).rejects.toThrow('cannot read the config other.json: no such file');
});

it('applies levels, ignores and overrides relative to the config, also from a subfolder', async () => {
  const config = {
    rules: { 'no-quadratic-scan': 'error' },
    ignores: ['./src/vendor', '*.min.js', '!keep.min.js'],
    overrides: [
      { files: ['*.test.{js,ts}'], rules: { 'no-quadratic-scan': 'off' } },
      { files: ['src/b.test.js'], rules: { 'no-quadratic-scan': 'warn' } },
    ],
  };
  const names = ['a.js', 'a.test.ts', 'b.test.js', 'a.min.js', 'keep.min.js', 'vendor/v.js'];
  const { audit, path } = project({
    [CONFIG]: `\ufeff${JSON.stringify(config)}`,
    ...Object.fromEntries(names.map((name) => [`src/${name}`, SCAN])),
  });
  const cwd = path('src');
  expect((await audit({ cwd })).findings.map(({ file, severity }) => `${file} ${severity}`)).toEqual([
    'a.js error',
    'b.test.js warning',
    'keep.min.js error',
  ]);
  expect(places(await audit({ cwd }, ['vendor', 'a.min.js']))).toEqual(['a.min.js:1', 'vendor/v.js:1']);
  expect((await audit({ cwd, config: false })).summary.warnings).toBe(names.length);
});

it('drops what cannot cost much at maxInputLength, and lets an option win', async () => {
  const { audit } = project({ 'a.js': SCAN + EXPONENTIAL, [CONFIG]: '{ "maxInputLength": 100 }' });
  expect(places(await audit())).toEqual(['a.js:2']);
  expect(places(await audit({ maxInputLength: 1_000_000 }))).toEqual(['a.js:1', 'a.js:2']);
});
