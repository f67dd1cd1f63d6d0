// Makes a checkout ready to run: installs the dependencies if they are missing, then builds.
// It runs before anything is installed, so it is plain JavaScript on Node alone.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const modules = join(root, 'node_modules');

/** Standard output is kept for the report that may follow. */
function runNode(args) {
  const { status, error } = spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (error) fail(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

function fail(message) {
  console.error(`Set-up failed: ${message}`);
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const missing = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !existsSync(join(modules, name)));

if (missing.length > 0) {
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) {
    fail(`node_modules links to a folder that lacks ${missing.join(', ')}. Install there, or remove the link.`);
  }
  if (!process.env.npm_execpath) fail('the dependencies are missing. Run `npm ci`.');
  console.error('Installing the dependencies…');
  // The npm command that started us passes its settings on, and these three would keep the tools from arriving.
  const overrides = ['--include=dev', '--global=false', '--dry-run=false'];
  runNode([process.env.npm_execpath, 'ci', '--ignore-scripts', '--no-audit', '--no-fund', ...overrides]);
}

runNode([join(root, 'scripts', 'build.js'), ...process.argv.slice(2)]);
