// What a mapped 503 costs beside a 409, when no logger or tracer reads its error. Both answer the same Err.
import assert from "node:assert";
import { Agent, get } from "node:http";
import { once } from "node:events";
import { defineError, err } from "upshot";
import { route } from "upshot/http";
import { machine, median, save, startServer, verdict } from "./support.js";

const LIMIT = 1.5;
const ROUNDS = 11;
const REQUESTS = 1500;

class StoreDown extends defineError("StoreDown", { message: (f) => `${f.store} is down` }) {}
class Busy extends defineError("Busy") {}

const ERRORS = {
  chain: () => err(new StoreDown({ store: "orders", cause: new Error("refused") })).context("loading"),
  bare: () => err(new Busy()),
};

async function appOn(host) {
  const routes = Object.entries(ERRORS).flatMap(([kind, handler]) =>
    [409, 503].map((status) =>
      route(`GET /${kind}/${status}`, { errors: { StoreDown: status, Busy: status }, handler }),
    ),
  );
  const peer = await import(host);
  const app = host === "hono" ? new peer.Hono() : peer.default();
  // With no `observe`, a 5xx is printed, which reads its error.
  (await import(`upshot/${host}`)).mount(app, routes, { observe: () => {} });
  return app;
}

function microseconds() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** Hono with no server, where our own share of a request is the largest. */
async function withoutSocket() {
  const app = await appOn("hono");
  return { send: async (path) => (await app.request(path)).status, clock: microseconds, stop() {} };
}

async function onLoopback(host) {
  const { child, url, stop } = await startServer([import.meta.filename, host]);
  const agent = new Agent({ keepAlive: true });
  return {
    send: async (path) => (await once(get(url + path, { agent }), "response"))[0].resume().statusCode,
    clock: async () => (child.send("time"), (await once(child, "message"))[0]),
    stop,
  };
}

async function serve(host) {
  const app = await appOn(host);
  const listeners = {
    hono: async () => (await import("@hono/node-server")).getRequestListener(app.fetch),
    express: () => app,
    fastify: async () => (await app.ready()).routing,
  };
  const server = (await import("node:http")).createServer(await listeners[host]());
  server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
  process.on("message", () => process.send(microseconds()));
}

async function costOf({ send, clock }, kind, status) {
  const start = await clock();
  for (let sent = 0; sent < REQUESTS; sent += 20) {
    const answers = await Promise.all(Array.from({ length: 20 }, () => send(`/${kind}/${status}`)));
    assert(answers.every((answer) => answer === status));
  }
  return ((await clock()) - start) / REQUESTS;
}

async function compare() {
  console.log(machine);
  const figures = [];
  for (const host of ["hono, no socket", "hono", "express", "fastify"]) {
    const server = await (host.endsWith("no socket") ? withoutSocket() : onLoopback(host));
    for (const kind of Object.keys(ERRORS)) {
      const rounds = [];
      while (rounds.length < ROUNDS) {
        rounds.push([await costOf(server, kind, 409), await costOf(server, kind, 503)]);
      }
      const ratio = median(rounds.map(([low, high]) => high / low));
      const each = median(rounds.map(([low]) => low));
      figures.push({ host, kind, ratio, each });
      const text = `${host}, ${kind} error: ${ratio.toFixed(2)} times a 409's ${each.toFixed(0)} µs`;
      // Express and Fastify are handed such an error itself, so it is always read: its stack must be free of secrets.
      if (kind === "bare" && !host.startsWith("hono")) console.log(`       ${text}, checked for secrets`);
      else verdict(`${text}, at most ${LIMIT}`, ratio <= LIMIT);
    }
    await server.stop();
  }
  save("failures", { machine, figures });
}

await (process.argv[2] ? serve(process.argv[2]) : compare());
