import type { Script } from '../../sources/js/script.js';

/** For what depends on a script's text alone, and so holds for every trace. */
export function oncePerScript<T>(compute: (script: Script) => T): (script: Script) => T {
  const known = new WeakMap<Script, T>();
  return (script) => {
    if (!known.has(script)) known.set(script, compute(script));
    return known.get(script)!;
  };
}
