// The real application among the trees. Only its tarball is fetched: it gets no dependencies, and is never run.
import spawn from 'cross-spawn';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BenchError } from '../errors.js';
import { PACKAGES_FOLDER, PINS_FOLDER } from './paths.js';
import { note } from './progress.js';

interface Pin {
  name: string;
  version: string;
  integrity: string;
  /** Paths in the package. */
  include: string[];
  exclude: string[];
}

const FOLDER = join(PACKAGES_FOLDER, 'application');
/** A copy of the pin, written once the files are whole. */
const RECEIPT = join(FOLDER, 'unpacked');

export function fetchApplication(): { id: string; folder: string } {
  const text = readFileSync(join(PINS_FOLDER, 'application.json'), 'utf8');
  const { name, version, integrity, include, exclude } = JSON.parse(text) as Pin;
  const application = { id: `${name}@${version}`, folder: join(FOLDER, 'package') };
  if (existsSync(RECEIPT) && readFileSync(RECEIPT, 'utf8') === text) return application;

  note(`Fetching ${application.id}`);
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  run('npm', ['pack', application.id, '--ignore-scripts', '--loglevel=error', '--pack-destination', FOLDER]);
  const [tarball] = readdirSync(FOLDER);
  expectIntegrity(readFileSync(join(FOLDER, tarball)), integrity, application.id);
  const paths = [...exclude.map((path) => `--exclude=package/${path}`), ...include.map((path) => `package/${path}`)];
  run('tar', ['-xzf', tarball, ...paths]);
  rmSync(join(FOLDER, tarball));
  writeFileSync(RECEIPT, text);
  return application;
}

export function expectIntegrity(tarball: Uint8Array, integrity: string, id: string): void {
  const actual = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
  if (actual !== integrity) throw new BenchError(`the tarball of ${id} is not the pinned one: it has ${actual}`);
}

function run(command: string, args: string[]): void {
  const { status, error } = spawn.sync(command, args, { cwd: FOLDER, stdio: ['ignore', 'ignore', 2] });
  if (status !== 0) {
    throw new BenchError(`cannot fetch the application: ${error?.message ?? `\`${command}\` failed, as shown above`}`);
  }
}
