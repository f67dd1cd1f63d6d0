// `npm start` audits the demo, and `npm start -- PATH` anything else. Findings do not make it fail.
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '..');
const bin = join(root, 'dist', 'src', 'cli', 'main.js');

// npm runs a script in the package's folder, but a path means what it does where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');

const args = process.argv.slice(2);
const demo = relative('.', join(root, 'corpus', 'demo')) || '.';
const isCommand = ['explain', 'compare', 'record', 'help'].includes(args[0]);
const auditArgs = ['--fail-on', 'never', ...(args.length > 0 ? args : [demo])];

process.argv = [process.execPath, bin, ...(isCommand ? args : auditArgs)];
await import(pathToFileURL(bin).href);
