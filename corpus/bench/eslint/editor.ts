// As an editor does: one live ESLint, which gets each file again after an edit. Prints the times of those second lints.
// usage: node editor.js CONFIG
import { ESLint } from 'eslint';
import { readFileSync } from 'node:fs';

const eslint = new ESLint({ overrideConfigFile: process.argv[2], allowInlineConfig: false });
const times: number[] = [];
for (const { filePath, messages } of await eslint.lintFiles(['.'])) {
  if (messages.length === 0) continue;
  const edited = `${readFileSync(filePath, 'utf8')}\n;`;
  const start = performance.now();
  await eslint.lintText(edited, { filePath });
  times.push(performance.now() - start);
}
console.log(JSON.stringify(times));
