import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import texts from './hook/texts.cjs';
import { placeCalls, type RecordedFile } from './place.js';
import { readLogs } from './read-logs.js';
import { readTexts, type Runs } from './read-texts.js';
import { runRecorded, type Outcome, type RunOptions } from './run.js';

export interface Recording {
  outcome: Outcome;
  /** Whether any Node process loaded the recorder. */
  sawNode: boolean;
  files: RecordedFile[];
  texts: Map<string, Runs>;
}

/** Runs a command, and gives the regexes that its Node processes built, each at its call site. */
export async function record(command: string[], options: RunOptions & { texts: boolean }): Promise<Recording> {
  let folder: string;
  try {
    folder = await mkdtemp(join(tmpdir(), 'regex-audit-record-'));
    if (options.texts) await writeFile(join(folder, texts.FILE), '', { mode: 0o600 });
  } catch (error) {
    const reason = `no folder for the recording can be made in ${tmpdir()} (${(error as NodeJS.ErrnoException).code})`;
    return { outcome: { kind: 'not-started', reason }, sawNode: false, files: [], texts: new Map() };
  }
  const outcome = await runRecorded(command, folder, options);
  // A process that the command left running may still be writing.
  const [logs, kept] = await Promise.all([readLogs(folder), readTexts(folder)]).finally(() =>
    rm(folder, { recursive: true, force: true, maxRetries: 3 }),
  );
  return { outcome, sawNode: logs.threads > 0, files: await placeCalls(logs.calls), texts: kept };
}
