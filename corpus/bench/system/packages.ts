// The npm packages that the benchmark reads or compares with. corpus/packages pins them, and what they depend on.
import spawn from 'cross-spawn';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BenchError } from '../errors.js';
import { PACKAGES_FOLDER, PINS_FOLDER } from './paths.js';
import { note } from './progress.js';

/** Full of regexes: highlighters, parsers of dates, user agents, prose, templates and styles. */
export const PATTERN_PACKAGES = [
  'bowser',
  'chrono-node',
  'codemirror',
  'compromise',
  'handlebars',
  'js-beautify',
  'katex',
  'less',
  'prismjs',
  'remarkable',
];
export const ESLINT_PACKAGES = ['marked', 'showdown', 'validator', 'postcss'];
/** Ordinary code, with a regex here and there. */
export const AUDIT_PACKAGES = ['luxon', 'rxjs', 'webpack'];

/** A copy of the lock file, written once the install is whole. */
const RECEIPT = join(PACKAGES_FOLDER, 'installed');

export function installPackages(): void {
  const lock = readFileSync(join(PINS_FOLDER, 'package-lock.json'), 'utf8');
  if (existsSync(RECEIPT) && readFileSync(RECEIPT, 'utf8') === lock) return;
  note('Fetching the pinned packages');
  rmSync(RECEIPT, { force: true });
  mkdirSync(PACKAGES_FOLDER, { recursive: true });
  for (const file of ['package.json', 'package-lock.json'])
    copyFileSync(join(PINS_FOLDER, file), join(PACKAGES_FOLDER, file));
  // Without peers, the plugins use the checkout's ESLint.
  const flags = ['--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = spawn.sync('npm', ['ci', '--prefix', PACKAGES_FOLDER, ...flags], { stdio: ['ignore', 2, 2] });
  if (npm.status !== 0) {
    throw new BenchError(
      `cannot fetch the pinned packages: ${npm.error?.message ?? '`npm ci` failed, as shown above'}`,
    );
  }
  writeFileSync(RECEIPT, lock);
}

export function packageFolder(name: string, project = PACKAGES_FOLDER): string {
  return join(project, 'node_modules', name);
}

/** `name@version`, as installed. */
export function packageId(name: string, project = PACKAGES_FOLDER): string {
  const manifest = readFileSync(join(packageFolder(name, project), 'package.json'), 'utf8');
  return `${name}@${(JSON.parse(manifest) as { version: string }).version}`;
}
