// The yardstick for an audit: oxc-parser alone produces the AST of every script under the working directory.
// usage: node parse-tree.js default|raw
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync } from 'oxc-parser';

const options = { sourceType: 'unambiguous', rawTransfer: process.argv[2] === 'raw' } as const;

let parsed = 0;
for (const entry of readdirSync('.', { recursive: true, withFileTypes: true })) {
  if (!entry.isFile() || !/\.[cm]?[jt]sx?$/.test(entry.name)) continue;
  const path = join(entry.parentPath, entry.name);
  // The AST is built when it is first read.
  if (parseSync(path, readFileSync(path, 'utf8'), options).program.type === 'Program') parsed++;
}
console.log(parsed);
