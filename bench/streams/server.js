// node --expose-gc server.js <host>. It streams /events/:count, and tells its heap and its open sources when asked.
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { streamSSE } from "hono/streaming";
import { ok } from "upshot";
import { reply, route } from "upshot/http";

const host = process.argv[2];
const itemOf = (index) => ({ index, word: "a word of the answer, which the client shows at once" });
let open = 0;

async function* items(count, signal) {
  open++;
  try {
    for (let index = 0; index < Math.abs(count); index++) yield ok(itemOf(index));
    // A negative count asks for a stream that then goes quiet.
    if (count < 0 && !signal.aborted) {
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
    }
  } finally {
    open--;
  }
}

const app = { hono: () => new Hono(), express, fastify: Fastify }[host]();
(await import(`upshot/${host}`)).mount(app, [
  route("GET /events/:count", {
    handler: ({ params, signal }) => ok(reply.events(items(Number(params.count), signal))),
  }),
]);
if (host === "hono") {
  app.get("/native/:count", (c) =>
    streamSSE(c, async (stream) => {
      const count = Number(c.req.param("count"));
      for (let index = 0; index < count; index++) {
        await stream.writeSSE({ data: JSON.stringify(itemOf(index)) });
      }
    }),
  );
}

process.on("message", () => {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  process.send({ mib: (heapUsed + arrayBuffers) / 2 ** 20, open });
});

const listeners = {
  hono: () => getRequestListener(app.fetch),
  express: () => app,
  fastify: async () => (await app.ready()).routing,
};
const server = createServer(await listeners[host]());
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
