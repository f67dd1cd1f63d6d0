import { expect, it, onTestFinished, vi } from 'vitest';
import { EXPONENTIAL, project, QUADRATIC, SAFE, SCAN } from '../audit/project.js';
import { cli, preloading, start } from './run.js';

it('prints the same bytes for any number of workers, with or without the cache, and in parallel', async () => {
  const kinds = [EXPONENTIAL, SCAN + SAFE, QUADRATIC + SCAN, '(', `// eslint-disable-next-line\n${SCAN}RegExp(a)`];
  const { cwd } = project(
    Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`${i % 4}/${i}.js`, kinds[i % 5] + ' '.repeat(i % 7)])),
  );
  const run = (...args: string[]) => cli(cwd, ['--no-timing', '--format', 'json', ...args]);
  const expected = await run('--no-cache', '--workers', '0');
  expect(JSON.parse(expected.stdout).findings).toHaveLength(24);
  const racingToFillTheCache = await Promise.all([run('--workers', '1'), run('--workers', '3')]);
  for (const ended of [...racingToFillTheCache, await run()]) expect(ended).toEqual(expected);
});

it.each([
  ['--fix', ['a.js', 'b.js']],
  ['--update-baseline', ['regex-audit-baseline.json']],
])('leaves every file old or new, and whole, wherever %s is killed', async (flag, written) => {
  const old: Record<string, string> = {
    'a.js': EXPONENTIAL,
    'b.js': SAFE + EXPONENTIAL,
    'regex-audit-baseline.json': '{ "version": 1, "entries": [] }',
  };
  const states: string[][] = [];
  for (let step = 1, killed = true; killed; step++) {
    const { cwd, read } = project(old);
    const env = preloading('die-while-writing.js', { DIE_AT: String(step) });
    const { stdout } = await cli(cwd, [flag, '--no-timing', '--no-cache', '--workers', '0'], env);
    killed = stdout === '';
    expect(step).toBeLessThan(10);
    states.push(written.map(read));
  }
  const finished = states.pop()!;
  for (const [index, name] of written.entries()) {
    expect(finished[index]).not.toBe(old[name]);
    expect(new Set(states.map((state) => state[index]))).toEqual(new Set([old[name], finished[index]]));
  }
});

it('loses only the file on which a worker dies, and does not cache that', async () => {
  const { cwd } = project({ 'a.js': SCAN + SAFE + SAFE, 'crash.js': SCAN + SAFE, 'z.js': SCAN });
  const args = ['--no-timing', '--format', 'json'];
  const { findings, unchecked } = JSON.parse((await cli(cwd, args, preloading('troubled-worker.js'))).stdout);
  expect(findings).toMatchObject([{ file: 'a.js' }, { file: 'z.js' }]);
  expect(unchecked).toEqual([{ file: 'crash.js', reason: expect.stringContaining('crashed') }]);
  expect(JSON.parse((await cli(cwd, args)).stdout).findings).toHaveLength(3);
});

it("survives a file that is nested too deeply for the native parser's stack", async () => {
  const { cwd } = project({ 'a.js': SCAN, 'deep.js': `${'['.repeat(200_000)}/a/${']'.repeat(200_000)}` });
  const report = JSON.parse((await cli(cwd, ['--no-timing', '--format', 'json'])).stdout);
  expect(report).toMatchObject({ findings: [{ file: 'a.js' }], unchecked: [{ file: 'deep.js' }] });
});

it.skipIf(process.platform === 'win32')('ends at once on Ctrl-C, and takes a busy worker with it', async () => {
  const { cwd, read } = project({ 'hang.js': SAFE });
  const { child, ended } = start(cwd, [], preloading('troubled-worker.js'));
  await vi.waitFor(() => expect(read('hang.js')).toMatch(/^\d+$/), 50_000);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 130, stdout: '', stderr: '' });
  await vi.waitFor(() => expect(() => process.kill(Number(read('hang.js')), 0)).toThrow('ESRCH'), 30_000);
});

it.skipIf(process.platform === 'win32').each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)('ends on %s within a file also with --workers 0', async (signal, status) => {
  const { cwd, read } = project({ 'hang.js': SAFE });
  const { child, ended } = start(cwd, ['--workers', '0'], preloading('endless-file.js'));
  onTestFinished(() => void child.kill('SIGKILL'));
  await vi.waitFor(() => expect(read('hang.js')).toBe(String(child.pid)), 50_000);
  child.kill(signal);
  expect(await ended).toMatchObject({ status, stdout: '', stderr: '' });
});

it('ends quietly, with the status of the audit, when its reader has gone', async () => {
  const { child, ended } = start(project({ 'a.js': EXPONENTIAL.repeat(500) }).cwd, ['--no-timing']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 1, stderr: '' });
});
