/** What `make` gives for this key. It is asked once, and `known` keeps its answer. */
export function remember<Key extends object, Value>(
  known: WeakMap<Key, Value>,
  key: Key,
  make: (key: Key) => NonNullable<Value>,
): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make(key)));
  return value;
}
