// A declared type reaches the code under it.
import { expectType } from "tsd";
import { AsyncResult, type Context, Option, Result, type TimedOut, defineError, err, matchError, ok, retry, some, timeout } from "upshot";

type Ticket = { state: "open" | "closed" };
type Found = Result<Ticket, "gone">;
declare const id: Result<number, "gone">;
declare const later: AsyncResult<number, "gone">;
declare const maybe: Option<number>;

export const inGen = (): Found =>
  Result.gen(function* () {
    return ok({ state: "open" });
  });
export const inAsyncGen = (): AsyncResult<Ticket, "gone"> =>
  Result.gen(async function* () {
    yield* later;
    return ok({ state: "open" });
  });
export const inPromise = (): Promise<Found> =>
  Result.gen(async function* () {
    return ok({ state: "open" });
  });
export const inAsyncFunction = async (): Promise<Found> =>
  Result.gen(async function* () {
    return ok({ state: "open" });
  });
export const awaited = async (): Promise<Found> =>
  await Result.gen(async function* () {
    return ok({ state: "open" });
  });
export const tuple = (): Result<[string, number], "gone"> =>
  Result.gen(function* () {
    return ok(["a", yield* id]);
  });
export const word = (): Result<"yes" | "no", "gone"> =>
  Result.gen(function* () {
    return (yield* id) ? ok("yes") : ok("no");
  });
export const callback = (): Result<(n: number) => number, never> =>
  Result.gen(function* () {
    return ok((n) => n + 1);
  });
export const coded = (): Result<Ticket, { code: 404 }> =>
  Result.gen(function* () {
    return err({ code: 404 });
  });
export const inFn: (n: number) => Found = Result.fn(function* (n) {
  return n ? ok({ state: "open" }) : err("gone");
});
export const inAsyncFn: (n: number) => AsyncResult<Ticket, "gone"> = Result.fn(async function* (n: number) {
  return n ? ok({ state: "open" }) : err("gone");
});
export const inOptionGen = (): Option<Ticket> =>
  Option.gen(function* () {
    return some({ state: "open" });
  });
export const inOptionFn: (n: number) => Option<["a", number]> = Option.fn(function* (n) {
  return some(["a", n]);
});

export const inAndThen = (): Found => id.andThen(() => ok({ state: "open" }));
export const inAndThenOfTwo = (): Found => id.andThen((n) => (n ? ok({ state: "open" }) : err("gone")));
export const inAndThenError = (): Result<number, "gone" | { code: 404 }> => id.andThen((n) => (n ? ok(n) : err({ code: 404 })));
export const inAsyncAndThen = (): AsyncResult<Ticket, "gone"> => later.andThen(() => ok({ state: "open" }));
export const inAsyncCallback = (): AsyncResult<Ticket, "gone"> => later.andThen(async () => ok({ state: "open" }));
export const inAsyncOk = (): AsyncResult<Ticket, "gone"> => later.andThen(() => AsyncResult.ok({ state: "open" }));
export const nested = (): Found =>
  id.andThen(() =>
    Result.gen(function* () {
      return ok({ state: "open" });
    }),
  );
export const inOptionAndThen = (): Option<Ticket> => maybe.andThen(() => some({ state: "open" }));
export const inOrElse = (found: Found): Result<Ticket, never> => found.orElse(() => ok({ state: "closed" }));
export const inAsyncOrElse = (found: Found): AsyncResult<Ticket, never> => found.toAsync().orElse(() => ok({ state: "closed" }));
export const inOptionOrElse = (found: Option<Ticket>): Option<Ticket> => found.orElse(() => some({ state: "closed" }));
export const inCatchTag = (found: Result<Ticket, Gone>): Result<Ticket, never> => found.catchTag("Gone", () => ok({ state: "closed" }));
export const inCatchTags = (found: AsyncResult<Ticket, Gone>): AsyncResult<Ticket, never> => found.catchTag(["Gone"], () => ok({ state: "closed" }));
type Shape = { kind: "dot" } | { kind: "line"; ends: [number, number] } | null;
export const unionInGen = (): Result<Shape, "gone"> =>
  Result.gen(function* () {
    return (yield* id) ? ok({ kind: "dot" }) : ok({ kind: "line", ends: [0, 1] });
  });
