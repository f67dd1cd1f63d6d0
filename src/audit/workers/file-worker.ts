import { runJob } from '../inspect/run-job.js';
import type { Job } from '../inspect/types.js';
import { serve, tellParent } from './serve.js';
import { SharedWork } from './shared-work.js';

const shared = new SharedWork(tellParent);

serve(
  (job: Job) => runJob(job, (items, work) => shared.divide(items, work)),
  (news) => shared.adopt(news),
);
