// recheck runs apart from us: it is large, it starts processes of its own, and it may fail in ways that we cannot catch.
// It picks its own engine: its native binary, else Java, else JavaScript.
import { parse } from 'node:path';
import { check } from 'recheck';
import { serve } from '../workers/serve.js';
import type { Opinion, Question } from './client.js';
import { flagsForRecheck } from './flags.js';

// On Windows, or with an empty entry in PATH, `java` would be looked for in the working directory: the audited project.
process.chdir(parse(process.execPath).root);

serve(async ({ source, flags, seconds }: Question): Promise<Opinion> => {
  const answer = await check(source, flagsForRecheck({ source, flags }), { timeout: seconds * 1000 });
  if (answer.status === 'safe') return { status: 'safe', byFuzzing: answer.checker === 'fuzz' };
  if (answer.status === 'unknown') {
    const { error } = answer;
    return { status: 'unknown', reason: 'message' in error ? error.message : 'it ran out of time' };
  }
  const { pumps, suffix } = answer.attack;
  return {
    status: 'slow',
    growth: answer.complexity.type,
    // A pump with a bias is repeated that many times more than the others.
    attack: { pumps: pumps.map(({ prefix, pump, bias }) => ({ prefix: prefix + pump.repeat(bias), pump })), suffix },
  };
});
