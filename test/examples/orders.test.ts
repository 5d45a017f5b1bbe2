import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { build } from "esbuild";
import Database from "libsql";
import createFetchClient from "openapi-fetch";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";
import compiler from "upshot/compiler";
import { beforeAll, describe, expect, it } from "vitest";
import { compile } from "../support/compile.js";
import { send } from "../support/hosts.js";
import { eventually, run, scratch, startService, typescript } from "../support/process.js";

const MAIN = "examples/orders/main.ts";

async function compiled() {
  const outfile = "reports/compiled/orders.js";
  const plugins = [compiler.esbuild({ onSkip: ({ reason }) => expect.fail(reason) })];
  await build({
    entryPoints: [MAIN],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    target: "node20",
    plugins,
  });
  expect(readFileSync(outfile, "utf8")).not.toContain("Result.fn(");
  return [outfile];
}

describe.each([
  ["as it is", () => typescript(MAIN)],
  ["compiled", compiled],
])("the orders example, %s", (_name, prepare) => {
  const DATABASE = join(scratch(), "orders.db");
  let program, service;

  const call = (line, body = undefined, headers = {}) =>
    send(service.url, line, { headers, type: "application/json", body: JSON.stringify(body) });

  beforeAll(async () => {
    program = await prepare();
    service = await startService(program, { DATABASE });
  });

  it("prints lines to try", () => expect(service.output()).toContain(`curl -i ${service.url}/orders`));

  it("places, shows, lists and cancels an order", async () => {
    const order = { id: 1, item: "pears", quantity: 20 };
    expect(await call("POST /orders", { item: "pears", quantity: 20 })).toMatchObject({
      status: 201,
      body: order,
      headers: { location: "/orders/1" },
    });
    expect(await call("GET /orders/1")).toMatchObject({ status: 200, body: order });
    expect(await call("GET /orders")).toMatchObject({ status: 200, body: [order] });
    expect(await call("DELETE /orders/1")).toMatchObject({ status: 204, body: "" });
    for (const line of ["GET /orders/1", "DELETE /orders/1"]) {
      expect(await call(line)).toMatchObject({
        status: 404,
        body: { code: "OrderNotFound", data: { id: 1 } },
      });
    }
  });

  it("rolls back an order for more than is in stock", async () => {
    for (const quantity of [21, 22]) {
      expect(await call("POST /orders", { item: "pears", quantity })).toMatchObject({
        status: 409,
        body: { detail: "only 20 pears left" },
      });
    }
    expect(await call("POST /orders", { item: "kiwis", quantity: 1 })).toMatchObject({
      status: 422,
      body: { code: "UnknownItem" },
    });
    expect((await call("GET /orders")).body).toEqual([]);
  });

  it("lets only a manager restock", async () => {
    const as = async (token) =>
      (await call("POST /admin/stock/rice", { quantity: 1 }, { authorization: `Bearer ${token}` })).status;
    expect([await as("guess"), await as("clerk-token"), await as("manager-token")]).toEqual([401, 403, 200]);
  });

  it("answers 503 while the database is locked, shows nothing of why, and logs all of it", async () => {
    const rival = new Database(DATABASE);
    rival.exec("BEGIN EXCLUSIVE");
    const { status, body } = await call("POST /orders", { item: "apples", quantity: 1 });
    rival.exec("ROLLBACK");
    expect([status, body]).toEqual([
      503,
      { type: "about:blank", title: "Service Unavailable", status: 503, code: "ShopClosed" },
    ]);
    await eventually(() =>
      expect(service.output()).toContain(
        "POST /orders 503 ordering 1 apples: the shop cannot reach its records: the store did not answer: database is locked\n",
      ),
    );
    expect((await call("POST /orders", { item: "apples", quantity: 1 })).status).toBe(201);
  });

  it("has a valid OpenAPI document with every error of each route", async () => {
    const { body } = await call("GET /openapi.json");
    const codes = ({ responses }) =>
      Object.entries(responses).map(
        ([status, { description }]) => `${status} ${description.replace(/.*: /, "")}`,
      );
    const restock = body.paths["/admin/stock/{item}"].post;
    expect(codes(restock)).toEqual([
      "400 MalformedRequest",
      "401 Unauthorized",
      "403 Forbidden",
      "404 UnknownItem",
      "413 PayloadTooLarge",
      "415 UnsupportedMediaType",
      "422 ValidationFailed",
      "500 InternalError",
      "503 ShopClosed",
      "504 TimedOut",
      "2XX Success",
    ]);
    expect(codes(body.paths["/orders"].post)).toEqual(
      expect.arrayContaining(["201 Success", "422 UnknownItem, ValidationFailed"]),
    );
    expect([restock.security, body.components.securitySchemes]).toEqual([
      [{ bearer: [] }],
      { bearer: { type: "http", scheme: "bearer" } },
    ]);
    expect(await new Validator().validate(body)).toEqual({ valid: true });
  });

  it("can be called by a client that openapi-typescript generates", async () => {
    const caller = `
    export async function order(createClient: typeof import("openapi-fetch").default, baseUrl: string) {
      const client = createClient<paths>({ baseUrl });
      const placed = await client.POST("/orders", { body: { item: "apples", quantity: 2 } });
      const shown = await client.GET("/orders/{id}", { params: { path: { id: placed.data!.id } } });
      const missing = await client.GET("/orders/{id}", { params: { path: { id: 0 } } });
      const quantity: number | undefined = shown.data?.quantity;
      return [quantity, missing.error?.code === "OrderNotFound" && missing.error.data?.id];
    }`;
    const types = astToString(await openapiTS((await call("GET /openapi.json")).body));
    expect(compile(types + caller)).toBe("");
    expect(compile(types + caller.replace("quantity: 2", 'quantity: "2"'))).toContain(
      "not assignable to type 'number'",
    );
    const path = join(scratch(), "client.mjs");
    writeFileSync(
      path,
      ts.transpile(caller, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ESNext }),
    );
    expect(await (await import(path)).order(createFetchClient, service.url)).toEqual([2, 0]);
  });

  it("exits 1 with the chain when its port is taken", () => {
    const { port } = new URL(service.url);
    const { status, stderr } = run(program, { DATABASE, PORT: port });
    expect(status).toBe(1);
    expect(stderr).toContain(`Error: cannot listen on port ${port}\n\nCaused by:\n    listen EADDRINUSE`);
  });
});
