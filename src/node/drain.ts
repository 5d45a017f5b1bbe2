/// <reference types="node" preserve="true" />
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Server, Socket } from "node:net";
import { setImmediate as endOfTurn, setTimeout as sleep } from "node:timers/promises";
import { peek } from "../errors/unknown-value.js";
import { closeLongLived } from "../lifecycle/draining.js";
import { watchQueue } from "./accept-queue.js";

/** A server of `node:http` or `node:https`, which is what Hono's `serve`, Express's `listen` and `fastify.server` give. */
export interface Drainable extends Server {
  closeIdleConnections?(): void;
}

/** A client may have a request on its way down a connection that looks idle, so none is closed for this long. */
const LINGER_MS = 250;
const SWEEP_MS = 25;

/** Watches a server's connections from now on, and gives the way to end them: gently, and by force. */
export function watch(server: Drainable): { drain(): Promise<void>; force(): number } {
  const sockets = new Set<Socket>();
  const lastResponses = new WeakMap<Socket, ServerResponse>();
  let isClosing = false;

  function track(socket: Socket): void {
    if (sockets.has(socket)) return;
    sockets.add(socket);
    socket.once("close", () => sockets.delete(socket));
  }
  server.on("connection", track).on("secureConnection", track);
  const stopListening = watchQueue(server, track);
  server.prependListener("request", ({ socket }: IncomingMessage, response: ServerResponse) => {
    track(socket);
    lastResponses.set(socket, response);
    if (isClosing) closeAfter(response);
  });

  return {
    async drain(): Promise<void> {
      const closed = new Promise<true>((resolve) => server.once("close", () => resolve(true)));
      await stopListening();
      // Not sooner: a client that is told to close connects again, and must be refused, not queued.
      isClosing = true;
      for (const socket of sockets) closeAfter(lastResponses.get(socket));
      const pause = (ms: number): Promise<boolean> =>
        Promise.race([closed, sleep(ms, false, { ref: false })]);
      let mayCloseUpgraded = false;
      void closeLongLived().then(() => {
        mayCloseUpgraded = true;
      });

      for (let ms = LINGER_MS; !(await pause(ms)); ms = SWEEP_MS) {
        // To Node, a connection is idle once its response has ended, although a slow client may have most of it to read.
        if ([...sockets].every((socket) => socket.writableLength === 0)) server.closeIdleConnections?.();
        // Node counts as busy a connection that never spoke, and one that left HTTP and with it its parser.
        for (const socket of sockets) {
          if (socket.bytesRead === 0 || (mayCloseUpgraded && peek(socket, "parser") === null)) {
            socket.destroySoon();
          }
        }
      }
      // The server closes before its last sockets say that they have, and only then do their streams start to clean up.
      await Promise.all(
        [...sockets].map((socket) => new Promise((resolve) => socket.once("close", resolve))),
      );
      await endOfTurn();
    },

    force(): number {
      for (const socket of sockets) socket.destroy();
      return sockets.size;
    },
  };
}

/** Tells the client to send no more down this connection. */
function closeAfter(response: ServerResponse | undefined): void {
  if (response && !response.headersSent) response.shouldKeepAlive = false;
}
