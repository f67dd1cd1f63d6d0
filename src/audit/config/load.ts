import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ancestry, portablePath } from '../../disk/paths.js';
import { absolutePath } from '../../sources/absolute-path.js';
import { AuditError } from '../errors.js';
import { readJsonFile } from '../files/json.js';
import type { Config } from './types.js';
import { configFault } from './validate.js';

const CONFIG_FILE = 'regex-audit.config.json';
export const BASELINE_FILE = 'regex-audit-baseline.json';

export interface LoadedConfig {
  config: Config;
  /** The project's folder, to which the config's paths are relative. */
  root: string;
  /** The file that the config came from. */
  path?: string;
}

/** `source` is a file, a config itself, false for none, or undefined to look in `cwd` and above. */
export function loadConfig(source: string | Config | false | undefined, cwd: string): LoadedConfig {
  if (typeof source === 'object') return { config: validated(source, 'the config'), root: cwd };
  const path =
    typeof source === 'string' ? absolutePath(cwd, source) : source !== false && findUpwards(CONFIG_FILE, cwd);
  if (!path) return { config: {}, root: dirname(findUpwards(BASELINE_FILE, cwd) ?? join(cwd, BASELINE_FILE)) };
  const name = `the config ${portablePath(cwd, path)}`;
  return { config: validated(readJsonFile(path, name), name), root: dirname(path), path };
}

export function validated(config: unknown, name: string): Config {
  const fault = configFault(config);
  if (fault) throw new AuditError(`${name}: ${fault}`);
  return config as Config;
}

function findUpwards(name: string, cwd: string): string | undefined {
  return ancestry(cwd)
    .folders.map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}
