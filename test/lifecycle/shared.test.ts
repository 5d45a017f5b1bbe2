import { expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { run, script } from "../support/process.js";

it("writes nothing to globalThis until shared state is used", () => {
  const entries = Object.keys(manifest.exports).filter((path) => !/json|compiler|eslint/.test(path));
  const source = `const ours = () => Object.getOwnPropertySymbols(globalThis).map((key) => key.description).filter((name) => name.startsWith("upshot"));
    for (const path of ${JSON.stringify(entries)}) await import("upshot" + path.slice(1));
    console.log(ours());
    (await import("upshot/hono")).mount(new (await import("hono")).Hono(), []);
    console.log(ours());`;
  expect(run(script(source))).toEqual({ status: 0, stdout: "[]\n[ 'upshot.http.mounted' ]\n", stderr: "" });
});
