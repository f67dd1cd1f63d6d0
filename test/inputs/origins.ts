import { expectMarks, program } from '../project/programs.js';

/** `R(x)` in the code runs a slow regex on `x`, and `L(x)` one that is slow only on a line break. */
export function withRegexes(files: Record<string, string>) {
  const expand = (text: string) => text.replace(/\bR\(/g, '/^(x+)+$/.test(').replace(/\bL\(/g, '/#.*$/.test(');
  return program(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, expand(text)])));
}

/** A mark is an origin, `injection`, or `none`. */
export function expectOrigins(files: Record<string, string> | string, options = {}) {
  const describe = (findings) =>
    findings.map(({ rule, input }) => (rule === 'no-regex-injection' ? 'injection' : input.origin)).join(', ') ||
    'none';
  return expectMarks(withRegexes(typeof files === 'string' ? { 'main.ts': files } : files), describe, options);
}

/** Code inside an Express handler. */
export const inHandler = (code: string) =>
  `import express from 'express'; import { db } from 'some-database';\nexpress().get('/', async (req, res) => {\n${code}\n});`;
