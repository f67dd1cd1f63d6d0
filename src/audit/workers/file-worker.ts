import { runJob } from '../inspect/run-job.js';
import { serve } from './serve.js';

serve(runJob);
