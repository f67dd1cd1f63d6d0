// Serves batches of jobs, on a thread or in a process of its own.
import { shareResults } from '../../checks/memo.js';
import { Project } from '../../project/project.js';
import { runJob } from '../inspect/run-job.js';
import type { AnyJob, Outcome } from '../inspect/types.js';
import { serve, tellParent } from './serve.js';
import { SharedWork } from './shared-work.js';

const MS_PER_BATCH = 100;

const project = new Project();
const shared = new SharedWork(tellParent);
shareResults(shared);

/** A worker that has met a costly file hands the rest of its batch back, for another may be idle. */
async function runBatch(jobs: AnyJob[]): Promise<Outcome[]> {
  const deadline = performance.now() + MS_PER_BATCH;
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    outcomes.push(await runJob(job, project, (items, work) => shared.divide(items, work)));
    if (performance.now() > deadline) break;
  }
  shared.tellFresh();
  return outcomes;
}

serve(runBatch, (news) => shared.adopt(news));
