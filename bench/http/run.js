// Requests a second on loopback, by wrk: a mounted route beside the bare host doing the same work.
import assert from "node:assert";
import { execFileSync } from "node:child_process";
import { machine, save, startServer, verdict } from "../support.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CASES = { success: ["/orders/7", 0.93], 404: ["/orders/8", 1.1] };

const wrk = (url, seconds) =>
  Number(/Requests\/sec:\s+([\d.]+)/.exec(execFileSync("wrk", ["-t1", "-c32", `-d${seconds}s`, url]))[1]);

const rates = {};
for (const host of process.env.HOSTS?.split(",") ?? ["hono", "express", "fastify"]) {
  for (const [name, [path, needed]] of Object.entries(CASES)) {
    const servers = await Promise.all(
      ["bare", "upshot"].map((form) => startServer(["bench/http/server.js", host, form])),
    );
    const urls = servers.map(({ url }) => url + path);
    const answers = await Promise.all(
      urls.map((url) => fetch(url).then(async (response) => [response.status, await response.text()])),
    );
    assert.deepEqual(answers[1], answers[0]);

    // The two take turns and the best round counts, since other load only ever slows one.
    urls.forEach((url) => wrk(url, 1));
    const rounds = Array.from({ length: ROUNDS }, () => urls.map((url) => wrk(url, 2)));
    const [bare, upshot] = urls.map((_, index) =>
      Math.round(Math.max(...rounds.map((round) => round[index]))),
    );
    await Promise.all(servers.map(({ stop }) => stop()));
    rates[`${host} ${name}`] = { bare, upshot };
    verdict(
      `${host}, ${name}: ${upshot} against ${bare} a second, ${(upshot / bare).toFixed(2)} times, needs ${needed}`,
      upshot / bare >= needed,
    );
  }
}
save("http", { machine, rates });
