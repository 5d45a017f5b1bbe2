// The types that word a route's mistakes must not get in the way of a route that has none.
import { expectType } from "tsd";
import { AsyncResult, Result, err, ok } from "upshot";
import { createClient } from "upshot/client";
import { resource, route } from "upshot/http";
import { z } from "zod";

const output = z.object({ tags: z.array(z.string()), kind: z.literal("note").optional() });
const named = <Name extends string>(name: Name) => route(`GET /named/${name}`, { handler: () => ok(1) });
export const routes = [
  route("GET /empty", { output, handler: () => ok({ tags: [] }) }),
  route("GET /later", { output, handler: () => AsyncResult.ok({ tags: ["a"] }) }),
  route("GET /any", { output, handler: () => ok(JSON.parse("{}")) }),
  route("GET /tried", { errors: { _: 500 }, handler: () => Result.try(() => 1) }),
  route("GET /throws", {
    handler: () => {
      throw new Error("not yet");
    },
  }),
  route("GET /nothing", {
    *handler() {
      yield* ok();
    },
  }),
  route("GET /literal", { errors: { Odd: 422 }, handler: async ({ query }) => (query.n ? ok(1) : err({ _tag: "Odd" })) }),
  named("one"),
  ...resource("/notes", { index: { handler: () => ok(["first"]) } }),
];
const api = createClient<typeof routes>("");

expectType<number>(await api("GET /literal").unwrap());
expectType<number>(await api("GET /named/one").unwrap());
expectType<string[]>(await api("GET /notes").unwrap());
expectType<undefined>(await api("GET /nothing").unwrap());

declare const loaded: Result<number, { _tag: "Odd" }>;
route("GET /", { errors: JSON.parse("{}"), handler: () => loaded });
export const taking = <S extends z.ZodType>(body: S) => route("POST /", { body, handler: () => ok(1) });

const base = "/v1";
expectType<"GET /v1/ping">(route(`GET ${base}/ping`, { handler: () => ok() })["~key"]);
expectType<"GET /v1/notes">(resource(`${base}/notes`, { index: { handler: () => ok() } })[0]!["~key"]);

// A success may be a type parameter, where the output takes anything.
export const passing = <T>(value: T, load: () => AsyncResult<T, { _tag: "Odd" }>, body: z.ZodType<T>) => [
  route("GET /", { output: z.unknown(), handler: () => ok(value) }),
  route("GET /", { output: z.any(), errors: { Odd: 422 }, handler: () => load() }),
  route("GET /", { output: z.object({ body: z.unknown() }), handler: () => ok({ body: value }) }),
  route("POST /", { body, output: z.unknown(), handler: ({ body }) => ok(body) }),
  route("GET /", {
    output: z.unknown(),
    errors: { Odd: 422 },
    async *handler() {
      return ok(yield* load());
    },
  }),
  // @ts-expect-error its errors must still be mapped
  route("GET /", { output: z.unknown(), handler: () => load() }),
];
