// `npm start` audits the demo, and `npm start -- PATH` anything else. Findings do not make it fail.
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProgram } from '../dist/src/cli/program.js';

const root = join(import.meta.dirname, '..');
const bin = join(root, 'dist', 'src', 'cli', 'main.js');

// npm runs a script in the package's folder, but a path means what it does where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');

const { options, commands } = createProgram();
const flagsWithValue = options.filter(({ required }) => required).flatMap(({ short, long }) => [short ?? long, long]);
const args = process.argv.slice(2);
const operand = args.find((arg, index) => !arg.startsWith('-') && !flagsWithValue.includes(args[index - 1]));

if (operand === undefined) args.push(relative('.', join(root, 'corpus', 'demo')) || '.');
if (!commands.some((command) => command.name() === operand)) args.unshift('--fail-on', 'never');

process.argv = [process.execPath, bin, ...args];
await import(pathToFileURL(bin).href);
