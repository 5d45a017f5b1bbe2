// Metro's bundles under React Native's stock preset, with its own fetch, URLSearchParams and AbortController.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeAll, describe, expect, it } from "vitest";
import { hosts } from "../support/hosts.js";
import { exec, project, write } from "../support/packed.js";
import { ANSWERS, service, sourceOf } from "./lowered/service.js";

const NODE_24 = `node-${process.platform}-${process.arch}`;
const BINARIES = process.platform === "darwin" ? "osx-bin" : "linux64-bin";

/** What one version of Hermes or another lacks. */
const WITHOUT = `delete globalThis.AggregateError;
  globalThis.Symbol = new Proxy(function () {}, ((symbol) => ({
    get: (_, key) => (key === "asyncIterator" ? undefined : symbol[key]),
    apply: (_, __, args) => symbol(...args),
  }))(Symbol));`;

let url;
beforeAll(async () => void (url = await hosts.Hono.start(service())));

function bundleWith(version, ...others) {
  const packages = ["react-native", "@react-native/metro-config", "@react-native/babel-preset"];
  const folder = project(
    ...packages.map((name) => `${name}@${version}`),
    "@babel/core@7",
    "@babel/runtime@7",
    `${NODE_24}@24`,
    ...others,
  );
  write(folder, {
    "package.json": '{ "name": "app" }',
    "babel.config.js": 'module.exports = { presets: ["module:@react-native/babel-preset"] };',
    "metro.config.js": `const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");
      module.exports = mergeConfig(getDefaultConfig(__dirname), { cacheStores: [], resolver: { useWatchman: false } });`,
    "checks.ts": sourceOf("checks.ts"),
    "index.js": `import "react-native/Libraries/Core/setUpXHR";
      import { runChecks } from "./checks";
      runChecks("${url}").then((answers) => print(JSON.stringify(answers)));`,
  });
  const metro = [
    "node_modules/metro/src/cli.js",
    "build",
    "index.js",
    "--out",
    "bundle.js",
    "--platform",
    "ios",
    "--minify",
  ];
  expect(exec(join(folder, "node_modules", NODE_24, "bin/node"), metro, folder)).toMatchObject({ status: 0 });
  return { folder, code: sourceOf("native-modules.js") + readFileSync(join(folder, "bundle.js"), "utf8") };
}

/** Runs a bundle in a realm that has the language and timers, and nothing else. It gives what was sent and received too. */
function runOnV8(code) {
  const exchanges = {};
  async function exchange({ url, ...init }, callback) {
    const response = await fetch(url, init);
    const bytes = Buffer.from(await response.arrayBuffer());
    const body = { size: bytes.length, text: bytes.toString(), base64: bytes.toString("base64") };
    const answer = { status: response.status, headers: Object.fromEntries(response.headers), ...body };
    exchanges[JSON.stringify({ method: init.method, url, headers: init.headers, body: init.body })] = answer;
    callback(answer);
  }
  return new Promise((resolve) => {
    const print = (text) => resolve({ answers: JSON.parse(text), exchanges });
    runInNewContext(WITHOUT + code, { exchange, print, setTimeout, clearTimeout, setImmediate });
  });
}

describe("React Native 0.89", () => {
  let folder, code;
  beforeAll(() => void ({ folder, code } = bundleWith("0.89")));

  it("compiles the bundle with its hermes-compiler", () => {
    const hermesc = join(folder, "node_modules/hermes-compiler/hermesc", BINARIES, "hermesc");
    expect(exec(hermesc, ["-w", "-O", "-emit-binary", "-out", "bundle.hbc", "bundle.js"], folder)).toEqual({
      status: 0,
      output: "",
    });
  });

  // No build of its Hermes that can run a program is on the registry.
  it("runs the bundle on V8, without what Hermes may lack", async () => {
    expect((await runOnV8(code)).answers).toEqual(ANSWERS);
  });
});

describe("React Native 0.79", () => {
  it("runs the bundle on Hermes 0.12, which has no network and is given the service's answers from a run on V8", async () => {
    const { folder, code } = bundleWith("0.79", "hermes-engine-cli@0.12");
    const { answers, exchanges } = await runOnV8(code);
    expect(answers).toEqual(ANSWERS);

    // React Native's clearTimeout ignores what is no timer, as the web's does. That of Hermes's shell throws.
    const replay = `clearTimeout = ((clear) => (id) => id === undefined || clear(id))(clearTimeout);
      var exchanges = ${JSON.stringify(exchanges)};
      function exchange(request, callback) { setTimeout(callback.bind(null, exchanges[JSON.stringify(request)]), 0); }\n`;
    write(folder, { "replayed.js": replay + code });
    const hermes = join(folder, "node_modules/hermes-engine-cli", BINARIES, "hermes");
    const { output } = exec(hermes, ["-w", "-O", "replayed.js"], folder, { LC_ALL: "C.UTF-8" });
    expect(output.startsWith("{") ? JSON.parse(output) : output).toEqual(ANSWERS);
  }, 300_000);
});
