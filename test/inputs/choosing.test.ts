// Origins in presets, options, baselines and reports.
import { expect, it } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { withRegexes } from './origins.js';

const FILES = {
  'package.json': '{ "name": "a", "main": "b.js", "dependencies": { "express": "5" } }',
  'a.js': `/a+$/.test(process.argv[2]);\n/b+$/.test(other);`,
  'b.js': `export const f = (s) => /c+$/.test(s);`,
  'c.js': `export default (req, res) => {\n  const name = req.body.name;\n  /d+$/.test(name);\n  RegExp(name);\n};`,
};
const levels = ({ findings }) => findings.map(({ input, severity }) => `${input.origin} ${severity}`);

it('lets the origin decide the level only under security', async () => {
  const { audit } = withRegexes(FILES);
  expect(new Set((await audit()).findings.map(({ severity }) => severity))).toEqual(new Set(['warning']));
  const report = await audit({ preset: 'security' });
  expect(levels(report)).toEqual(['unknown warning', 'library error', 'remote error', 'remote error']);
  expect(report.summary).toMatchObject({ errors: 3, warnings: 1, unlisted: { local: 1 } });
  expect(levels(await audit({ preset: 'security', origins: ['local'] }))).toEqual(['local warning']);
  const config = { preset: 'security', origins: ['remote'], rules: { 'no-quadratic-scan': 'warn' } } as const;
  expect(levels(await audit({ config }))).toEqual(['remote warning', 'remote error']);
});

it('refuses an origin or a source that it does not know', async () => {
  const { audit } = withRegexes(FILES);
  await expect(audit({ origins: ['far'] })).rejects.toThrow('origins[0] must be one of "remote"');
  await expect(audit({ config: { sources: ['a b'] } })).rejects.toThrow('sources[0] must be names joined by dots');
});

it('stops covering a finding that has become remote, unless its entry has no origin', async () => {
  const made = withRegexes({ 'a.js': `export const f = (s) => R(s);` });
  await made.audit({ updateBaseline: true, origins: ['remote'] });
  const baseline = made.read('regex-audit-baseline.json');
  expect([baseline, (await made.audit()).findings]).toEqual([expect.stringContaining('"origin":"unknown"'), []]);

  made.write('b.js', `import { f } from './a.js'; f(location.hash);`);
  const report = await made.audit();
  expect([levels(report), report.notices[0].message]).toEqual([
    ['remote error'],
    expect.stringContaining('is now remote'),
  ]);
  made.write('regex-audit-baseline.json', baseline.replace(',"origin":"unknown"', ''));
  expect((await made.audit()).findings).toEqual([]);
});

it('leads with what is reachable, and shows its path and what one request costs', async () => {
  const report = await withRegexes(FILES).audit();
  const samples = [1000, 2000, 4000].map((chars) => ({ chars, ms: (chars / 1000) ** 2 }));
  report.findings.find(({ source }) => source === 'd+$').timing = { samples, confirmed: true, engine: 'V8' };
  const print = (format) => formatReport(report, format, { color: false, verbose: true, version: '1.0.0' });
  for (const text of ['pretty', 'markdown', 'html'].map(print)) {
    expect(text.indexOf('c.js:3')).toBeLessThan(text.indexOf('a.js:1'));
    expect(text).toContain('Inputs: 2 from a request, 1 library, 1 unknown and 1 local.');
    expect(text).toMatch(/const name = (?:<mark>)?req\.body/);
    expect(text).toMatch(/100 KB of JSON: about 10 s \\?\(estimated/);
  }
  // The injection comes first.
  const [, { codeFlows }] = JSON.parse(print('sarif')).runs[0].results;
  expect(
    codeFlows[0].threadFlows[0].locations.map(({ location }) => location.physicalLocation.region.startLine),
  ).toEqual([2, 3]);
});
