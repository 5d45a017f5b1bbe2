/**
 * Returns a getter for state that every loaded copy of the package has in common. The first call of such a getter makes
 * the state, so importing writes nothing to `globalThis`.
 * The copies may be of different releases: what is kept under a name must keep its shape.
 */
/* @__NO_SIDE_EFFECTS__ */
export function shared<State extends object>(name: string, create: () => State): () => State {
  // Only this function writes under these symbols, and each name has one shape.
  const states = globalThis as Record<symbol, State | undefined>;
  const key = Symbol.for(`upshot.${name}`);
  return () => (states[key] ??= create());
}
