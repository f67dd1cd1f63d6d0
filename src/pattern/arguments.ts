// The library is also called from JavaScript, where nothing else checks these. A mistyped use would quietly be judged
// as another.
import type { Regex } from './types.js';

const USES: readonly unknown[] = ['test', 'exec', 'repeat'];

export function checkArguments(regexes: readonly Regex[], use: unknown): void {
  for (const regex of regexes) {
    if (typeof regex?.source !== 'string' || typeof regex.flags !== 'string') {
      throw new TypeError('both parts of a regex, { source, flags }, must be strings');
    }
  }
  if (use !== undefined && !USES.includes(use)) {
    throw new TypeError(`use must be 'test', 'exec' or 'repeat', not ${JSON.stringify(use)}`);
  }
}
