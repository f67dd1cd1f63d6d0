import { Project } from '../../project/project.js';
import { runJob } from '../inspect/run-job.js';
import type { AnyJob } from '../inspect/types.js';
import { serve } from './serve.js';

const project = new Project();

serve((job: AnyJob) => runJob(job, project));
