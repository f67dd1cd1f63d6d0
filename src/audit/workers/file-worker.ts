import { setFlagsFromString } from 'node:v8';
import { Project } from '../../project/project.js';
import { runJob } from '../inspect/run-job.js';
import type { AnyJob, Outcome } from '../inspect/types.js';
import { serve, tellParent } from './serve.js';
import { SharedWork } from './shared-work.js';

// On a large machine V8 lets a heap grow to four times what is live, and a syntax tree is live only briefly.
setFlagsFromString('--heap-growing-percent=40');
// A run is too short to repay V8's eagerness: its optimizing compiler took half of all time, on cores that other
// workers need. V8 passes over a flag that it does not know, and the last two are one setting in different versions.
setFlagsFromString('--no-turbo-inlining');
setFlagsFromString('--interrupt-budget=300000');
setFlagsFromString('--invocation-count-for-turbofan=12000');

const MS_PER_BATCH = 100;

const project = new Project();
const shared = new SharedWork(tellParent);

/** A worker that has met a costly file hands the rest of its batch back, for another may be idle. */
async function runBatch(jobs: AnyJob[]): Promise<Outcome[]> {
  const deadline = performance.now() + MS_PER_BATCH;
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    outcomes.push(await runJob(job, project, (items, work) => shared.divide(items, work)));
    if (performance.now() > deadline) break;
  }
  return outcomes;
}

serve(runBatch, (news) => shared.adopt(news));
