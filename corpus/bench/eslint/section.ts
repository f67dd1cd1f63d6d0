// What each plugin adds to a whole ESLint process, loading included.
import type { ESLint } from 'eslint';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BenchError } from '../errors.js';
import type { Form } from '../forms.js';
import { ESLINT_PACKAGES, installPackages, packageFolder, packageId } from '../system/packages.js';
import { PACKAGES_FOLDER, ROOT } from '../system/paths.js';
import { progress } from '../system/progress.js';
import { timedRun, type Cost } from '../system/timed-run.js';
import {
  contentsOfApplication,
  contentsOfPackages,
  isScript,
  writeTree,
  type Contents,
  type Tree,
} from '../system/trees.js';

/** `second` follows `first`, and finds its cache. `cli` is no run of ESLint, but what a user would type in its place. */
export const SETUPS = [
  'bare',
  'idle',
  'first',
  'second',
  'cli',
  'eslint-plugin-regexp',
  'eslint-plugin-redos',
] as const;
export type Setup = (typeof SETUPS)[number];

type Run = Cost & { problems?: number };

export interface LintedTree {
  tree: Tree;
  /** One run for each round, but at most one for eslint-plugin-redos. */
  runs: Record<Setup, Run[]>;
  /** For each file with a finding, the time to lint it again after an edit, in a live process. */
  editorMs: number[];
}

export interface EslintResult {
  tools: string[];
  application: LintedTree;
  regexHeavy: LintedTree;
}

const PAIRED: readonly Setup[][] = [['bare'], ['idle'], ['first', 'second'], ['eslint-plugin-regexp'], ['cli']];

export async function measureEslint({ eslint: size }: Form, scratch: string): Promise<EslintResult> {
  installPackages();
  // Each round starts with another setup, so that none always has the same place.
  const rounds = Array.from({ length: size.rounds }, (_, round) =>
    PAIRED.flatMap((_, place) => PAIRED[(round + place) % PAIRED.length]),
  ).flat();
  return {
    tools: [packageId('eslint', ROOT), packageId('eslint-plugin-regexp'), packageId('eslint-plugin-redos')],
    application: await lintTree(contentsOfApplication(size), rounds, scratch),
    regexHeavy: await lintTree(contentsOfPackages(ESLINT_PACKAGES, size), [...rounds, 'eslint-plugin-redos'], scratch),
  };
}

async function lintTree(contents: Contents, schedule: readonly Setup[], scratch: string): Promise<LintedTree> {
  const folder = mkdtempSync(join(scratch, 'eslint-'));
  // ESLint's own parser reads JavaScript alone.
  const files = [...contents.files].filter(({ name }) => !isScript(name) || name.endsWith('js'));
  const tree = writeTree(folder, { ...contents, files });
  const runs = Object.fromEntries(SETUPS.map((setup) => [setup, [] as Run[]])) as LintedTree['runs'];
  // Not counted: it brings ESLint into the system's file cache.
  await lint('bare', folder, tree, scratch);
  for (const [done, setup] of schedule.entries()) {
    progress('Running ESLint', done, schedule.length);
    if (setup === 'first') {
      rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
      mkdirSync(join(folder, 'node_modules'));
    }
    runs[setup].push(await lint(setup, folder, tree, scratch));
  }
  progress('Running ESLint', schedule.length, schedule.length);
  const { output } = await timedRun([join(import.meta.dirname, 'editor.js'), configFor('first', scratch)], folder);
  return { tree, runs, editorMs: JSON.parse(output.toString()) as number[] };
}

async function lint(setup: Setup, folder: string, tree: Tree, scratch: string): Promise<Run> {
  if (setup === 'cli') return (await timedRun([join(ROOT, 'dist/src/cli/main.js'), '--no-cache'], folder, 1)).cost;
  const eslint = join(packageFolder('eslint', ROOT), 'bin', 'eslint.js');
  const args = [eslint, '--config', configFor(setup, scratch), '--no-inline-config', '--format', 'json', '.'];
  const { cost, output } = await timedRun(args, folder, 1);
  const results = JSON.parse(output.toString()) as ESLint.LintResult[];
  const linted = results.filter(({ fatalErrorCount }) => fatalErrorCount === 0).length;
  if (linted !== tree.scripts) throw new BenchError(`ESLint (${setup}) linted ${linted} of ${tree.scripts} files`);
  return { ...cost, problems: results.flatMap(({ messages }) => messages).filter(({ ruleId }) => ruleId).length };
}

function configFor(setup: Exclude<Setup, 'cli'>, scratch: string): string {
  const path = join(scratch, `${setup}.config.mjs`);
  writeFileSync(path, configOf(setup));
  return path;
}

function configOf(setup: Exclude<Setup, 'cli'>): string {
  switch (setup) {
    case 'bare':
      return 'export default [{}];';
    case 'idle':
      return "export default [{ plugins: { a: { rules: { b: { create: () => ({}) } } } }, rules: { 'a/b': 'warn' } }];";
    case 'first':
    case 'second':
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
