// No error is invisible: real pino, winston, Sentry and OpenTelemetry, on every host, with their output kept in memory.
import { cpSync } from "node:fs";
import { transformSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { recipesOf } from "../support/recipes.js";

let folder;

beforeAll(() => {
  folder = project(
    ...[
      "hono@4",
      "@hono/node-server@2",
      "express@5",
      "fastify@5",
      "pino@10",
      "pino-http@11",
      "winston@3",
      "@sentry/node@11",
    ],
    // The latest versions of these conflict with each other.
    "@opentelemetry/api@1.9.1",
    "@opentelemetry/sdk-trace-node@2.12.1",
    "@opentelemetry/instrumentation-http@0.222.0",
    "@opentelemetry/instrumentation-express@0.70.0",
    "@hono/otel@1.1.2",
    "@fastify/otel@0.21.2",
  );
  cpSync("test/system/telemetry", folder, { recursive: true });
  for (const [name, code] of Object.entries(recipesOf("logging"))) {
    const options = { loader: "ts", format: "cjs" };
    write(folder, { [name.replace(".ts", ".cjs")]: transformSync(code, options).code });
  }
});

/** The root causes that each tool was given, and every line that was printed. */
function run(...args) {
  const { status, output } = exec(process.execPath, ["service.cjs", ...args], folder);
  expect({ status, output }).toMatchObject({ status: 0 });
  const lines = output
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line));
  const rootsIn = (data) => [...new Set(JSON.stringify(data).match(/(?<=root of )\w+/g))];
  const of = (tool) => lines.filter((line) => line.tool === tool).map(({ data }) => data);
  expect(of("client").map(({ status, code, detail }) => [status, code, detail])).toEqual([
    [503, "StoreDown", undefined],
    [500, "InternalError", undefined],
    [503, "StoreDown", undefined],
  ]);
  return {
    own: lines.filter((line) => !line.tool),
    pino: rootsIn(of("pino")),
    traced: rootsIn(of("tracer")),
  };
}

const ALL = ["mapped", "bug", "handled"];

describe.each(["hono", "express", "fastify"])("on %s", (host) => {
  it.each(["otel", "sentry"])("pino and %s show the root cause with no glue", (tracer) => {
    expect(run(host, tracer)).toMatchObject({ pino: ALL, traced: host === "hono" ? ALL : ["mapped", "bug"] });
  });

  it.each(["otel", "sentry"])("the recipes show it in pino, winston and %s, for handle too", (tracer) => {
    const { own, traced } = run(host, tracer, tracer, "pino", "winston");
    const messages = [
      "loading: the store is down: root of mapped",
      "a bug: root of bug",
      "loading: the store is down: root of handled",
    ];
    expect(own.flatMap(({ err }) => err?.message ?? [])).toEqual(messages);
    expect(own.flatMap(({ error }) => error?.message ?? [])).toEqual(messages);
    expect(traced).toEqual(ALL);
  });
});
