import { ok } from "upshot";
import { apiKey, bearer, guard, openapi, reply, route, scope } from "upshot/http";
import { expect, it } from "vitest";
import { z } from "zod";
import { jsonOf, ref, validDocument } from "../../support/openapi.js";

const handler = () => ok();
const header = { schema: { type: "string" } };

it("joins the openapi of scopes and routes to the operation, and the nearest wins", async () => {
  const shop = scope("/shop", {
    openapi: {
      tags: ["Shop"],
      summary: "Any",
      deprecated: true,
      responses: { "2XX": { headers: { "X-Id": header } } },
    },
  });
  const orders = shop.scope("/orders", { openapi: { tags: ["Orders"], "x-team": "sales" } });
  const { paths } = await validDocument([
    shop.route("GET /", { handler }),
    ...orders.resource("/", {
      show: {
        summary: "One order",
        output: z.string(),
        openapi: {
          operationId: "showOrder",
          description: "With its lines.",
          deprecated: false,
          parameters: [
            { in: "path", name: "id", example: "7" },
            { in: "cookie", name: "currency" },
          ],
          responses: { 200: { headers: { ETag: header } }, 429: { headers: { "Retry-After": header } } },
        },
        handler,
      },
    }),
  ]);
  expect(paths["/shop"].get).toMatchObject({ operationId: "getShop", tags: ["Shop"], deprecated: true });
  expect(paths["/shop/orders/{id}"].get).toMatchObject({
    operationId: "showOrder",
    tags: ["Orders"],
    summary: "One order",
    description: "With its lines.",
    deprecated: false,
    "x-team": "sales",
    parameters: [
      { name: "id", required: true, example: "7", schema: { type: "string" } },
      { name: "currency" },
    ],
    responses: {
      200: { headers: { "X-Id": header, ETag: header }, content: { "application/json": {} } },
      429: { description: "Too Many Requests" },
    },
  });
});

it("keeps the body of a success whose status only the openapi option names", async () => {
  const responses = { 201: { headers: { Location: header } } };
  const { paths } = await validDocument([
    route("POST /", { output: z.string(), openapi: { responses }, handler }),
  ]);
  expect(jsonOf(paths["/"].post.responses[201])).toEqual({ type: "string" });
});

it("gives every operation an id of its own", async () => {
  const { paths } = await validDocument([
    route("GET /a-b/:id", { handler }),
    route("GET /a/b/:id", { handler }),
    route("GET /c", { handler }),
    route("PUT|PATCH /d", { openapi: { operationId: "getC" }, handler }),
  ]);
  const ids = Object.values(paths).flatMap((item) => Object.values(item).map((each) => each.operationId));
  expect(ids).toEqual(["getABById", "getABById_", "getC_", "getC", "getCPatch"]);
});

const named = (path) => route(`GET ${path}`, { openapi: { operationId: "x" }, handler });
const info = { title: "Test", version: "1" };

it.each([
  [
    "one operationId on two routes",
    () => openapi([named("/a"), named("/b")], info),
    "two routes have the operationId x: GET /a and GET /b",
  ],
  [
    "an operationId on a scope",
    () => scope("/a", { openapi: { operationId: "x" } }),
    "cannot have an operationId",
  ],
  [
    "an unknown field",
    () => route("GET /", { openapi: { tag: "x" }, handler }),
    "the openapi of GET / has tag",
  ],
  ["fields that are no object", () => route("GET /", { openapi: "x", handler }), "must be an object"],
  [
    "an errorBody that is no schema",
    () => openapi([], { ...info, errorBody: { type: "object" } }),
    "errorBody is not a Standard Schema",
  ],
])("refuses %s, which would make a wrong document", (_what, make, message) => expect(make).toThrow(message));

it("takes the rest of info, and tags", async () => {
  const rest = {
    summary: "s",
    termsOfService: "https://a.test/t",
    contact: { name: "Sales" },
    license: { name: "MIT" },
  };
  const tags = [{ name: "Orders", description: "What was bought" }];
  const document = await validDocument([], { ...rest, tags });
  expect([document.info, document.tags]).toEqual([{ ...info, ...rest }, tags]);
});

it.each([
  ["ErrorBody", z.object({ message: z.string() })],
  ["Oops", z.object({ message: z.string() }).meta({ id: "Oops" })],
])("gives each error the rendered body too, as the component %s", async (name, errorBody) => {
  const { paths, components } = await validDocument([route("GET /", { handler })], { errorBody });
  expect(paths["/"].get.responses[500].content).toEqual({
    "application/json": { schema: ref(name) },
    "application/problem+json": { schema: ref("InternalErrorProblem") },
  });
  expect(components.schemas[name].required).toEqual(["message"]);
});

it("says which credentials an operation needs, and which it can do without", async () => {
  const maybe = bearer(handler, { scheme: "Token", optional: true });
  const session = (name) =>
    guard({ security: { name: "session", scheme: { type: "apiKey", in: "cookie", name } }, check: handler });
  const under = (path, ...guards) => scope(path, { guards }).route("GET /", { handler });
  const { paths, components } = await validDocument([
    under("/a", maybe),
    under("/b", maybe, bearer(handler, { scheme: "Token" })),
    under("/c", apiKey("X-Key", handler), maybe),
    under("/d", session("sid")),
    under("/e", session("staff")),
  ]);
  expect(Object.values(paths).map(({ get }) => get.security)).toEqual([
    [{ token: [] }, {}],
    [{ token: [] }],
    [{ "x-key": [], token: [] }, { "x-key": [] }],
    [{ session: [] }],
    [{ session2: [] }],
  ]);
  expect(components.securitySchemes).toMatchObject({
    token: { type: "apiKey", in: "header", name: "Authorization" },
    session2: { in: "cookie", name: "staff" },
  });
  expect(Object.keys(paths["/a"].get.responses[401].headers)).toEqual(["WWW-Authenticate"]);
});

it("describes a stream, its item and the errors that can end it", async () => {
  const { paths } = await validDocument([
    route("POST /chat", {
      streams: true,
      output: z.object({ word: z.string() }).meta({ id: "Word" }),
      errors: { QuotaSpent: 402 },
      handler: () => ok(reply.events((async function* () {})())),
    }),
  ]);
  const { responses } = paths["/chat"].post;
  expect(Object.keys(responses)).toEqual(["200", "402", "500", "504"]);
  expect(Object.keys(responses[200].content)).toEqual(["text/event-stream"]);
  const events = responses[200].content["text/event-stream"].schema.oneOf;
  expect(events.map(({ properties }) => [properties.event.const, properties.data])).toEqual([
    ["message", ref("Word")],
    ["problem", { anyOf: ["QuotaSpentProblem", "InternalErrorProblem", "ShuttingDownProblem"].map(ref) }],
    ["end", { type: "null" }],
  ]);
});
