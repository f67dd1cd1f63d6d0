import { runJob } from '../inspect/run-job.js';
import type { WorkerAnswer, WorkerRequest } from './pool.js';
import { serve } from './serve.js';
import { SharedWork } from './shared-work.js';

const shared = new SharedWork();

serve(async ({ job, fromOthers }: WorkerRequest): Promise<WorkerAnswer> => {
  for (const parcel of fromOthers) shared.adopt(parcel);
  return { outcome: await runJob(job), forOthers: shared.takeNew() };
});
