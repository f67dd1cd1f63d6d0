// The whole table of source cases, through the real plugin and through the CLI's `audit`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { afterAll, beforeAll, expect, it } from 'vitest';
import plugin from '../../rules/index.js';
import { audit } from '../../src/audit/audit.js';
import { SOURCE_CASES } from './cases.js';

const cases = SOURCE_CASES.map((row, index) => ({ ...row, file: `case${index}.${row.extension ?? 'js'}` }));
const folder = mkdtempSync(join(tmpdir(), 'regex-audit-sources-'));
let report;

beforeAll(async () => {
  for (const { file, code } of cases) writeFileSync(join(folder, file), code);
  report = await audit(['.'], {
    cwd: folder,
    preset: 'strict',
    config: false,
    timing: false,
    cache: false,
    workers: 0,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

const describeAll = (findings) =>
  findings.map((f) => `${f.line}:${f.column}-${f.endLine}:${f.endColumn} ${f.rule ?? f.ruleId} ${f.message}`).sort();

it.each(cases)('ESLint and the CLI agree: $name', ({ file, code, script, unknown = [] }) => {
  const languageOptions = {
    ...(/\.tsx?$/.test(file) && { parser: tseslint.parser }),
    sourceType: script ? 'commonjs' : 'module',
    parserOptions: { ecmaFeatures: { jsx: true } },
  };
  const messages = new Linter().verify(code, [plugin.configs.strict, { files: ['*.*'], languageOptions }], file);
  const findings = report.findings.filter((finding) => finding.file === file);
  expect(describeAll(findings)).toEqual(describeAll(messages).map((line) => line.replace('regex-audit/', '')));
  expect(report.unchecked.filter((entry) => entry.file === file)).toHaveLength(unknown.length);
});

it('finds a pattern that is slow only when repeated just where it is repeated on a long input', () => {
  const judged = cases.filter(({ regexes, usage }) => regexes[0]?.startsWith('/x*y|x/') && usage.use);
  const isSlow = ({ file }) => report.findings.some((finding) => finding.file === file && finding.analysis);
  expect(judged.length).toBeGreaterThan(20);
  expect(judged.filter(isSlow)).toEqual(judged.filter(({ usage }) => usage.use === 'repeat'));
});
