// Installs the package as users do, into empty folders outside the checkout: by npm from a tarball and from a git URL,
// and by pnpm and Yarn from the tarball. The git install takes the last commit. All need the npm registry.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAME = 'eslint-plugin-regex-audit';
const RULE = 'no-catastrophic-backtracking';
const SHIPPED =
  /^(?:dist\/(?:src|rules|bundle)\/.*\.(?:c?js|d\.c?ts|json|css)|docs\/.*\.md|[\w.-]+\.json|README\.md|LICENSE)$/;

const API_USER = `import { analyze, type Analysis } from '${NAME}/api';
const analysis: Analysis = analyze('^(x+)+$');
console.log(analysis.verdict);
`;
/** Each of the two findings needs a second file: one for its input, and one for its pattern. */
const SERVER = {
  'app.js': `import express from 'express';
import { tidy } from './tidy.js';
express().get('/', (req, res) => res.send(tidy(req.query.name)));
`,
  'tidy.js': "export const tidy = (text) => text.replace(/\\s+$/, '');\n",
  'word.js': "export const WORD = '[a-z]+';\n",
  'words.js':
    "import { WORD } from './word.js';\nexport const isWords = (text) => new RegExp(`^(${WORD})+$`).test(text);\n",
};
/** Each needs a package that loads late, and that a strict layout or Plug'n'Play may hide from us. */
const LATE_LOADERS = {
  '.gitignore': '.pnp.*\n.yarn\n',
  'word.vue': `<template><input pattern="(&lt;+)+" :class="{ on: true }"></template>
<script>export const WORD = '[a-z]+';</script>
`,
  'words.js': SERVER['words.js'].replace('word.js', 'word.vue'),
  'deep.js': `export const isDeep = (text) => /^(x+)+$/.test(${'('.repeat(300)}text${')'.repeat(300)});\n`,
  'eslint.config.js': `import regexAudit from '${NAME}';\nexport default [regexAudit.configs.recommended];\n`,
};
const FLAT_CONFIG = `import { defineConfig } from 'eslint/config';
import regexAudit from '${NAME}';
export default defineConfig(regexAudit.configs.recommended, {
  plugins: { 'regex-audit': regexAudit },
  extends: ['regex-audit/recommended'],
});
`;

const root = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'regex-audit-install-'));
assert.ok(process.env.npm_execpath, 'Run this as `npm run check:install`.');

