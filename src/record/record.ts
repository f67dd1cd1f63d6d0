import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { placeCalls, type RecordedFile } from './place.js';
import { readLogs } from './read-logs.js';
import { runRecorded, type Outcome, type RunOptions } from './run.js';

export interface Recording {
  outcome: Outcome;
  /** Whether any Node process loaded the recorder. */
  sawNode: boolean;
  files: RecordedFile[];
}

/** Runs a command, and gives the regexes that its Node processes built, each at its call site. */
export async function record(command: string[], options: RunOptions): Promise<Recording> {
  let folder: string;
  try {
    folder = await mkdtemp(join(tmpdir(), 'regex-audit-record-'));
  } catch (error) {
    const reason = `no folder for the recording can be made in ${tmpdir()} (${(error as NodeJS.ErrnoException).code})`;
    return { outcome: { kind: 'not-started', reason }, sawNode: false, files: [] };
  }
  const outcome = await runRecorded(command, folder, options);
  // A process that the command left running may still be writing.
  const logs = await readLogs(folder).finally(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  return { outcome, sawNode: logs.threads > 0, files: await placeCalls(logs.calls) };
}
