import { expectType } from "tsd";
import { type Context, type Option, type Result, ensure, err, ok } from "upshot";
import { type GuardInput, Unauthorized, bearer, guard, reply, route, scope, toResponse } from "upshot/http";
import { z } from "zod";
import { Gone, NotFound, type StoreDown } from "../errors/fixtures.js";

declare const load: (id: number) => Result<{ id: number }, NotFound | Context<StoreDown>>;
declare const maybe: Option<number>;

// toResponse.
expectType<Response>(toResponse(load(1), { NotFound: { status: 404, expose: ["id"], headers: (e) => (expectType<NotFound>(e), {}) }, AppError: 503 }));
expectType<Promise<Response>>(toResponse(load(1).toAsync(), { _: 500 }));
toResponse(ok(new Date()), {});
// @ts-expect-error StoreDown is left out
toResponse(load(1), { NotFound: 404 });
// @ts-expect-error a misspelt field
toResponse(load(1), { NotFound: { status: 404, expose: ["idd"] }, _: 500 });
// @ts-expect-error a cause is never exposed
toResponse(load(1), { NotFound: { status: 404, expose: ["cause"] }, _: 500 });
// @ts-expect-error a BigInt in the body
toResponse(ok({ list: [{ n: 1n }] }), {});
// @ts-expect-error an Option in the body
toResponse(ok(reply.created({ maybe })), {});
// @ts-expect-error a Result in the body
toResponse(ok([load(1)]), {});

// What a handler gets.
route("PUT|PATCH /shops/:shop/orders/:id", {
  query: z.object({ page: z.int().default(1) }),
  body: z.object({ at: z.iso.date().transform((text) => new Date(text)) }),
  handler: ({ params, query, body }) => {
    expectType<{ readonly shop: string; readonly id: string }>(params);
    expectType<{ page: number }>(query);
    expectType<{ at: Date }>(body);
    return ok();
  },
});
// @ts-expect-error no such method
route("FETCH /orders", { handler: () => ok() });
// @ts-expect-error a handler returns a Result
route("GET /orders", { handler: () => 1 });
// @ts-expect-error a misspelt option (since 5.7)
route("GET /orders", { qeury: z.object({}), handler: () => ok() });
// @ts-expect-error not a schema
route("GET /orders", { query: {}, handler: () => ok() });

// The error map, above or below the handler.
const params = z.object({ id: z.int() });
route("GET /:id", { params, errors: { NotFound: { status: 404, expose: ["id"], headers: (e) => ({ id: e.id }) }, StoreError: 503 }, handler: ({ params }) => load(params.id) });
route("GET /:id", {
  params,
  async *handler({ params }) {
    return ok(yield* load(params.id));
  },
  errors: { NotFound: { status: 404, headers: (e) => (expectType<NotFound>(e), {}) }, StoreError: 503 },
});
// @ts-expect-error no map at all
route("GET /:id", { params, handler: ({ params }) => load(params.id) });
// @ts-expect-error StoreDown is left out
route("GET /:id", { params, errors: { NotFound: 404 }, handler: ({ params }) => load(params.id) });
// @ts-expect-error even with a function in the map
route("GET /:id", { params, errors: { NotFound: { status: 404, headers: (e) => ({ id: e.id }) } }, handler: ({ params }) => load(params.id) });
// @ts-expect-error a misspelt field
route("GET /:id", { params, errors: { NotFound: { status: 404, expose: ["idd"] }, _: 500 }, handler: ({ params }) => load(params.id) });
// @ts-expect-error a BigInt in the body
route("GET /", { handler: ({ query }) => ok({ query, n: 1n }) });

// The output schema.
const output = z.object({ state: z.enum(["open", "done"]) });
route("GET /", { output, handler: () => ok({ state: "open", secret: 1n }) });
route("POST /", { output, handler: async ({ query }) => ok(reply.created({ state: "done", query })) });
// @ts-expect-error it breaks the schema
route("GET /", { output, handler: () => ok({ state: 1 }) });

declare const state: "open" | "cancelled";
// @ts-expect-error the schema lacks one of the states
route("GET /", { output, handler: () => ok({ state }) });

// Guards and scopes.
const signedIn = bearer((token) => (token ? ok({ user: { role: token } }) : token === "" ? err(new Unauthorized()) : err(new Gone({ id: 1 }))));
const admin = guard({
  errors: { NotFound: 404 },
  check: ({ context }: GuardInput<{ user: { role: string } }>) => ensure(context.user.role === "admin", () => new NotFound({ id: 1 })),
});
const shop = scope("/shops/:shop", { guards: [signedIn, admin], errors: { Gone: 410 } });
shop.route("GET /", { handler: ({ context, params }) => ok(expectType<string>(context.user.role + params.shop)) });
shop
  .scope("/staff", { guards: [guard({ check: ({ context }) => ok({ level: context.user.role.length }) })] })
  .route("GET /", { handler: ({ context }) => ok(expectType<{ user: { role: string }; level: number }>(context)) });
// @ts-expect-error the guards are in the wrong order
scope("", { guards: [admin, signedIn] });
// @ts-expect-error the guard's Gone is not mapped
scope("", { guards: [signedIn] }).route("GET /", { handler: () => ok() });
// @ts-expect-error the scope exposes a field that this route's error lacks
scope("", { errors: { NotFound: { status: 404, expose: ["idd"] }, _: 500 } }).route("GET /", { handler: () => load(1) });
// @ts-expect-error no guard gives a user
route("GET /", { handler: ({ context }) => ok(context.user) });
// @ts-expect-error a guard's Ok is an object
bearer((token) => ok(token));

shop.resource("/orders", {
  show: { params, errors: { StoreDown: 503 }, handler: ({ params }) => load(params.id) },
  destroy: { handler: ({ params }) => ok(expectType<{ readonly shop: string; readonly id: string }>(params)) },
});
// @ts-expect-error StoreDown is left out
shop.resource("/orders", { show: { params, handler: ({ params }) => load(params.id) } });
