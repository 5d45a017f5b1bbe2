import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { send } from "../support/hosts.js";
import { run, startService } from "../support/process.js";

it("starts, answers probes and shuts down as the first example of docs/production.md", async () => {
  const path = "reports/recipes/production.js";
  mkdirSync("reports/recipes", { recursive: true });
  writeFileSync(path, /```ts\n([^]*?)```/.exec(readFileSync("docs/production.md", "utf8"))[1]);
  expect(run([path], { PORT: undefined, HOST: "127.0.0.1" })).toMatchObject({
    status: 1,
    stderr: "Error: PORT is not set\n",
  });

  const { url, child, exited, output } = await startService([path], { HOST: "127.0.0.1" });
  expect((await send(url, "GET /readyz")).status).toBe(200);
  child.kill();
  expect([await exited, output()]).toEqual([0, expect.stringContaining("closing the database")]);
});
