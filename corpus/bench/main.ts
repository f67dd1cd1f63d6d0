import { CommanderError } from 'commander';
import { constants } from 'node:os';
import { endQuietlyOnClosedPipe } from '../../src/cli/process.js';
import { inert } from '../../src/report/text/inert.js';
import { BenchError } from './errors.js';
import { parseOptions } from './options.js';
import { runBenchmark } from './run.js';

endQuietlyOnClosedPipe();
// An exit, unlike a signal, stops the child processes and removes the scratch folder.
for (const signal of ['SIGINT', 'SIGTERM'] as const)
  process.on(signal, () => process.exit(128 + constants.signals[signal]));

try {
  // npm runs scripts at the root, and tells where the user stood.
  await runBenchmark(parseOptions(process.argv.slice(2), process.env.INIT_CWD ?? process.cwd()));
} catch (error) {
  if (error instanceof BenchError) console.error(`bench: ${inert(error.message)}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
