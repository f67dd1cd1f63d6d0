import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { RuleId } from '../src/checks/types.js';

const require = createRequire(import.meta.url);
const path = require.resolve('eslint-plugin-regex-audit/package.json');

export const manifest = require(path) as { name: string; version: string };

/** The pages ship with the package, so an editor's link works offline and describes the installed version. */
export function pageUrl(id: RuleId): string {
  return new URL(`docs/rules/${id}.md`, pathToFileURL(path)).href;
}
