// Audits the build under ESLint 8.57 and .eslintrc.cjs. ESLint's own command would pick the flat config beside it.
import { join } from 'node:path';
import { ESLint } from 'eslint8';

// Comments in the build may name rules of the flat config, which are unknown here.
const eslint = new ESLint({ cwd: join(import.meta.dirname, '..'), allowInlineConfig: false });
const results = await eslint.lintFiles(['dist/src', 'dist/rules']);

if (results.some(({ messages }) => messages.length > 0)) {
  console.error(await (await eslint.loadFormatter()).format(results));
  process.exitCode = 1;
} else {
  console.log(`No slow regex in the ${results.length} files of the build (ESLint ${ESLint.version}).`);
}
