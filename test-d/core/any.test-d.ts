// An `any` that goes in comes out as `unknown` or `any`, and never as `never`.
import { expectType } from "tsd";
import { type AsyncResult, type FailureOf, Option, Result, type Thrown, ok, retry, timeout, transaction } from "upshot";
import { route } from "upshot/http";

declare const untyped: ReturnType<typeof JSON.parse>;
declare const now: Result<number, { _tag: "Gone" }>;
declare const db: { transaction<T>(run: (tx: object) => Promise<T>): Promise<T> };

function* yieldsAny() {
  yield* now;
  yield* untyped;
  return ok(1);
}
expectType<Result<number, unknown>>(Result.gen(yieldsAny));
expectType<Result<unknown, unknown>>(now.andThen(untyped));
expectType<Option<unknown>>(now.ok().orElse(untyped));
expectType<AsyncResult<unknown, unknown>>(retry(untyped, { attempts: 2 }));
expectType<AsyncResult<unknown, unknown>>(timeout(1, untyped));
expectType<AsyncResult<unknown, unknown>>(transaction(db, () => untyped));
expectType<[unknown]>({} as [FailureOf<typeof untyped>]);

route("GET /", { errors: { Gone: 404, _: 500 }, handler: yieldsAny });
// @ts-expect-error it may fail with anything
route("GET /", { errors: { Gone: 404 }, handler: yieldsAny });

// A side that is `any` narrows as any other does.
const parsed = Result.try(() => JSON.parse("{}"));
if (parsed.isOk()) parsed.value.name;
else expectType<Thrown>(parsed.error);
const failed = now.mapErr(() => untyped);
if (failed.isErr()) failed.error.code;
else expectType<number>(failed.value);
const found = Option.from(untyped);
if (found.isSome()) found.value.name;
else expectType<"None">(found._tag);

export const whenOk = <R extends Result<unknown, unknown>>(result: R): (R & { value: unknown; _tag: "Ok" }) | null => (result.isOk() ? result : null);
export const readOnly = (result: Readonly<typeof now>) => (result.isOk() ? result.value : result.error);

// A rejection in a promise that is made in place adds nothing to the value.
export const inPlace = (isBad: boolean): AsyncResult<{ n: number }, string> =>
  Result.tryAsync(
    (async () => {
      if (isBad) return Promise.reject(new Error());
      return { n: 1 };
    })(),
    String,
  );

// That holds whichever of a function and a promise it is given.
declare const load: () => Promise<number>;
declare const cached: Promise<number> | undefined;
expectType<AsyncResult<number, Thrown>>(Result.tryAsync(cached ?? load));
expectType<AsyncResult<number | null, Thrown>>(Result.tryAsync(cached ? load : async () => null));
export const either = <T>(work: (() => Promise<T>) | Promise<T>): AsyncResult<T, Thrown> => Result.tryAsync(work);
