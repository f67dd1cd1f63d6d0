// The built plugin under each program that loads it, with real config files.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { applyFix } from './lint.js';

const root = join(import.meta.dirname, '..', '..');
const scratch = mkdtempSync(join(tmpdir(), 'regex-audit-hosts-'));
afterAll(() => rmSync(scratch, { recursive: true }));

mkdirSync(join(scratch, 'node_modules'));
symlinkSync(root, join(scratch, 'node_modules', 'eslint-plugin-regex-audit'), 'junction');
for (const name of ['@typescript-eslint', 'vue-eslint-parser']) {
  symlinkSync(join(root, 'node_modules', name), join(scratch, 'node_modules', name), 'junction');
}

const FILES = {
  'a.js': '\uFEFF// é😀\r\nexport const idOf = (text) => /^(\\d+)+$/.exec(text);\r\nexport const fine = /^\\d+$/;\r\n',
  'b.ts':
    "const gap = '\\\\s+' as const;\nexport const macro: RegExp = new RegExp(`^@${gap}(.+?)!` satisfies string);\n",
  'c.vue': "<template><p /></template>\n<script setup>\nconst strip = (text) => text.replace(/;+$/, '');\n</script>\n",
};
const FINDINGS = [
  'a.js:2 no-catastrophic-backtracking error',
  'b.ts:2 no-linear-backtracking error',
  'c.vue:3 no-quadratic-scan warning',
];
const FIXED = { 'a.js': FILES['a.js'].replace('(\\d+)+', '(\\d+)'), 'c.vue': FILES['c.vue'].replace(';+', '(?<!;);+') };

const FLAT_CONFIG = `[
  regexAudit.configs.recommended,
  { files: ['**/*.ts'], languageOptions: { parser: typescript } },
  { files: ['**/*.vue'], languageOptions: { parser: vue } },
]`;
const CONFIGS = {
  'eslint.config.mjs': `import regexAudit from 'eslint-plugin-regex-audit';
    import typescript from '@typescript-eslint/parser';
    import vue from 'vue-eslint-parser';
    export default ${FLAT_CONFIG};`,
  'eslint.config.cjs': `const regexAudit = require('eslint-plugin-regex-audit');
    const typescript = require('@typescript-eslint/parser');
    const vue = require('vue-eslint-parser');
    module.exports = ${FLAT_CONFIG};`,
  '.eslintrc.json': JSON.stringify({
    root: true,
    extends: ['plugin:regex-audit/legacy-recommended'],
    parserOptions: { ecmaVersion: 2022, sourceType: 'module' },
    overrides: [
      { files: ['*.ts'], parser: '@typescript-eslint/parser' },
      { files: ['*.vue'], parser: 'vue-eslint-parser' },
    ],
  }),
};

/** Gives a function that runs the host in a new project, and one that reads a file there. */
function projectFor(bin, configName, config) {
  const cwd = mkdtempSync(join(scratch, 'project-'));
  for (const [name, text] of Object.entries({ ...FILES, '.browserslistrc': 'safari 17', [configName]: config }))
    writeFileSync(join(cwd, name), text);
  const run = (...args) => {
    const command = [join(root, 'node_modules', bin), '--format', 'json', ...args, ...Object.keys(FILES)];
    const { stdout, stderr, status } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(1);
    return JSON.parse(stdout);
  };
  return { run, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

const label = (file, line, ruleId, severity) => `${file}:${line} ${ruleId.replace('regex-audit/', '')} ${severity}`;

describe('ESLint', () => {
  test.each([
    ['eslint8', '.eslintrc.json'],
    ['eslint8', 'eslint.config.mjs'],
    ['eslint9', 'eslint.config.cjs'],
    ['eslint', 'eslint.config.mjs'],
  ])('%s with %s reports and fixes JavaScript, TypeScript and Vue', (name, configName) => {
    const { run } = projectFor(join(name, 'bin', 'eslint.js'), configName, CONFIGS[configName]);
    const results = run().map((result) => ({ ...result, file: basename(result.filePath) }));
    const found = results.flatMap(({ file, messages }) =>
      messages.map(({ line, ruleId, severity }) => label(file, line, ruleId, severity === 2 ? 'error' : 'warning')),
    );
    expect(found.sort()).toEqual(FINDINGS);

    for (const { file, messages } of results.filter(({ file }) => file in FIXED)) {
      const [before, after] = [FILES[file], FIXED[file]].map((code) => code.replace('\uFEFF', ''));
      expect(applyFix(before, messages[0].fix)).toBe(after);
    }
  });
});

test('oxlint reports and fixes the same, with the config from the docs', () => {
  const page = readFileSync(join(root, 'docs', 'rules.md'), 'utf8');
  const config = page.split('```').find((block) => block.includes('"jsPlugins"'));
  const { run, read } = projectFor(join('oxlint', 'bin', 'oxlint'), '.oxlintrc.json', config.slice('json'.length));
  const found = run()
    .diagnostics.filter(({ code }) => code.startsWith('regex-audit('))
    .map(({ filename, labels, code, severity }) =>
      label(filename, labels[0].span.line, code.slice('regex-audit('.length, -1), severity),
    );
  expect(found.sort()).toEqual(FINDINGS);

  run('--fix');
  for (const [file, text] of Object.entries(FIXED)) expect(read(file)).toBe(text);
  // Its repair would rest on the value of `gap`.
  expect(read('b.ts')).toBe(FILES['b.ts']);
});

test('the plugin loads nothing that only the CLI needs', () => {
  const hooks = `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`;
  const script = `import { createRequire, register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)});
    await import('eslint-plugin-regex-audit');
    console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n'));`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    encoding: 'utf8',
  });
  const loaded = stdout.replaceAll('\\', '/').split('\n');
  const packages = loaded.flatMap((path) => /\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  expect([...new Set(packages)]).toEqual(['@eslint-community/regexpp']);
  // A bundle names the files that it holds.
  const bundles = loaded.filter((url) => url.includes('/dist/bundle/'));
  const parts = bundles.flatMap(
    (url) => readFileSync(new URL(url), 'utf8').match(/(?<=^\/\/(?:#region)? )src\/.*/gm) ?? [],
  );
  loaded.push(...parts.map((path) => `/dist/${path}`));
  expect(loaded.filter((path) => path.includes('/dist/src/checks/'))).not.toEqual([]);
  expect(loaded.filter((path) => /\/dist\/src\/(?:timing|record|audit|report|cli)\//.test(path))).toEqual([]);
});
