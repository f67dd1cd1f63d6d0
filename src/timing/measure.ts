import type { Attack } from '../analysis/types.js';
import type { FedLoop } from '../loops/model.js';
import { LimitExceeded } from '../pattern/limits.js';
import { parseRegex } from '../pattern/parse.js';
import type { Regex } from '../pattern/types.js';
import { growsFasterThanLinearly, telling } from './series.js';
import { replayApart } from './timing-process.js';
import type { Timing } from './types.js';

const engine = `V8 ${process.versions.v8.split('.', 2).join('.')} (Node ${process.versions.node})`;

/**
 * Times an attack on this Node's own engine at growing sizes, in another process and within about 200 ms of matching.
 * Rejects with a `SyntaxError` for an invalid pattern. Whatever else prevents timing is told in `note`.
 */
export async function measure({ source, flags = '' }: Regex, attack: Attack): Promise<Timing> {
  if (typeof source !== 'string' || typeof flags !== 'string') {
    throw new TypeError('measure() needs a regex of the form { source, flags }');
  }
  if (!isAttack(attack)) {
    throw new TypeError('measure() needs an attack of the form { pumps: [{ prefix, pump }], suffix }');
  }
  return measureIn(undefined, { source, flags }, attack);
}

/** With a loop, the attack is its input, and the time is that of all the regexes that it runs. */
export async function measureIn(loop: FedLoop | undefined, { source, flags }: Regex, attack: Attack): Promise<Timing> {
  const regex = { source, flags };
  const result = await replayApart({ regex, attack, loop });
  switch (result.outcome) {
    case 'timed':
      return { samples: telling(result.runs), confirmed: growsFasterThanLinearly(result.runs), engine };
    case 'uncompilable':
      throwIfInvalid(regex);
      return untimed(`Node ${process.versions.node} cannot compile this pattern (${result.reason})`);
    case 'failed':
      return untimed(result.reason);
  }
}

function untimed(note: string): Timing {
  return { samples: [], confirmed: false, engine, note };
}

function isAttack(attack: Attack | undefined): boolean {
  return (
    typeof attack?.suffix === 'string' &&
    Array.isArray(attack.pumps) &&
    attack.pumps.every((part) => typeof part?.prefix === 'string' && typeof part.pump === 'string')
  );
}

function throwIfInvalid(regex: Regex): void {
  try {
    parseRegex(regex);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
  }
}
