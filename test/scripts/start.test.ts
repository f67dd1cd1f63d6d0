import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const root = join(import.meta.dirname, '..', '..');
const elsewhere = mkdtempSync(join(tmpdir(), 'regex-audit-start-'));
mkdirSync(join(elsewhere, 'src'));
writeFileSync(join(elsewhere, 'src', 'slow.js'), 'export default /^(x+)+$/;');
afterAll(() => rmSync(elsewhere, { recursive: true }));

/** As npm runs it: in the package's folder, with the user's folder in INIT_CWD. */
function start(userFolder, ...args) {
  const options = { cwd: root, env: { ...process.env, INIT_CWD: userFolder }, encoding: 'utf8' };
  return spawnSync(process.execPath, [join('scripts', 'start.js'), ...args], options);
}

const QUICK = ['--format', 'json', '--no-timing', '--no-cache'];
const filesIn = (stdout) => JSON.parse(stdout).findings.map(({ file }) => file);

test('audits the demo when it is given only flags', () => {
  const { status, stdout } = start(root, ...QUICK);
  expect(status).toBe(0);
  expect(new Set(filesIn(stdout).map((file) => file.split('/', 2).join('/')))).toEqual(new Set(['corpus/demo']));
});

test('takes a path from where the user stands, and fails on findings only if asked', () => {
  const { status, stdout } = start(elsewhere, 'src', ...QUICK);
  expect([status, filesIn(stdout)]).toEqual([0, ['src/slow.js']]);
  expect(start(elsewhere, 'src', '--fail-on', 'error', ...QUICK).status).toBe(1);
});

test('passes a command on', () => {
  expect(start(root, 'compare', '/a/', '/[a]/')).toMatchObject({ status: 0, stderr: '' });
});
