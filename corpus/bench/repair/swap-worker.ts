import { serve } from '../../../src/audit/workers/serve.js';
import { swapsIn } from './swap.js';
import type { LibraryJob, LibraryResult } from './types.js';
import { documentFinder, WORKLOADS } from './workloads.js';

serve(async (jobs: LibraryJob[]) =>
  jobs.map(({ name, documents }): LibraryResult => {
    const workload = WORKLOADS[name](documentFinder(documents));
    return { name, inputs: workload.inputs.length, swaps: swapsIn(workload) };
  }),
);
