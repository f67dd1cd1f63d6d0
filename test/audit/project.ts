import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { audit } from '../../src/audit/audit.js';
import type { AuditOptions } from '../../src/audit/options.js';
import type { Report } from '../../src/audit/types.js';

export const EXPONENTIAL = '/^(x+)+$/.test(input);\n';
export const QUADRATIC = '/^\\s+(.+?)\\}/.exec(input);\n';
export const SCAN = '/\\s+$/.test(input);\n';
export const SAFE = '/^\\d+$/.test(input);\n';

/** A project in a temporary folder, which is removed when the test ends. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'regex-audit-')));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name: string) => join(cwd, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    cwd,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    audit: (options: AuditOptions = {}, paths: string[] = []) =>
      audit(paths, { cwd, timing: false, cache: false, workers: 0, ...options }),
  };
}

export const places = ({ findings }: Report) => findings.map(({ file, line }) => `${file}:${line}`);
