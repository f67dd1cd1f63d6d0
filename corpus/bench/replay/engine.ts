// Runs a pattern on V8 as its flags say that it is used, and can stop it.
import { createContext, Script } from 'node:vm';

const context = createContext({});
const callWork = new Script('work()');

/** With the g flag, every match; else the first. */
export function runOn(regex: RegExp, text: string): void {
  regex.lastIndex = 0;
  try {
    if (regex.global) text.replace(regex, '');
    else regex.exec(text);
  } catch (error) {
    // The backtrack stack is full. That says nothing of time.
    if (!(error instanceof RangeError)) throw error;
  }
}

/** False if the work was cut off. */
export function finishesWithin(ms: number, work: () => void): boolean {
  context.work = work;
  try {
    callWork.runInContext(context, { timeout: ms });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  }
}
