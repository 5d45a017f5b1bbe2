/// <reference types="node" preserve="true" />
import type { IncomingMessage, ServerResponse } from "node:http";
import { Server, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { peek } from "../errors/unknown-value.js";
import { closeLongLived } from "../lifecycle/draining.js";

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
  const latest = new WeakMap<Socket, ServerResponse>();
  let isClosing = false;

  function track(socket: Socket): void {
    if (sockets.has(socket)) return;
    sockets.add(socket.once("close", () => sockets.delete(socket)));
  }
  server.on("connection", track).on("secureConnection", track);
  server.prependListener("request", ({ socket }: IncomingMessage, response: ServerResponse) => {
    track(socket);
    latest.set(socket, response);
    if (isClosing) makeLast(response);
  });

  return {
    async drain(): Promise<void> {
      isClosing = true;
      for (const socket of sockets) makeLast(latest.get(socket));
      // An HTTP server's own `close` would drop the idle connections at once.
      const closed = new Promise<true>((resolve) => Server.prototype.close.call(server, () => resolve(true)));
      const pause = (ms: number): Promise<boolean> =>
        Promise.race([closed, sleep(ms, false, { ref: false })]);
      let mayCloseUpgraded = false;
      void closeLongLived().then(() => (mayCloseUpgraded = true));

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
    },

    force(): number {
      for (const socket of sockets) socket.destroy();
      return sockets.size;
    },
  };
}

/** Tells the client to send no more down this connection. */
function makeLast(response: ServerResponse | undefined): void {
  if (response && !response.headersSent) response.shouldKeepAlive = false;
}
