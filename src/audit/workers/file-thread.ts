import { Project } from '../../project/project.js';
import { runJob } from '../inspect/run-job.js';
import type { Job } from '../inspect/types.js';
import { serve } from './serve.js';

const project = new Project();

serve((job: Job) => runJob(job, project));
