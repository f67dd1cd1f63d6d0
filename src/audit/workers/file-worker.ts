import { setFlagsFromString } from 'node:v8';
import { Project } from '../../project/project.js';
import { runJob } from '../inspect/run-job.js';
import type { Job } from '../inspect/types.js';
import { serve, tellParent } from './serve.js';
import { SharedWork } from './shared-work.js';

// On a large machine V8 lets a heap grow to four times what is live, and a syntax tree is live only briefly.
setFlagsFromString('--heap-growing-percent=40');

const project = new Project();
const shared = new SharedWork(tellParent);

serve(
  (job: Job) => runJob(job, project, (items, work) => shared.divide(items, work)),
  (news) => shared.adopt(news),
);
