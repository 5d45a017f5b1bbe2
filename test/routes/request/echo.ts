// Routes that keep what their handler got, on every host.
import express from "express";
import { ok } from "upshot";
import { route } from "upshot/http";
import { expect } from "vitest";
import { hosts, send } from "../../support/hosts.js";

export const FORM = "application/x-www-form-urlencoded";

/** Hosts whose own parser has read the body before the route. */
export const belowParsers = {
  "express.urlencoded()": {
    ...hosts.Express,
    create: () => express().use(express.urlencoded(), express.json()),
  },
  "express.urlencoded({ extended: true })": {
    ...hosts.Express,
    create: () => express().use(express.urlencoded({ extended: true })),
  },
};

/** Serves each schema at `/<index>`, for the query of a GET and the body of a POST. */
export async function serveSchemas(host, schemas) {
  let got;
  const keep = (part) => (input) => {
    got = input[part];
    return ok();
  };
  const app = host.create();
  host.mount(
    app,
    schemas.flatMap((schema, index) => [
      route(`GET /${index}`, { query: schema, handler: keep("query") }),
      route(`POST /${index}`, { body: schema, handler: keep("body") }),
    ]),
  );
  const url = await host.start(app);

  /** Gives what the handler got, or the refusal. */
  async function ask(line, options = {}) {
    const { status, body } = await send(url, line, options);
    return status === 204 ? readFiles(got) : { status, ...body };
  }
  return {
    url,
    got: () => readFiles(got),
    query: (index, search) => ask(`GET /${index}?${search}`),
    post: (index, type, body) => ask(`POST /${index}`, { type, body }),
  };
}

export const invalid = (pointer, detail = "") =>
  expect.objectContaining({
    status: 422,
    errors: [expect.objectContaining({ pointer, detail: expect.stringContaining(detail) })],
  });

export const refused = (status, detail) =>
  expect.objectContaining({ status, detail: expect.stringContaining(detail) });

/** Two Files are always equal to a test, so each becomes its name and its bytes. */
export async function readFiles(value) {
  if (value instanceof File) {
    return { file: value.name, bytes: Buffer.from(await value.arrayBuffer()).toString("latin1") };
  }
  if (Array.isArray(value)) return Promise.all(value.map(readFiles));
  if (
    value?.toString === undefined ||
    typeof value !== "object" ||
    value instanceof Date ||
    value instanceof Uint8Array
  ) {
    return value;
  }
  const entries = await Promise.all(
    Object.entries(value).map(async ([key, inner]) => [key, await readFiles(inner)]),
  );
  return Object.fromEntries(entries);
}
