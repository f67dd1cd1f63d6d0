// Does a library still give the same output with our first offer in the place of one of its slow regexes?
import { isDeepStrictEqual } from 'node:util';
import type { Regex } from '../../../src/pattern/types.js';
import { rewrite } from '../../../src/rewrite/rewrite.js';
import type { Swap } from './types.js';
import type { Workload } from './workloads.js';

type Exec = (regex: RegExp, text: string) => RegExpExecArray | null;

/** A wrong offer can keep a library's loop from ending. */
const CALLS_PER_INPUT = 3_000_000;

const nativeExec = Function.prototype.call.bind(RegExp.prototype.exec) as Exec;

/** One for each slow regex that has an offer, and that matches something in the workload. */
export function swapsIn(workload: Workload): Swap[] {
  const used = new Map<string, Regex>();
  // The first run lets the library load, and fill its caches.
  outputsWith(nativeExec, workload);
  const expected = outputsWith((regex, text) => {
    const match = nativeExec(regex, text);
    if (match && !regex.sticky) used.set(String(regex), { source: regex.source, flags: regex.flags });
    return match;
  }, workload);

  return [...used.values()].flatMap((original) =>
    rewrite(original.source, original.flags)
      .slice(0, 1)
      .map(({ source, flags, equivalent }): Swap => {
        const outputs =
          equivalent === true ? expected : outputsWith(swapping(original, new RegExp(source, flags)), workload);
        return {
          ...original,
          offer: { source, flags },
          isProved: equivalent === true,
          keepsOutput: isDeepStrictEqual(outputs, expected),
        };
      }),
  );
}

function swapping({ source, flags }: Regex, offer: RegExp): Exec {
  return (regex, text) => {
    if (regex.source !== source || regex.flags !== flags) return nativeExec(regex, text);
    offer.lastIndex = regex.lastIndex;
    const match = nativeExec(offer, text);
    regex.lastIndex = offer.lastIndex;
    return match;
  };
}

/** Every method of a regex or a string goes through `exec` once that is replaced. */
function outputsWith(exec: Exec, { inputs, run }: Workload): (string | undefined)[] {
  const own = Object.getOwnPropertyDescriptor(RegExp.prototype, 'exec')!;
  let calls = 0;
  RegExp.prototype.exec = function (this: RegExp, text: string): RegExpExecArray | null {
    if (++calls > CALLS_PER_INPUT) throw new RangeError('the library does not come to an end');
    return exec(this, text);
  };
  const outputs = inputs.map((input) => {
    calls = 0;
    try {
      return JSON.stringify(run(input));
    } catch (error) {
      return String(error);
    }
  });
  Object.defineProperty(RegExp.prototype, 'exec', own);
  return outputs;
}
