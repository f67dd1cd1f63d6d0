export function keptIn<Key, T>(
  map: Pick<Map<Key, T>, 'has' | 'get'> & { set(key: Key, value: T): unknown },
  key: Key,
  compute: () => T,
): T {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key)!;
}