/** Runs Node, and gives its standard output. */
function node(cwd, args, expectedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  assert.equal(status, expectedStatus, `${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

const npm = (cwd, args, expectedStatus) => node(cwd, [process.env.npm_execpath, ...args], expectedStatus);
const install = (cwd, ...specs) => npm(cwd, ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs]);
const runBin = (cwd, args, expectedStatus) => npm(cwd, ['exec', '--no', '--', ...args], expectedStatus);

/** Our declarations are checked too, in a project that has no other types installed. */
function checkTypes(cwd, file, text) {
  writeFileSync(join(cwd, file), text);
  node(cwd, [join(root, 'node_modules', 'typescript', 'bin', 'tsc'), '--strict', '--module', 'nodenext', file]);
}

function megabytesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => lstatSync(join(folder, name)));
  return (entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0) / 1e6).toFixed(1);
}

function checkAcrossFiles(project) {
  mkdirSync(join(project, 'server'));
  for (const [name, text] of Object.entries(SERVER)) writeFileSync(join(project, 'server', name), text);

  const args = [
    'regex-audit',
    'server',
    '--preset',
    'security',
    '--origin',
    'remote',
    '--no-timing',
    '--format',
    'json',
  ];
  const { findings } = JSON.parse(runBin(project, args, 1));
  assert.deepEqual(
    findings.map(({ severity, input }) => [severity, input.origin, input.steps[0].file, input.steps.at(-1).file]),
    [['error', 'remote', 'server/app.js', 'server/tidy.js']],
  );
  const [{ messages }] = JSON.parse(runBin(project, ['eslint', '--format', 'json', 'server/words.js'], 1));
  assert.deepEqual(
    messages.map(({ ruleId, line }) => ({ ruleId, line })),
    [{ ruleId: `regex-audit/${RULE}`, line: 2 }],
  );
}

function checkInstall(label, spec, eslintVersion) {
  const project = join(scratch, label);
  const modules = join(project, 'node_modules');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, 'planted.js'), 'export const isName = (text) => /^(\\w+\\s?)+$/.test(text);\n');
  install(project, spec);
  assert.ok(!existsSync(join(modules, 'eslint')), 'Installing the package must not bring ESLint.');
  const size = `${megabytesIn(join(modules, NAME))} MB, or ${megabytesIn(modules)} MB with its dependencies`;

  const { findings } = JSON.parse(runBin(project, ['regex-audit', '--format', 'json'], 1));
  assert.deepEqual(
    findings.map(({ file, rule, timing }) => ({ file, rule, timed: timing?.samples.length > 0 })),
    [{ file: 'planted.js', rule: RULE, timed: true }],
  );
  checkTypes(project, 'api-user.mts', API_USER);
  assert.equal(node(project, ['api-user.mjs']).trim(), 'exponential');

  install(project, `eslint@${eslintVersion}`);
  checkTypes(project, 'eslint.config.mts', FLAT_CONFIG);
  const [{ messages }] = JSON.parse(runBin(project, ['eslint', '--format', 'json', 'planted.js'], 1));
  assert.deepEqual(
    messages.map(({ ruleId, message }) => ({ ruleId, message })),
    [{ ruleId: `regex-audit/${RULE}`, message: findings[0].message }],
  );
  checkAcrossFiles(project);
  console.log(
    `From ${label}: the CLI, the API and the plugin under ESLint ${eslintVersion} work, across files too. Installed: ${size}.`,
  );
}

/** `command` is the script of pnpm or Yarn, which both have `add` and `exec`. `settings` are files. */
function checkManager(label, command, tarball, settings) {
  const project = join(scratch, label);
  const run = (args, expectedStatus) => node(project, [command, ...args], expectedStatus);
  mkdirSync(project);
  const files = { 'package.json': '{ "private": true, "type": "module" }', ...LATE_LOADERS, ...settings };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  run(['add', `${NAME}@file:${tarball}`, 'eslint@10']);

  const report = JSON.parse(run(['exec', 'regex-audit', '--format', 'json', '--timing-budget', '1'], 1));
  assert.deepEqual(report.unchecked, []);
  assert.deepEqual(
    report.findings.map(({ file, rule }) => [file, rule]),
    ['deep.js', 'word.vue', 'words.js'].map((file) => [file, RULE]),
  );
  assert.ok(report.findings.some(({ timing }) => timing?.samples.length > 0));
  const [{ messages }] = JSON.parse(run(['exec', 'eslint', '--format', 'json', 'words.js'], 1));
  assert.deepEqual(
    messages.map(({ ruleId, line }) => ({ ruleId, line })),
    [{ ruleId: `regex-audit/${RULE}`, line: 2 }],
  );
  writeFileSync(join(project, 'built.cjs'), "new RegExp('^(y+)+$');\n");
  assert.match(run(['exec', 'regex-audit', 'record', '--no-timing', '--', 'node', 'built.cjs'], 1), new RegExp(RULE));
  console.log(`By ${label}: the CLI, record and the plugin work, across files too.`);
}

function checkOtherManagers(tarball) {
  const tools = join(scratch, 'tools');
  mkdirSync(tools);
  writeFileSync(join(tools, 'package.json'), '{ "private": true }');
  install(tools, 'pnpm@10', '@yarnpkg/cli-dist@4');
  checkManager('pnpm', join(tools, 'node_modules', 'pnpm', 'bin', 'pnpm.cjs'), tarball, {
    '.npmrc': `hoist=false\nstore-dir=${join(tools, 'store')}\nupdate-notifier=false\n`,
  });
  checkManager('Yarn', join(tools, 'node_modules', '@yarnpkg', 'cli-dist', 'bin', 'yarn.js'), tarball, {
    'yarn.lock': '',
    '.yarnrc.yml': JSON.stringify({
      nodeLinker: 'pnp',
      pnpFallbackMode: 'none',
      enableTelemetry: false,
      globalFolder: join(tools, 'yarn'),
      npmRegistryServer: npm(root, ['config', 'get', 'registry']).trim(),
    }),
  });
}

try {
  const [{ filename, files, size }] = JSON.parse(npm(root, ['pack', '--json', '--pack-destination', scratch]));
  const strays = files.map(({ path }) => path).filter((path) => !SHIPPED.test(path));
  assert.deepEqual(strays, [], 'The tarball holds files that users do not need.');
  console.log(`The tarball has ${files.length} files in ${Math.round(size / 1000)} kB.`);

  const tarball = join(scratch, filename);
  runBin(root, ['publint', 'run', '--strict', tarball]);
  runBin(root, ['attw', tarball]);
  console.log('publint and attw pass.');

  checkInstall('tarball', tarball, 10);
  checkInstall('git', `git+${pathToFileURL(root).href}`, 9);
  checkOtherManagers(tarball);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
