import { expectType } from "tsd";
import type { AsyncResult, Context, Result } from "upshot";
import { type ApiError, fromPlain } from "upshot/client";
import { toPlain } from "upshot/http";
import type { NotFound, StoreDown } from "../errors/fixtures.js";

declare const result: Result<{ at: Date }, NotFound | Context<StoreDown>>;
const errors = { NotFound: { status: 404, expose: ["id"] }, StoreError: 503 } as const;
type Errors = ApiError<"NotFound", 404, { id: number }> | ApiError<"StoreError", 503, undefined> | ApiError<"InternalError", 500, undefined>;

const plain = toPlain(result, errors);
if (plain.ok) expectType<{ at: Date }>(plain.value);
else if (plain.error.code === "NotFound") expectType<{ id: number }>(plain.error.data);
else expectType<"StoreError" | "InternalError">(plain.error.code);

expectType<Result<{ at: Date }, Errors>>(fromPlain(plain));
expectType<Promise<typeof plain>>(toPlain(result.toAsync(), errors));
expectType<AsyncResult<{ at: Date }, Errors>>(fromPlain(toPlain(Promise.resolve(result), errors)));

// @ts-expect-error an error is not mapped
toPlain(result, { NotFound: 404 });
// @ts-expect-error a field that the error lacks
toPlain(result, { NotFound: { status: 404, expose: ["idd"] }, _: 500 });
// @ts-expect-error a Result is not plain
fromPlain(result);
