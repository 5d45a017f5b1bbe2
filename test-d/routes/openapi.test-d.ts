import { expectType } from "tsd";
import { type Result, ok } from "upshot";
import { openapi, reply, route, scope } from "upshot/http";
import { z } from "zod";

declare const words: AsyncIterable<Result<string, never>>;

const shop = scope("/shop", { openapi: { tags: ["Shop"], "x-team": "sales" } });
const routes = [
  shop.route("GET /words", { streams: true, output: z.string(), handler: (_input) => ok(reply.events(words)) }),
  shop.route("GET /proxied", { streams: true, handler: async () => ok(new Response()) }),
  shop.route("GET /", { streams: false, openapi: { operationId: "shop", responses: { 200: { headers: { ETag: { schema: {} } } } } }, handler: () => ok() }),
];
expectType<"GET /shop/words" | "GET /shop/proxied" | "GET /shop">(routes[0]!["~key"]);
openapi(routes, { title: "Shop", version: "1", license: { name: "MIT" }, tags: [{ name: "Shop" }], errorBody: z.object({ message: z.string() }) });

// @ts-expect-error an id belongs to one route
scope("", { openapi: { operationId: "shop" } });
// @ts-expect-error tags are a list
route("GET /", { openapi: { tags: "Shop" }, handler: () => ok() });
// @ts-expect-error it does not stream
route("GET /", { streams: true, handler: () => ok("word") });
