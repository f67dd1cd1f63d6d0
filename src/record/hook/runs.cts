// Watches what one realm's regexes run on. Every method of a regex or a string goes through `exec` once that is replaced.
import interception = require('./intercept.cjs');
import slots = require('./slots.cjs');
import type texts = require('./texts.cjs');

const { flagsOf, sourceOf } = slots;

type Keepers = NonNullable<ReturnType<typeof texts.openTexts>>;

/** Returns what is to be told when the engine copies a regex, as `split` and `matchAll` do to find every match. */
function watchRuns(global: typeof globalThis, keepers: Keepers): (copy: object, original: object) => void {
  const originals = new WeakMap<object, object>();
  const originalOf = WeakMap.prototype.get.bind(originals) as (regex: unknown) => object | undefined;
  /** Where the latest search for every match has got to. One that goes on from there is the same run. */
  let latest: { regex: unknown; text: string; lastIndex: unknown } | undefined;
  let isBusy = false;

  interception.intercept(global.RegExp.prototype, 'exec', {
    before({ receiver, args, boundary }) {
      const text = args[0];
      if (isBusy || typeof text !== 'string') return;
      isBusy = true;
      try {
        const original = originalOf(receiver);
        const regex = (original ?? receiver) as RegExp;
        const keep = keepers(sourceOf(regex), () => flagsOf(regex), boundary);
        if (!keep) return;
        const [isGlobal, isSticky] = [slots.isGlobal(regex), slots.isSticky(regex)];
        const { lastIndex } = regex;
        const start = (isGlobal || (isSticky && !original)) && typeof lastIndex === 'number' ? lastIndex : 0;
        const everyMatch = original !== undefined || (isGlobal && !isSticky);
        const goesOn = start > 0 && latest?.regex === receiver && latest?.text === text && latest?.lastIndex === start;
        if (!goesOn) keep(text, start, everyMatch);
        if (everyMatch) latest = { regex: receiver, text, lastIndex: undefined };
      } catch {
        // It is no regex, the stack is nearly full, or the recording has ended. None of that may stop the program.
      } finally {
        isBusy = false;
      }
    },
    after(_, { receiver }) {
      if (latest && latest.regex === receiver) latest.lastIndex = (receiver as RegExp).lastIndex;
    },
  });
  return WeakMap.prototype.set.bind(originals);
}

export = { watchRuns };
