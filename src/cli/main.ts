#!/usr/bin/env node
import { CommanderError } from 'commander';
import { AuditError } from '../audit/errors.js';
import { EXIT, complain, endQuietlyOnClosedPipe } from './process.js';
import { createProgram } from './program.js';

endQuietlyOnClosedPipe();
try {
  await createProgram().parseAsync();
} catch (error) {
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? EXIT.clean : EXIT.notDone;
  if (error instanceof AuditError) complain(error.message);
  // Commander has said its part. Anything else is a fault of ours, and its stack helps to report it.
  else if (!(error instanceof CommanderError)) console.error('regex-audit: internal error:', error);
}
