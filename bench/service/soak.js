// A million mixed requests at the production example. Nothing may crash, and the heap may not grow.
import assert from "node:assert";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { verdict } from "../support.js";
import { startExample } from "./start.js";

const TOTAL = Number(process.env.REQUESTS ?? 1_000_000);
const { url, child, stop } = await startExample(["--expose-gc", "--import", "./bench/service/probe.js"]);
const agent = new Agent({ keepAlive: true });
const headers = { "content-type": "application/json" };

function send(method, path, status, body) {
  return new Promise((resolve, reject) => {
    request(url + path, { method, agent, headers }, (response) =>
      response.resume().on("end", () => resolve(response.statusCode)),
    )
      .on("error", reject)
      .end(body);
  }).then((got) => assert.equal(got, status, `${method} ${path}`));
}

function drop() {
  const outgoing = request(`${url}/orders`, {
    method: "POST",
    agent,
    headers: { ...headers, "content-length": 99 },
  });
  outgoing.on("error", () => {}).write("{", () => outgoing.destroy());
  return new Promise((resolve) => outgoing.on("close", resolve));
}

const times = (count, action) => Array(count).fill(action);
const MIX = [
  ...times(8, () => send("GET", "/orders/1", 200)),
  ...times(4, (n) => send("GET", `/orders/${n + 2}`, 404)),
  ...times(2, () => send("DELETE", "/orders/1", 500)),
  ...times(2, () => send("POST", "/orders", 400, "{")),
  ...times(2, () => send("POST", "/orders", 422, '{"item":1}')),
  (n) => send("GET", `/nowhere/${n}`, 404),
  drop,
];

let sent = 0;
async function heapAfter(count) {
  const client = async () => {
    while (sent < count) await MIX[sent % MIX.length](sent++);
  };
  await Promise.all(Array.from({ length: 32 }, client));
  child.send("heap");
  return (await once(child, "message"))[0] / 2 ** 20;
}

await send("POST", "/orders", 201, '{"item":"rice","quantity":1}');
const early = await heapAfter(TOTAL / 10);
const late = await heapAfter(TOTAL);
await stop();
verdict(
  `heap: ${early.toFixed(1)} MiB after ${TOTAL / 10} requests and ${late.toFixed(1)} MiB after ${TOTAL}, within 10%`,
  late <= early * 1.1,
);