export const unionInAndThen = (): AsyncResult<Shape, "gone"> => later.andThen((n) => (n ? ok({ kind: "dot" }) : ok({ kind: "line", ends: [0, 1] })));
export const generic = <T, E>(r: Result<T, E>): Result<[T, "a"], E> =>
  Result.gen(function* () {
    return ok([yield* r, "a"]);
  });
export const genericStep = <T, E>(r: AsyncResult<T, E>): AsyncResult<T, E> => r.andThen((value) => ok(value));
export const inRetry = (): AsyncResult<Ticket, "gone"> => retry(async () => ok({ state: "open" }), { attempts: 2 });
export const inTimeout = (): AsyncResult<Ticket, TimedOut> => timeout(1, () => ok({ state: "open" }));
export const inMap = (): Found => id.map(() => ({ state: "open" }));

export const wrongState = (): Found =>
  // @ts-expect-error no such state
  Result.gen(function* () {
    return ok({ state: "lost" });
  });
export const wrongError = (): Result<number, never> =>
  // @ts-expect-error an error that is not declared
  Result.gen(function* () {
    return ok(yield* id);
  });
// @ts-expect-error no such state
export const wrongStep = (): Found => id.andThen(() => ok({ state: "lost" }));

// Where nothing is declared, a literal widens as ever. A cast is no declaration.
const [widened, stepped] = [
  Result.gen(function* () {
    return ok({ state: "open", at: [1, "a"] });
  }),
  id.andThen(() => ok("yes")),
];
expectType<Result<{ state: string; at: (string | number)[] }, never>>(widened);
expectType<Result<string, "gone">>(stepped);
const inside = Result.all([
  Result.gen(function* () {
    return ok("yes");
  }),
  id.andThen(() => ok([1])),
]);
expectType<Result<[string, number[]], "gone">>(inside);
declare const text: string;
export const cast = Result.gen(function* () {
  return ok(text);
}) as Result<"yes", never>;
export const castStep = id.andThen(() => ok(text)) as Result<"yes", "gone">;

const mixed = AsyncResult.ok(true).map((hit) => (hit ? "cached" : Promise.resolve(1)));
expectType<AsyncResult<number | "cached", never>>(mixed);

interface Vault {
  read(): AsyncResult<string, "sealed">;
  seal(): AsyncResult<void, "sealed">;
  count(): number;
}
export const stubs = [{ read: () => AsyncResult.ok("x") } as Vault, { read: () => AsyncResult.err("sealed") } as Vault, { seal: () => AsyncResult.ok() } as Vault];
const yielded = Result.gen(async function* () {
  return ok([yield* AsyncResult.ok(1), yield* AsyncResult.err("no")]);
});
expectType<AsyncResult<number[], "no">>(yielded);

class Gone extends defineError("Gone", { message: (f: { id: number }) => `no ${f.id}` }) {}
export const orNull = <T, E>(r: Result<T, E | Gone>): Result<T | null, E> => r.catchTag("Gone", () => ok(null));
export const orId = <T, E>(r: AsyncResult<T, E | Gone>): AsyncResult<T | number, E> => r.catchTag("Gone", (gone) => ok(gone.id));
export const underContext = <T, E>(r: Result<T, E | Context<Gone>>): Result<T | null, E> => r.catchTag(["Gone"], () => ok(null));
export const statusOf = <E>(error: E | Gone): number => matchError(error, { Gone: ({ id }) => id, _: () => 500 });
export const tagged = <E extends { _tag: string }>(error: E | Gone): string => matchError(error, { Gone: () => "", _: (other) => String(other) });
// @ts-expect-error an E may be anything, so it needs `_`
export const lacking = <E>(error: E | Gone) => matchError(error, { Gone: () => 404 });
export const allOf = <R extends Record<string, Result<unknown, unknown>>>(results: R) => Result.all(results);
export const allValues = <T, E>(results: Record<string, Result<T, E>>): Result<Record<string, T>, E> => Result.all(results);
export const allByKey = <K extends string, T, E>(results: Record<K, Result<T, E>>): Result<Record<K, T>, E> => Result.all(results);
export const allOfShape = <T extends object, E>(results: { [K in keyof T]: Result<T[K], E> }): Result<T, E> => Result.all(results);
const both = allOf({ a: id, b: ok("b") });
expectType<Result<{ a: number; b: string }, "gone">>(both);
