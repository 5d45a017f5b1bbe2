// Whether this process is shutting down. `upshot/node` says so and `upshot/http` asks, and neither may import the other.
import { shared } from "./shared.js";

interface Shutdown {
  isDraining: boolean;
  /** Whether the long-lived connections have been told to close. */
  isClosing: boolean;
  readonly closers: Set<() => Promise<unknown>>;
}

const shutdown = shared<Shutdown>("draining", () => ({
  isDraining: false,
  isClosing: false,
  closers: new Set(),
}));

export function isDraining(): boolean {
  return shutdown().isDraining;
}

export function startDraining(): void {
  shutdown().isDraining = true;
}

/** Has a long-lived connection closed in its own way at shutdown. The returned function withdraws it. */
export function closeOnDrain(close: () => Promise<unknown>): () => void {
  const { closers, isClosing } = shutdown();
  closers.add(close);
  // A request that was in flight may open one after the others have closed.
  if (isClosing) void Promise.resolve().then(close);
  return () => {
    closers.delete(close);
  };
}

export function closeLongLived(): Promise<unknown> {
  shutdown().isClosing = true;
  return Promise.all([...shutdown().closers].map((close) => close()));
}
