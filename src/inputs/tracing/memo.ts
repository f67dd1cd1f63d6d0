import type { Script } from '../../sources/js/script.js';

/** For what depends on a script's text alone, and so holds for every trace. */
export function oncePerScript<T>(compute: (script: Script) => T): (script: Script) => T {
  const known = new WeakMap<Script, T>();
  return (script) => keptIn(known, script, () => compute(script));
}

export function keptIn<Key, T>(
  map: Pick<Map<Key, T>, 'has' | 'get'> & { set(key: Key, value: T): unknown },
  key: Key,
  compute: () => T,
): T {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key)!;
}
