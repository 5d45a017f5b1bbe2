// Where nothing is declared, a callback's context changes no type: not that of a generic function that it calls, nor a constant's.
import { expectType } from "tsd";
import { AsyncResult, type ErrOf, Option, type OkOf, Result, type ResultLike, err, ok, retry, some, timeout, transaction } from "upshot";

type Gone = { _tag: "Gone" };
declare const sync: Result<number, Gone>;
declare const later: AsyncResult<number, Gone>;
declare const db: { transaction<T>(run: (tx: unknown) => Promise<T>): Promise<T> };
declare function success<T, E = never>(value: T): Result<T, E>;
declare function failure<T = never>(): Result<T, Gone>;
declare function nothing<T = never>(): Option<T>;

export const results = {
  andThen: sync.andThen((n) => success(n)),
  orElse: sync.orElse(() => success(1)),
  catchTag: sync.catchTag("Gone", () => success(1)),
  laterAndThen: later.andThen(async (n) => success(n)),
  laterOrElse: later.orElse(() => success(1)),
  laterCatchTag: later.catchTag(["Gone"], () => success(1)),
  gen: Result.gen(function* () {
    return (yield* sync) ? success(1) : failure();
  }),
  chainInBody: Result.gen({}, async function* () {
    return sync.andThen((n) => success(n));
  }),
  fn: Result.fn(function* (n: number) {
    return n ? success(n) : failure();
  })(1),
  retry: retry(() => success(1), { attempts: 2 }),
  timeout: timeout(1, () => success(1)).catchTag("TimedOut", () => failure()),
  transaction: transaction(db, async function* () {
    return success(1);
  }).catchTag("TransactionFailed", () => failure()),
};

type Each = (typeof results)[keyof typeof results];
declare const value: OkOf<Each>;
declare const error: ErrOf<Each>;
expectType<number>(value);
expectType<Gone>(error);

expectType<Option<never>>(
  Option.gen(function* () {
    return nothing();
  }),
);

expectType<AsyncResult<number, Gone>>(later.orElse(AsyncResult.err));

export const chained = <T, E>(result: AsyncResult<T, E>): AsyncResult<T, E> => result.andThen((value) => AsyncResult.ok(value));

export const inBody = <T, E>(result: AsyncResult<T, E>): AsyncResult<T, E> =>
  Result.gen(async function* () {
    return AsyncResult.ok(yield* result);
  });

// The left side of `??` is a context too, and the right side need not fit it.
declare const cached: Result<string, "stale"> | undefined;
export const beside: Result<string, "stale" | "busy"> =
  cached ??
  Result.gen(function* () {
    return err("busy");
  });

expectType<Result<readonly [1], Gone>>(sync.andThen(() => ok([1] as const)));
expectType<AsyncResult<number | readonly [1], never>>(later.orElse(() => ok([1] as const)));
expectType<Option<readonly [1]>>(some(1).andThen(() => some([1] as const)));

// @ts-expect-error the type argument has no such error
retry<Result<number, Gone>>(() => err("busy"), { attempts: 2 });
// @ts-expect-error the type argument has no such value
timeout<Result<number, Gone>>(1, () => ok("one"));

export function twice<R extends ResultLike>(work: () => R): AsyncResult<OkOf<R>, ErrOf<R>> {
  const outcome = retry(work, { attempts: 2 });
  return outcome;
}
