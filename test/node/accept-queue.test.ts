import { once } from "node:events";
import { Agent, request } from "node:http";
import { connect } from "node:net";
import { expect, it } from "vitest";
import { eventually, startService } from "../support/process.js";

/** Sends a request on a connection of its own. The answer is its body's length, or the code of what went wrong. */
function post(url, body = "", agent = false) {
  const sent = request(url, { method: "POST", agent });
  const answer = once(sent.end(body), "response")
    .then(async ([response]) => String(await response.toArray()))
    .catch((error) => error.code);
  return { sent, answer, connected: () => once(sent, "socket").then(([socket]) => once(socket, "connect")) };
}

async function startBlocked() {
  const service = await startService(["test/node/fixtures/busy-server.js"]);
  const blocking = post(`${service.url}/block`).answer;
  await eventually(() => expect(service.output()).toContain("blocking"));
  async function signalAndUnblock() {
    service.child.kill("SIGTERM");
    service.child.stdin.write("x");
    expect(await blocking).toBe("0");
  }
  return { ...service, signalAndUnblock };
}

it("answers the connections that were queued when the signal came", async () => {
  const { url, exited, signalAndUnblock } = await startBlocked();
  const lengths = Array.from({ length: 40 }, (_, n) => n * 5000);
  const queued = lengths.map((length) => post(url, "x".repeat(length)));
  await Promise.all(queued.map(({ connected }) => connected()));
  await signalAndUnblock();
  expect(await Promise.all(queued.map(({ answer }) => answer))).toEqual(lengths.map(String));
  expect(await exited).toBe(0);
});

it("ends well although queued clients have hung up or never speak", async () => {
  const { url, exited, signalAndUnblock } = await startBlocked();
  const sockets = Array.from({ length: 9 }, () => connect(Number(new URL(url).port), "127.0.0.1").resume());
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  for (const socket of sockets.slice(0, 3)) socket.resetAndDestroy();
  for (const socket of sockets.slice(3, 6)) socket.end();
  await signalAndUnblock();
  expect(await exited).toBe(0);
});

it("refuses busy keep-alive clients at the end, and resets no connection that it has served", async () => {
  const { url, child, exited } = await startService(["test/node/fixtures/busy-server.js"]);
  const agent = new Agent({ keepAlive: true });
  let answered = 0;
  async function client() {
    for (;;) {
      const call = post(url, "", agent);
      const answer = await call.answer;
      // The kernel resets a client that connects in the very moment that the server stops listening.
      if (answer === "ECONNRESET" && !call.sent.reusedSocket) continue;
      if (answer !== "0") return answer;
      if (++answered === 200) child.kill("SIGTERM");
    }
  }
  expect(new Set(await Promise.all(Array.from({ length: 30 }, client)))).toEqual(new Set(["ECONNREFUSED"]));
  expect(await exited).toBe(0);
});
