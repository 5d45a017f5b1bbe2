import { once } from "node:events";
import { createServer, request } from "node:http";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import * as onExpress from "upshot/express";
import * as onFastify from "upshot/fastify";
import * as onHono from "upshot/hono";
import { afterAll } from "vitest";

const servers = [];
afterAll(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

export async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** Each host, with the little that tests need of its own API. */
export const hosts = {
  Hono: {
    ...onHono,
    create: () => new Hono(),
    setHeader: (app, name, value) => app.use((c, next) => (c.header(name, value), next())),
    echo: (app, path) => app.post(path, async (c) => c.json(await c.req.json())),
    nest: (app, prefix, fill) => {
      const inner = new Hono();
      fill(inner);
      app.route(prefix, inner);
    },
    start: (app) => listen(getRequestListener(app.fetch)),
  },
  Express: {
    ...onExpress,
    create: () => express(),
    setHeader: (app, name, value) => app.use((_, res, next) => (res.setHeader(name, value), next())),
    echo: (app, path) => app.post(path, express.json(), (req, res) => res.json(req.body)),
    nest: (app, prefix, fill) => {
      const inner = express.Router();
      fill(inner);
      app.use(prefix, inner);
    },
    start: listen,
  },
  Fastify: {
    ...onFastify,
    create: () => Fastify(),
    setHeader: (app, name, value) =>
      app.addHook("onRequest", async (_, reply) => void reply.header(name, value)),
    echo: (app, path) => app.register(async (plugin) => plugin.post(path, async (req) => req.body)),
    nest: (app, prefix, fill) => app.register(async (inner) => fill(inner), { prefix }),
    start: async (app) => listen((await app.ready()).routing),
  },
};

/** Sends exactly what it is given, where `fetch` would add headers and tidy the path. An array is sent in chunks. */
export async function send(
  url: string,
  line: string,
  { headers = {}, body = undefined, type = undefined } = {},
) {
  const [method, path] = line.split(" ");
  const outgoing = request(url, {
    method,
    path,
    headers: { ...(type && { "content-type": type }), ...headers },
  });
  if (Array.isArray(body)) body.forEach((chunk) => outgoing.write(chunk));
  outgoing.end(Array.isArray(body) ? undefined : body);
  const [response] = await once(outgoing, "response");
  const text = Buffer.concat(await response.toArray()).toString();
  const isJson = text && /json/.test(response.headers["content-type"]);
  return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(text) : text };
}
