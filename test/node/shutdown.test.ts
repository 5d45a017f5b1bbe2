import { once } from "node:events";
import { get } from "node:http";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { WebSocket } from "ws";
import { send } from "../support/hosts.js";
import { eventually, startService } from "../support/process.js";

async function start(options = {}) {
  const service = await startService(["test/node/fixtures/server.js"], { OPTIONS: JSON.stringify(options) });
  const says = (text) => eventually(() => expect(service.output()).toContain(text));
  const signal = (name = "SIGTERM") => (service.child.kill(name), says("signalled"));
  return {
    ...service,
    says,
    signal,
    port: Number(new URL(service.url).port),
    release: () => service.child.stdin.write("go"),
  };
}

it.each(["SIGTERM", "SIGINT"])(
  "on %s stops accepting, finishes what is in flight, and then closes",
  async (name) => {
    const { url, port, says, signal, release, exited, output } = await start();
    const held = send(url, "GET /hold");
    await says("holding");
    await signal(name);
    await expect(once(connect(port, "127.0.0.1"), "connect")).rejects.toThrow("ECONNREFUSED");
    expect(output()).not.toContain("closed");
    release();
    expect(await held).toMatchObject({ status: 200, body: "finished", headers: { connection: "close" } });
    expect([await exited, output()]).toEqual([0, expect.stringContaining("closed")]);
  },
);

it("closes idle and silent connections, and WebSockets once their messages are answered", async () => {
  const { url, port, says, signal, release, exited } = await start();
  await send(url, "GET /livez");
  await once(connect(port, "127.0.0.1").resume(), "connect");
  const [ours, plain] = ["ws", "plain"].map((path) => new WebSocket(`${url}/${path}`));
  await Promise.all([once(ours, "open"), once(plain, "open")]);
  ours.send("work");
  await says("holding");
  await signal();
  const events = Promise.all([once(ours, "message"), once(ours, "close")]);
  release();
  const [[answer], [code]] = await events;
  expect([String(answer), code, await exited]).toEqual(["finished", 1001, 0]);
});

it("lets a slow client read a large answer to its end", async () => {
  const { url, signal, exited } = await start();
  const [response] = await once(get(`${url}/large`), "response");
  await signal();
  await sleep(600);
  expect([Buffer.concat(await response.toArray()).length, await exited]).toEqual([30e6, 0]);
});

it("fails readiness, and not liveness, once draining starts", async () => {
  const { url, signal } = await start({ graceMs: 60_000 });
  expect((await send(url, "GET /readyz")).status).toBe(200);
  await signal();
  expect(await send(url, "GET /readyz")).toMatchObject({
    status: 503,
    body: { data: { failing: ["draining"] } },
  });
  expect((await send(url, "GET /livez")).status).toBe(200);
});

it.each([
  ["after drainMs", 50],
  ["on a second signal", 600_000],
])("cuts what is left %s, still closes, and exits 1", async (_name, drainMs) => {
  const { url, child, says, signal, exited, output } = await start({ drainMs });
  const held = send(url, "GET /hold").catch((error) => error.code);
  await says("holding");
  await signal();
  const insist = drainMs > 50 && setInterval(() => child.kill("SIGINT"), 200);
  expect(await held).toBe("ECONNRESET");
  clearInterval(insist);
  expect([await exited, output()]).toEqual([
    1,
    expect.stringMatching(/shutdown cut 1 connection that[^]*closed/),
  ]);
});

it("reports an Err from onClose, and exits 1", async () => {
  const { child, exited, output } = await start({ fails: true });
  child.kill();
  expect([await exited, output()]).toEqual([
    1,
    expect.stringContaining("Error: onClose failed\n\nCaused by:\n    disk full"),
  ]);
});
