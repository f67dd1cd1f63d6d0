import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const script = join(import.meta.dirname, '..', '..', 'scripts', 'check-layers.js');

test('names each import that breaks the layers, and no other', () => {
  const root = mkdtempSync(join(tmpdir(), 'regex-audit-layers-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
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
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }

  const { status, stderr } = spawnSync(process.execPath, [script, root], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr.replaceAll('\\', '/').trim().split('\n').sort()).toEqual([
    'rules/times.ts: rules must not import src/timing',
    'src/analysis/deep/typed.ts: src/analysis must not import src/rewrite',
    'src/audit/lazy.ts: src/audit must not import src/cli',
    'src/audit/lazy.ts: src/audit must not import src/report',
    'src/checks/reads.ts: a check does no I/O, but imports node:fs',
    'src/cli/lints.ts: eslint is not among the dependencies',
    'src/stray.ts: src/stray is no known layer',
  ]);
});
