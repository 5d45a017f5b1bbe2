// Serves each app on loopback, and prints what its clients got.
import { once } from "node:events";
import { type RequestListener, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import * as onExpress from "./express-app.js";
import * as onTypeBox from "./fastify-typebox-app.js";
import * as onZod from "./fastify-zod-app.js";
import * as onHono from "./hono-app.js";
import * as onOpenApi from "./openapi-app.js";

async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function call(listener: RequestListener) {
  const url = await listen(listener);
  const answers = [];
  for (const [item, quantity] of [
    ["figs", 2],
    ["figs", 9],
    ["plums", 1],
    ["bug", 1],
  ]) {
    const init = { method: "POST", headers: { "content-type": "application/json" } };
    const response = await fetch(`${url}/orders/${item}`, { ...init, body: JSON.stringify({ quantity }) });
    answers.push([response.status, await response.text()]);
  }
  return answers;
}

await Promise.all([onZod.app.ready(), onTypeBox.app.ready()]);
const hono = getRequestListener(onHono.app.fetch);
const answers = {
  hc: await onHono.callHono(await listen(hono)),
  hono: await call(hono),
  openapi: await call(getRequestListener(onOpenApi.app.fetch)),
  zod: await call(onZod.app.routing),
  typebox: await call(onTypeBox.app.routing),
  express: await call(onExpress.app.set("env", "test")),
};
console.log(JSON.stringify(answers));
