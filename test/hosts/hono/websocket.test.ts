import { on, once } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { serve, upgradeWebSocket } from "@hono/node-server";
import { Hono } from "hono";
import { err, ok } from "upshot";
import { websocket } from "upshot/hono";
import { bearer, reply } from "upshot/http";
import { expect, it, onTestFinished, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { NotFound } from "../../support/errors.js";
import { send } from "../../support/hosts.js";
import { eventually } from "../../support/process.js";

async function open(definition, headers = {}) {
  const events = [];
  const app = new Hono().get(
    "/rooms/:room",
    websocket(upgradeWebSocket, definition, { observe: (event) => events.push(event) }),
  );
  const server = serve({
    fetch: app.fetch,
    hostname: "127.0.0.1",
    port: 0,
    websocket: { server: new WebSocketServer({ noServer: true }) },
  });
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = new WebSocket(`${url}/rooms/a?since=1`, { headers });
  onTestFinished(() => void (client.on("error", () => {}).terminate(), server.close()));
  const frames = on(client, "message");
  const next = async () =>
    frames.next().then(({ value: [data, isBinary] }) => (isBinary ? [...data] : String(data)));
  return {
    url,
    client,
    events,
    next,
    opened: once(client, "open"),
    closed: new Promise((resolve) => client.on("close", resolve)),
  };
}

const guards = [bearer((token) => ok({ token }))];

it("lets a guard refuse the upgrade with its status", async () => {
  const { opened, events } = await open({ guards });
  await expect(opened).rejects.toThrow("401");
  expect(events).toMatchObject([{ method: "GET", route: "/rooms/:room", status: 401 }]);
});

it("answers 426 to a plain request", async () => {
  expect((await send((await open({})).url, "GET /rooms/a")).body).toMatchObject({
    status: 426,
    code: "UpgradeRequired",
  });
});

it("gives open and close the context, the params and the query", async () => {
  const close = vi.fn();
  const { client, next } = await open(
    { guards, open: ({ params, query, context }) => ok({ params, query, context }), close },
    { authorization: "Bearer t" },
  );
  expect(JSON.parse(await next())).toEqual({
    params: { room: "a" },
    query: { since: "1" },
    context: { token: "t" },
  });
  client.close(4000, "bye");
  await eventually(() =>
    expect(close.mock.calls).toMatchObject([[{ code: 4000, reason: "bye", context: { token: "t" } }]]),
  );
});

it("answers text and binary in order, even in a burst", async () => {
  const { client, next, opened } = await open({
    async *message({ data }) {
      if (data.length % 2) await turn();
      return ok(data);
    },
  });
  await opened;
  const sent = Array.from({ length: 300 }, (_, n) => (n % 3 ? "é".repeat(n) : [n % 256]));
  for (const data of sent) client.send(Array.isArray(data) ? Uint8Array.from(data) : data);
  expect(await Promise.all(sent.map(next))).toEqual(sent);
});

it("sends an Err as a problem, and stays open", async () => {
  const { client, next, opened, events } = await open({
    errors: { NotFound: { status: 404, expose: ["id"] } },
    message: ({ data }) =>
      data === "7" ? err(new NotFound({ id: 7 })).context("secret") : ok(reply.text("found")),
  });
  await opened;
  client.send("7");
  client.send("8");
  expect(JSON.parse(await next())).toEqual({
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: "there is no order 7",
    code: "NotFound",
    data: { id: 7 },
  });
  expect(await next()).toBe("found");
  expect(events.map(({ method, status }) => `${method} ${status}`)).toEqual(["GET 101", "WS 404", "WS 200"]);
});

it.each([
  [1011, "a throw", { message: () => JSON.parse("{") }, 1],
  [1011, "an unmapped Err", { message: () => err("odd") }, 1],
  [1009, "a message over the limit in bytes", { maxBytes: 3 }, 0],
  [1001, "silence", { idleMs: 100 }, 2],
])("closes with %d on %s", async (code, _name, definition, handled) => {
  const { client, opened, closed, events } = await open(
    definition.message ? definition : { ...definition, message: ok },
  );
  await opened;
  if (code === 1001) return expect(await closed).toBe(code);
  client.send("éé");
  client.send("a");
  expect([await closed, events.length - 1]).toEqual([code, handled]);
});
