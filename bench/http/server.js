// node server.js <bare|upshot|handle|respond> <host> <peers.js>, or: node server.js orpc - <peers.js>
import { createServer } from "node:http";

const [form, host, peersFile] = process.argv.slice(2);
const { fill, listenerOf } = await import(`./${form}.js`);
// Every server loads them, so that their heaps are alike.
const peers = await import(peersFile);

const listeners = {
  async hono() {
    const app = new (await import("hono")).Hono();
    await fill(app, host, peers);
    return (await import("@hono/node-server")).getRequestListener(app.fetch);
  },
  async express() {
    // A mounted route's answers have no ETag, so the other forms are spared working one out.
    const app = (await import("express")).default().disable("etag");
    await fill(app, host, peers);
    return app;
  },
  async fastify() {
    const app = (await import("fastify")).default();
    await fill(app, host, peers);
    return (await app.ready()).routing;
  },
};

const server = createServer(listenerOf ? listenerOf(peers) : await listeners[host]());
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
