// Whether this process is shutting down. `upshot/node` says so and `upshot/http` asks, and neither may import the other.

let draining = false;
const sockets = new Set<() => Promise<unknown>>();

export function isDraining(): boolean {
  return draining;
}

export function startDraining(): void {
  draining = true;
}

/** Has a long-lived connection closed in its own way at shutdown. The returned function withdraws it. */
export function closeOnDrain(close: () => Promise<unknown>): () => void {
  sockets.add(close);
  return () => void sockets.delete(close);
}

export function closeLongLived(): Promise<unknown> {
  return Promise.all([...sockets].map((close) => close()));
}
