import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const script = join(import.meta.dirname, '..', '..', 'scripts', 'check-layers.js');

function check(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'regex-audit-layers-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }

  const { status, stderr } = spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
  return { status, faults: stderr.replaceAll('\\', '/').split('\n').filter(Boolean).sort() };
}

test('names each import that breaks the layers, and no other', () => {
  const files = {
    'package.json': '{ "dependencies": { "@scope/kept": "1" }, "imports": { "#main": "./dist/src/cli/main.js" } }',
    'src/analysis/fine.ts': "import '../pattern/a.js'; import '@scope/kept/deep'; import type { A } from 'estree';",
    'src/analysis/deep/typed.ts': "import type { A } from '../../rewrite/a.js';",
    'src/audit/lazy.ts': "await import('../report/a.js'); import '#main';",
    'src/checks/reads.ts': "import 'node:fs';",
    'src/cli/lints.ts': "export { ESLint } from 'eslint';",
    'src/stray.ts': '',
    'rules/times.ts': "import '../src/checks/a.js'; import '../src/timing/a.js';",
  };
  const { status, faults } = check(files);
  expect(status).toBe(1);
  expect(faults).toEqual([
    'rules/times.ts: rules must not import src/timing',
    'src/analysis/deep/typed.ts: src/analysis must not import src/rewrite',
    'src/audit/lazy.ts: src/audit must not import src/cli',
    'src/audit/lazy.ts: src/audit must not import src/report',
    'src/checks/reads.ts: a check does no I/O, but imports node:fs',
    'src/cli/lints.ts: eslint is not among the dependencies',
    'src/stray.ts: src/stray is no known layer',
  ]);
});

const withoutCircle = {
  'package.json': '{ "dependencies": {} }',
  'rules/index.ts': "import '../src/pattern/a.js'; import '../src/pattern/c.cjs';",
  'src/pattern/a.ts': "import './deep/b.js'; import './c.cjs';",
  'src/pattern/deep/b.ts': "export { c } from '../c.cjs';",
  'src/pattern/c.cts': '',
};

test('accepts two ways to one file', () => {
  expect(check(withoutCircle)).toEqual({ status: 0, faults: [] });
});

test.each([
  "import { a } from './a.js';",
  "import type { A } from './a.js';",
  "export type { A } from './a.js';",
  "type A = import('./a.js').A;",
  "await import('./a.js');",
])('refuses a circle that is closed by %s', (text) => {
  expect(check({ ...withoutCircle, 'src/pattern/c.cts': text })).toEqual({
    status: 1,
    faults: ['import circle: src/pattern/a.ts -> src/pattern/deep/b.ts -> src/pattern/c.cts -> src/pattern/a.ts'],
  });
});
