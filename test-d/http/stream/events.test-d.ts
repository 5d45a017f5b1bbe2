import { expectType } from "tsd";
import { type Result, err, matchError, ok } from "upshot";
import { type ApiError, type NetworkError, type UnexpectedResponse, createClient } from "upshot/client";
import { handle } from "upshot/hono";
import { reply, route, toResponse } from "upshot/http";
import { z } from "zod";
import type { NotFound, StoreDown } from "../../errors/fixtures.js";

declare const load: () => Result<number, StoreDown>;
declare const found: Result<void, NotFound>;
declare const annotated: AsyncGenerator<Result<{ at: Date; secret: string }, NotFound>>;

async function* words() {
  const count = yield* load();
  yield ok({ at: new Date(count) });
  if (count > 1) yield err({ _tag: "QuotaSpent", left: 0 });
  return err({ _tag: "Late" });
}

const errors = { QuotaSpent: { status: 402, expose: ["left"] }, Late: 504, StoreDown: 503 } as const;
export const routes = [
  route("GET /words", { errors, handler: () => ok(reply.events(words())) }),
  route("GET /stripped", { output: z.object({ at: z.date() }), errors: { NotFound: 404 }, handler: () => ok(reply.events(annotated)) }),
  route("GET /guarded", {
    errors: { ...errors, NotFound: 404 },
    *handler() {
      yield* found;
      return ok(reply.events(words()));
    },
  }),
];
const api = createClient<typeof routes>("");

type Always = ApiError<"InternalError", 500, undefined> | ApiError<"ShuttingDown", 503, undefined> | NetworkError | UnexpectedResponse;
expectType<AsyncIterable<Result<{ at: string }, ApiError<"NotFound", 404, undefined> | Always>>>(await api("GET /stripped").unwrap());

for await (const item of await api("GET /words").unwrap()) {
  if (item.isOk()) expectType<{ at: string }>(item.value);
  else matchError(item.error, { QuotaSpent: ({ data }) => expectType<{ left: number }>(data), Late: ({ status }) => expectType<504>(status), _: () => 0 });
}

toResponse(ok(reply.events(words())), errors);
handle(errors, () => ok(reply.events(words())));

// @ts-expect-error what the source yields is not mapped
route("GET /", { errors: { Late: 504, StoreDown: 503 }, handler: () => ok(reply.events(words())) });
// @ts-expect-error what it returns is not mapped
toResponse(ok(reply.events(words())), { QuotaSpent: 402, StoreDown: 503 });
// @ts-expect-error what it propagates is not mapped
handle({ QuotaSpent: 402, Late: 504 }, () => ok(reply.events(words())));
// @ts-expect-error an item does not fit the output
route("GET /", { output: z.object({ id: z.int() }), errors, handler: () => ok(reply.events(words())) });
declare const big: AsyncIterable<Result<bigint, never>>;
// @ts-expect-error JSON cannot carry an item
route("GET /", { handler: () => ok(reply.events(big)) });
declare const bare: AsyncIterable<string>;
// @ts-expect-error the items are not Results
reply.events(bare);

// A stream's errors are found among other successes, and a success that is no stream has none.
declare const either: boolean;
const mixed = async () => (either ? ok(reply.events(annotated)) : ok(either ? reply.binary(new Blob()) : { body: 1 }));
route("GET /", { errors: { NotFound: 404 }, handler: mixed });
// @ts-expect-error the stream's error is not mapped
route("GET /", { handler: mixed });
route("GET /", { handler: () => ok(JSON.parse("{}")) });
route("GET /", { handler: () => JSON.parse("{}") as Result<unknown, never> });
