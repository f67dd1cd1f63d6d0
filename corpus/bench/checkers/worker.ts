// Times the checker that the `tool` of its first item names.
import { serve } from '../../../src/audit/workers/serve.js';
import { causeOf } from '../../../src/disk/causes.js';
import type { Regex } from '../../../src/pattern/types.js';
import { LOADERS, type Checker } from './tools.js';
import type { Answer, Tool } from './types.js';

export interface Request extends Regex {
  tool: Tool;
}

let checker: Checker | undefined;

serve(async (requests: Request[]) => {
  checker ??= await LOADERS[requests[0].tool]();
  const answers: Answer[] = [];
  for (const request of requests) answers.push(await timed(checker, request));
  return answers;
});

async function timed(check: Checker, regex: Regex): Promise<Answer> {
  const start = performance.now();
  try {
    const pending = check(regex);
    const opinion = pending instanceof Promise ? await pending : pending;
    return { ms: performance.now() - start, ...opinion };
  } catch (error) {
    return { ms: performance.now() - start, verdict: 'undecided', reason: `threw: ${causeOf(error)}` };
  }
}
