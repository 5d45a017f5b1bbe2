// The API that the conformance suite serves on every host.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { defineError, ensure, err, none, ok } from "upshot";
import { Unauthorized, apiKey, bearer, guard, reply, resource, route, scope } from "upshot/http";
import { z } from "zod";
import { NotFound, StoreDown } from "../support/errors.js";

class Forbidden extends defineError("Forbidden") {}

export const seen = [];

const echo = ({ params, query, body }) => ok({ params, query, body });
const size = ({ body }) => ok({ size: body.length });

const user = bearer(async (token) =>
  token === "down" ? err(new StoreDown()) : token === "bad" ? err(new Unauthorized()) : ok({ role: token }),
);
const admin = guard({
  errors: { Forbidden: 403 },
  check: ({ context }) => ensure(context.role === "admin", () => new Forbidden()),
});
const guarded = scope("/admin", { guards: [user], errors: { StoreError: 503 } }).scope("/:shop", {
  guards: [admin],
});

export const routes = [
  route("GET /", { handler: () => ok("root") }),
  route("GET|DELETE /things/:id", { handler: echo }),
  route("GET|POST /things/new", { handler: () => ok("static") }),
  route("GET /shared", { handler: () => ok("ours") }),
  route("GET /typed/:id", {
    params: z.object({ id: z.int() }),
    query: z
      .object({
        on: z.boolean().optional(),
        ids: z.array(z.number()).default([]),
        text: z.string().optional(),
        "page-size": z.int().default(20),
      })
      .transform(({ "page-size": size, ...rest }) => ({ ...rest, size })),
    handler: echo,
  }),
  route("GET /headers", {
    headers: z.strictObject({ "X-Count": z.int(), "x-tags": z.array(z.string()) }),
    handler: ({ headers }) => ok(headers),
  }),
  route("PUT|PATCH|POST /orders", {
    body: z.object({ item: z.string(), quantity: z.int().min(1) }),
    handler: ({ body }) => ok(reply.created(body, { location: `/orders/${body.item}` })),
  }),
  route("POST /anything", { body: z.unknown(), handler: echo }),
  route("POST /text", { body: z.string(), bodyLimit: 16, handler: echo }),
  route("POST /bytes", { body: z.instanceof(Uint8Array), handler: size }),
  route("POST /raw", {
    bodyLimit: 16,
    handler: async ({ request }) => ok([request.method, new URL(request.url).search, await request.text()]),
  }),
  route("POST /upload", {
    body: z.object({
      files: z.array(z.file()),
      count: z.int(),
      note: z.string(),
      extra: z.file().optional(),
    }),
    handler: async ({ body: { files, ...rest } }) =>
      ok({
        ...rest,
        files: await Promise.all(
          files.map(async (file) => [file.name, file.type, ...new Uint8Array(await file.arrayBuffer())]),
        ),
      }),
  }),
  route("GET /output/:kind", {
    output: z.object({ id: z.int() }),
    handler: ({ params }) =>
      ok(
        { plain: { id: 1, secret: 1 }, reply: reply.created({ id: 1, secret: 1 }), bad: { id: "secret" } }[
          params.kind
        ],
      ),
  }),
  route("GET /replies/:kind", {
    handler: ({ params, query }) =>
      ok(
        {
          html: reply.html`<p>${query.text}</p>`,
          redirect: reply.redirect(`/to/${query.text}`),
          header: reply.noContent({ headers: { "x-note": query.text } }),
          cached: reply.json({ a: 1 }, { status: 304 }),
          bytes: reply.binary(new Uint8Array([104, 105])),
          stream: reply.binary(new Blob(["streamed"])),
          cookies: reply.text("hi", { headers: { "set-cookie": ["a=1", "b=2"], vary: "accept" } }),
          response: new Response("raw", { status: 202, headers: { "content-type": "a/b" } }),
        }[params.kind],
      ),
  }),
  route("GET /fails/:kind", {
    errors: { NotFound: { status: 404, expose: ["id"] }, StoreError: 503 },
    *handler({ params }) {
      if (params.kind === "panic") none.unwrap();
      if (params.kind === "null") throw null;
      yield* err(
        {
          missing: new NotFound({ id: 7, secret: 1 }),
          down: new StoreDown({ cause: "secret" }),
          unmapped: new Forbidden(),
        }[params.kind],
      ).context("secret");
    },
  }),
  route("GET /slow", {
    timeoutMs: 20,
    handler: ({ signal }) => sleep(60_000, ok(), { signal }).finally(() => seen.push("timed out")),
  }),
  route("GET /wait", {
    async *handler({ signal }) {
      seen.push("waiting");
      await once(signal, "abort");
      signal.throwIfAborted();
    },
  }),
  guarded.route("POST /", { body: z.unknown(), handler: ({ context, params }) => ok({ context, params }) }),
  scope("/keyed", { guards: [apiKey("X-Key", (key) => ok({ key }))] }).route("GET /", {
    handler: ({ context }) => ok(context),
  }),
  ...resource(
    "/notes",
    Object.fromEntries(
      ["index", "show", "create", "update", "destroy"].map((name) => [
        name,
        { handler: ({ params }) => ok([name, params]) },
      ]),
    ),
  ),
];
