// reply.events on loopback: its rate beside Hono's own streamSSE, and the server's heap under slow and vanishing readers.
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { machine, median, save, startServer, verdict } from "../support.js";

const OVER_STREAM_SSE = 0.9;
/** Flat is within this many MiB of the first reading. A byte kept for each event would be one. */
const FLAT_MIB = 1;

const open = async (url) => (await once(get(url, { agent: false }), "response"))[0];

/** Reads a stream to its end, and tells `onChunk` how many items have come. */
async function read(url, expected, onChunk = () => {}) {
  let count = 0;
  for await (const chunk of await open(url)) {
    for (let at = chunk.indexOf("{"); at >= 0; at = chunk.indexOf("{", at + 1)) count++;
    await onChunk(count);
  }
  if (count !== expected) throw new Error(`${url} gave ${count} items`);
}

async function stateOf({ child }) {
  child.send("state");
  return (await once(child, "message"))[0];
}

async function rateOf(url, count = 100_000) {
  const start = performance.now();
  await read(`${url}/${count}`, count);
  return (count / (performance.now() - start)) * 1000;
}

/** The reader stalls after each 100,000 events, so the server's buffers are full whenever its heap is read. */
async function slowReader(server) {
  const readings = [];
  await read(`${server.url}/events/1000000`, 1_000_000, async (count) => {
    if (count < (readings.length + 1) * 100_000) return;
    await sleep(500);
    readings.push((await stateOf(server)).mib);
  });
  return readings;
}

async function abandoned(server) {
  async function abandon() {
    const response = await open(`${server.url}/events/-3`);
    await once(response, "data");
    response.destroy();
  }
  const readings = [];
  // The first 2,000 warm the server up.
  for (let batch = 0; batch < 6; batch++) {
    for (let done = 0; done < 2000; done += 20) await Promise.all(Array.from({ length: 20 }, abandon));
    await sleep(200);
    const state = await stateOf(server);
    if (state.open > 0) throw new Error(`${state.open} sources are still open`);
    readings.push(state.mib);
  }
  return readings;
}

const figures = { machine };
for (const host of ["hono", "fastify", "express"]) {
  const server = await startServer(["--expose-gc", "bench/streams/server.js", host]);
  if (host === "hono") {
    const rounds = [];
    for (let round = 0; round < 6; round++) {
      rounds.push([await rateOf(`${server.url}/events`), await rateOf(`${server.url}/native`)]);
    }
    const ratio = median(rounds.slice(1).map(([ours, native]) => ours / native));
    figures.rate = { ours: median(rounds.map(([ours]) => ours)), ratio };
    verdict(
      `${Math.round(figures.rate.ours)} events a second, ${ratio.toFixed(2)} times streamSSE, needs ${OVER_STREAM_SSE}`,
      ratio >= OVER_STREAM_SSE,
    );
  }
  for (const [name, measure] of Object.entries({
    "1,000,000 events to a slow reader": slowReader,
    "10,000 abandoned streams": abandoned,
  })) {
    const readings = (figures[`${host}, ${name}`] = await measure(server));
    const [first, most] = [readings[0], Math.max(...readings)];
    verdict(
      `${host}, ${name}: ${first.toFixed(1)} MiB at first, at most ${most.toFixed(1)}`,
      most - first <= FLAT_MIB,
    );
  }
  await server.stop();
}
save("streams", figures);
