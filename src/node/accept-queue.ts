// Closing a listening socket resets the connections that wait in the kernel's queue. Node accepts only one of them in
// each turn of the event loop, so a busy server has many.
import { Server, type Socket } from "node:net";
import { setImmediate as endOfTurn } from "node:timers/promises";

/** A client that has just been answered is back within this long, if it is coming. */
const QUIET_MS = 20;
/** A turn of the event loop that takes longer than this has done some work. */
const IDLE_TURN_MS = 1;
/** Steady traffic is never quiet, so after this long an empty queue is enough. */
const PATIENCE_MS = 250;
/** More than Linux queues. Past this, connections are coming faster than they can be accepted. */
const MAX_HELD = 5000;

/** Gives the way to stop a server listening once its queue is empty. `onAccept` gets each connection from the queue. */
export function watchQueue(server: Server, onAccept: (socket: Socket) => void): () => Promise<void> {
  let isBusyTurn = false;

  function markBusy(): void {
    if (isBusyTurn) return;
    isBusyTurn = true;
    setImmediate(() => {
      isBusyTurn = false;
    });
  }
  server.on("connection", markBusy).on("request", markBusy);

  return async function stopListening() {
    // Node's own type for a listener is `Function`.
    const listeners = server.rawListeners("connection") as ((socket: Socket) => void)[];
    // These are served only afterwards: a client that is answered connects again, and the queue would never empty.
    const held: Socket[] = [];

    function hold(socket: Socket): void {
      // A client that hangs up while it is held has lost nothing.
      socket.on("error", () => undefined);
      held.push(socket);
      onAccept(socket);
    }
    server.removeAllListeners("connection").on("connection", hold);

    const mayHaveQueue = isBusyTurn;
    await endOfTurn();
    if (mayHaveQueue || held.length > 0) await untilNoMoreCome(held);
    // An HTTP server's own `close` would drop the idle connections at once.
    Server.prototype.close.call(server);

    server.off("connection", hold);
    for (const listener of listeners) server.on("connection", listener);
    for (const socket of held) {
      if (!socket.destroyed) server.emit("connection", socket);
    }
  };
}

async function untilNoMoreCome(held: readonly Socket[]): Promise<void> {
  const startedAt = performance.now();
  let quietSince = startedAt;
  let emptyTurns = 0;
  while (held.length < MAX_HELD) {
    const countBefore = held.length;
    const turnStartedAt = performance.now();
    await endOfTurn();
    const now = performance.now();

    const wasEmpty = held.length === countBefore;
    emptyTurns = wasEmpty ? emptyTurns + 1 : 0;
    // The queue is looked at when a turn starts, so it may have filled again during a long one.
    if (!wasEmpty || now - turnStartedAt > IDLE_TURN_MS) quietSince = now;

    if (now - quietSince > QUIET_MS) return;
    if (now - startedAt > PATIENCE_MS && emptyTurns >= 2) return;
  }
}
