// What each plugin adds to a whole ESLint process, loading included.
import type { ESLint } from 'eslint';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BenchError } from '../errors.js';
import type { Form } from '../forms.js';
import { ESLINT_PACKAGES, installPackages, packageFolder, packageId } from '../system/packages.js';
import { PACKAGES_FOLDER, ROOT } from '../system/paths.js';
import { progress } from '../system/progress.js';
import { timedRun, type Cost } from '../system/timed-run.js';
import { contentsOfPackages, writeTree, type Tree } from '../system/trees.js';

export const SETUPS = ['bare', 'regex-audit', 'eslint-plugin-regexp', 'eslint-plugin-redos'] as const;
export type Setup = (typeof SETUPS)[number];

export interface EslintResult {
  tree: Tree;
  tools: string[];
  /** One run for each round, but one in all for eslint-plugin-redos. */
  runs: Record<Setup, (Cost & { problems: number })[]>;
}

const PAIRED: readonly Setup[] = ['bare', 'regex-audit', 'eslint-plugin-regexp'];

export async function measureEslint(form: Form, scratch: string): Promise<EslintResult> {
  installPackages();
  const folder = join(scratch, 'eslint');
  const tree = writeTree(folder, contentsOfPackages(ESLINT_PACKAGES, form.eslint));
  // Each round starts with another setup, so that none always has the same place.
  const rounds = Array.from({ length: form.eslint.rounds }, (_, round) =>
    PAIRED.map((_, place) => PAIRED[(round + place) % PAIRED.length]),
  );
  const schedule: Setup[] = [...rounds.flat(), 'eslint-plugin-redos'];
  const runs: EslintResult['runs'] = {
    bare: [],
    'regex-audit': [],
    'eslint-plugin-regexp': [],
    'eslint-plugin-redos': [],
  };

  // Not counted: it brings ESLint into the system's file cache.
  await lint('bare', folder, tree, scratch);
  for (const [done, setup] of schedule.entries()) {
    progress('Running ESLint', done, schedule.length);
    runs[setup].push(await lint(setup, folder, tree, scratch));
  }
  progress('Running ESLint', schedule.length, schedule.length);
  const tools = [packageId('eslint', ROOT), packageId('eslint-plugin-regexp'), packageId('eslint-plugin-redos')];
  return { tree, tools, runs };
}

async function lint(setup: Setup, folder: string, tree: Tree, scratch: string): Promise<Cost & { problems: number }> {
  const config = join(scratch, `${setup}.config.mjs`);
  writeFileSync(config, configOf(setup));
  const eslint = join(packageFolder('eslint', ROOT), 'bin', 'eslint.js');
  const args = [eslint, '--config', config, '--no-inline-config', '--format', 'json', '.'];
  const { cost, output } = await timedRun(args, folder, 1);
  const results = JSON.parse(output.toString()) as ESLint.LintResult[];
  const linted = results.filter(({ fatalErrorCount }) => fatalErrorCount === 0).length;
  if (linted !== tree.files) throw new BenchError(`ESLint (${setup}) linted ${linted} of ${tree.files} files`);
  return { ...cost, problems: results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId).length };
}

function configOf(setup: Setup): string {
  switch (setup) {
    case 'bare':
      return 'export default [{}];';
    case 'regex-audit':
      return `import plugin from ${specifier(join(ROOT, 'dist', 'rules', 'index.js'))};
        export default [plugin.configs.recommended];`;
    case 'eslint-plugin-regexp':
      return peerConfig(setup, ['no-super-linear-backtracking', 'no-super-linear-move']);
    case 'eslint-plugin-redos':
      return peerConfig(setup, ['no-vulnerable']);
  }
}

function peerConfig(name: string, rules: string[]): string {
  const entry = createRequire(join(PACKAGES_FOLDER, 'package.json')).resolve(name);
  const levels = Object.fromEntries(rules.map((rule) => [`peer/${rule}`, 'error']));
  return `import * as plugin from ${specifier(entry)};
    export default [{ plugins: { peer: plugin.default ?? plugin }, rules: ${JSON.stringify(levels)} }];`;
}

function specifier(path: string): string {
  return JSON.stringify(pathToFileURL(path).href);
}
