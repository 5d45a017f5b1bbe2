// The tutorial and the README, followed to the letter outside the checkout. Only the tarball's path and the port differ.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { exec, packed, write } from "../support/packed.js";
import { eventually, launch, scratch } from "../support/process.js";

const folder = scratch();
const blocksOf = (page, fence) =>
  Array.from(
    readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${fence}\n([^]*?)^\`\`\``, "gm")),
    ([, code]) => code,
  );
const shell = (script) => exec("bash", ["-ec", script], folder, { npm_config_prefer_offline: "true" });
const [setUp, curl] = blocksOf("docs/tutorial.md", "sh");

async function runOnFreePort(name, code, ready) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String(probe.address().port);
  await once(probe.close(), "close");
  write(folder, { [name]: code.replaceAll("3000", port) });
  expect(shell("npx tsc")).toEqual({ status: 0, output: "" });
  await launch(
    process.execPath,
    ["--import", join(folder, "node_modules/tsx/dist/loader.mjs"), join(folder, name)],
    ready,
  );
  return port;
}

beforeAll(() => {
  expect(shell(setUp.replace(/\S+\.tgz/, packed()))).toEqual({ status: 0, output: expect.any(String) });
});

it("the tutorial leads to a service that curl can call", async () => {
  const port = await runOnFreePort(
    "shop.ts",
    blocksOf("docs/tutorial.md", "m?ts").join("\n"),
    /409 \{ left: 5 \}/,
  );
  await eventually(() =>
    expect(shell(curl.replace("3000", port)).output).toContain('"code":"SoldOut","data":{"left":5}'),
  );
});

it("the README leads to a service and its client", async () => {
  expect(shell("npm install express zod && npm install -D @types/express").status).toBe(0);
  const port = await runOnFreePort("main.ts", blocksOf("README.md", "ts").at(-1), /^try 5$/m);
  expect((await fetch(`http://localhost:${port}/shop/orders`, { method: "POST" })).status).toBe(401);
});
