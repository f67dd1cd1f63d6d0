// Small programs whose lines say what the audit should make of them, as `// => slow`.
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import * as vueParser from 'vue-eslint-parser';
import { expect } from 'vitest';
import plugin from '../../rules/index.js';
import { project } from '../audit/project.js';

const MARK = / \/\/ => (.*)/;

export function program(files: Record<string, string>) {
  const plain = Object.entries(files).map(([name, text]) => [name, text.replace(new RegExp(MARK, 'g'), '')]);
  const made = project({ 'package.json': '{"private":true}', ...Object.fromEntries(plain) });
  const marks = Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const wanted = MARK.exec(line)?.[1];
      return wanted ? { file, line: index + 1, wanted } : [];
    }),
  );
  const linter = new Linter({ cwd: made.cwd });
  const configFor = (more) => [
    plugin.configs.recommended,
    { files: ['**/*.{js,mjs,cjs,jsx,ts,tsx}'], languageOptions: { parser: tseslint.parser } },
    { files: ['**/*.vue'], languageOptions: { parser: vueParser } },
    more,
  ];
  return {
    ...made,
    marks,
    lint: (file: string, more = {}) => linter.verify(made.read(file), configFor(more), made.path(file)),
    lintAndFix: (file: string) => linter.verifyAndFix(made.read(file), configFor({}), made.path(file)).output,
  };
}

/** `describe` says in the words of the marks what the report has at one line. */
export async function expectMarks(made: ReturnType<typeof program>, describe, options = {}) {
  const report = await made.audit(options);
  const seen = made.marks.map(({ file, line, wanted }) => {
    const isHere = (entry) => entry.file === file && entry.line === line;
    return `${file}:${line} ${describe(report.findings.filter(isHere), report.unchecked.filter(isHere), wanted)}`;
  });
  expect(made.marks.length).toBeGreaterThan(0);
  expect(seen).toEqual(made.marks.map(({ file, line, wanted }) => `${file}:${line} ${wanted}`));
  return report;
}

/** `slow`, `none`, or `unchecked: a piece of the reason`. ESLint must find the same. */
export async function expectPatterns(files: Record<string, string>) {
  const made = program(files);
  const report = await expectMarks(made, (findings, unchecked, wanted) => {
    const piece = wanted.split('unchecked: ')[1];
    const reasons = unchecked.map(({ reason }) => `unchecked: ${piece && reason.includes(piece) ? piece : reason}`);
    return [...findings.map(() => 'slow'), ...reasons].join(', ') || 'none';
  });
  for (const file of new Set(made.marks.map(({ file }) => file))) {
    const inCli = report.findings.filter((finding) => finding.file === file);
    expect(made.lint(file).map(({ line, column, message }) => [line, column, message])).toEqual(
      inCli.map(({ line, column, message }) => [line, column, message]),
    );
  }
  return report;
}
