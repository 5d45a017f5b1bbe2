// Requests a second on loopback, by wrk: mounted routes, `handle` and `respond` beside the bare host doing the same work, and the
// routes beside oRPC. HOSTS, CASES and ROUNDS narrow a run.
import assert from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { machine, median, save, startServer, verdict } from "../support.js";
import { requests } from "./work.js";

const OVER_BARE = 0.9;
const OVER_ORPC = { param: 1.8, small: 1.8 };
const HANDLED = ["param", "small", "rows", "models", "dropped", "missing"];
/** A mounted route has no response schema of Fastify's. */
const NOT_MOUNTED = ["dropped"];
const ROUNDS = Number(process.env.ROUNDS ?? 11);
const FOLDER = resolve("reports/bench/peers");

/** What only this benchmark needs is installed beside its reports. */
function installPeers() {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "module" }');
  const names = ["@orpc/server@1", "@orpc/openapi@1", "multer@2", "@fastify/multipart@9", "sequelize@6"];
  execFileSync("npm", ["install", "--prefer-offline", "--loglevel=error", ...names], { cwd: FOLDER });
  const source = `
    export { os } from "@orpc/server";
    export { OpenAPIHandler } from "@orpc/openapi/node";
    export { default as multer } from "multer";
    export { default as multipart } from "@fastify/multipart";
    export { Sequelize } from "sequelize";`;
  writeFileSync(`${FOLDER}/peers.js`, source);
  return `${FOLDER}/peers.js`;
}

/** Gives a function that loads a server with this request for a second, and tells its rate. */
function loadOf({ path, method = "GET", headers = {}, body, connections = 32 }) {
  writeFileSync(`${FOLDER}/body`, body ?? "");
  const lua = [
    `wrk.method = "${method}"`,
    body ? `wrk.body = io.open("${FOLDER}/body", "rb"):read("*a")` : "",
  ];
  writeFileSync(`${FOLDER}/request.lua`, lua.join("\n"));
  const args = ["-t1", `-c${connections}`, "-d1s", "-s", `${FOLDER}/request.lua`];
  args.push(...Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]));
  return ({ url }) => Number(/Requests\/sec:\s+([\d.]+)/.exec(execFileSync("wrk", [...args, url + path]))[1]);
}

async function answerOf({ url }, { path, ...init }) {
  const response = await fetch(url + path, { ...init, headers: { ...init.headers, connection: "close" } });
  return [response.status, await response.text()];
}

const peers = installPeers();
const chosen = (variable, all) => process.env[variable]?.split(",") ?? all;
const cases = requests();
const rates = {};

function formsOf(name) {
  return [
    "bare",
    ...(NOT_MOUNTED.includes(name) ? [] : ["upshot"]),
    ...(name in OVER_ORPC ? ["orpc"] : []),
    ...(HANDLED.includes(name) ? ["handle", "respond"] : []),
  ];
}

for (const host of chosen("HOSTS", ["hono", "fastify", "express"])) {
  const names = Object.keys(cases).filter((name) => (cases[name].onlyOn ?? host) === host);
  // One server of each form takes all the requests, as a real one does.
  const servers = {};
  for (const form of new Set(names.flatMap(formsOf))) {
    servers[form] = await startServer(["bench/http/server.js", form, host, peers]);
  }
  for (const name of names) {
    formsOf(name)
      .map((form) => servers[form])
      .forEach(loadOf(cases[name]));
  }

  for (const name of chosen("CASES", names).filter((each) => names.includes(each))) {
    const forms = formsOf(name);
    const answers = await Promise.all(forms.map((form) => answerOf(servers[form], cases[name])));
    for (const answer of answers) assert.deepEqual(answer, answers[0]);
    assert.equal(answers[0][0], name === "missing" ? 404 : 200);

    // They take turns, so that each round's ratio is of rates from the same moment. The first round warms up.
    const load = loadOf(cases[name]);
    const round = () => Object.fromEntries(forms.map((form) => [form, load(servers[form])]));
    const rounds = Array.from({ length: ROUNDS + 1 }, round).slice(1);
    for (const each of forms.filter((form) => form !== "bare")) {
      const [form, other, needed] =
        each === "orpc" ? ["upshot", each, OVER_ORPC[name]] : [each, "bare", OVER_BARE];
      const rate = Math.round(median(rounds.map((rates) => rates[form])));
      const ratio = median(rounds.map((rates) => rates[form] / rates[other]));
      rates[`${host} ${name} ${form} ${other}`] = { rate, ratio };
      verdict(
        `${host}, ${name}: ${form} ${rate} a second, ${ratio.toFixed(2)} times ${other}, needs ${needed}`,
        ratio >= needed,
      );
    }
  }
  await Promise.all(Object.values(servers).map(({ stop }) => stop()));
}
save("http", { machine, rates });
