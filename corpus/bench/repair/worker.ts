import { serve } from '../../../src/audit/workers/serve.js';
import type { Regex } from '../../../src/pattern/types.js';
import { isFixedAutomatically, timedRepair } from './repair.js';
import type { Repair } from './types.js';

// Each pattern is timed before the rules have seen it, so no cache holds its answer.
serve(async (regexes: Regex[]) =>
  regexes.map((regex): Repair => ({ ...timedRepair(regex), automatic: isFixedAutomatically(regex) })),
);
