/**
 * State that every loaded copy of the package has in common. The first to ask makes it, so importing has no effect.
 * The copies may be of different releases: what is kept under a name must keep its shape.
 */
/* @__NO_SIDE_EFFECTS__ */
export function shared<State extends object>(name: string, create: () => State): State {
  // Only this function writes under these symbols, and each name has one shape.
  const states = globalThis as Record<symbol, State | undefined>;
  return (states[Symbol.for(`upshot.${name}`)] ??= create());
}
