import { expectType } from "tsd";
import { AsyncResult, type Context, type Err, type ErrOf, type MissingValue, type Ok, type OkOf, Option, Result, type Thrown, ensure, err, none, ok, some } from "upshot";
import { Gone, NotFound } from "../errors/fixtures.js";

declare const flag: boolean;
declare const found: Result<number, NotFound>;
declare const name: Option<string>;

// An unannotated function chains, and errors of one shape stay apart.
function unannotated(id: number) {
  if (id < 0) return err(new NotFound({ id }));
  if (id > 9) return err(new Gone({ id }));
  if (id === 5) return err("five");
  return ok(id);
}
expectType<Result<string, NotFound | Gone | "five">>(unannotated(1).map(String));
expectType<Result<boolean, "a" | "b">>((flag ? ok(1) : err("a")).andThen((n) => (n ? ok(n > 1) : err("b"))));
expectType<Result<number, never>>(ok(1).map((n) => n));
expectType<Ok<void>>(ok());
expectType<Err<{ _tag: "Plain"; ids: number[] }>>(err({ _tag: "Plain", ids: [1] }));
expectType<Result<number | string, Gone>>(found.orElse(({ id }) => (id ? ok("x") : err(new Gone({ id })))));
expectType<Result<number, Context<NotFound>>>(found.context("loading"));
expectType<number>(found.unwrapOr(0));
expectType<number | null>(found.unwrapOr(null));
expectType<number[]>(found.map((n) => [n]).unwrapOr([]));
expectType<string | number>(found.match({ ok: String, err: (e) => e.id }));
expectType<Result<number, NotFound>>(ok(found).flatten());
expectType<Option<Result<string, NotFound>>>(found.map(() => name).transpose());
expectType<Result<void, "no">>(ensure(flag, () => "no"));
expectType<number>(0 as OkOf<AsyncResult<number, Gone>>);
expectType<Gone>({} as ErrOf<Promise<Result<number, Gone>>>);

// Narrowing.
if (found.isOk()) expectType<Ok<number>>(found);
else expectType<Err<NotFound>>(found);
if (found.isErr()) expectType<NotFound>(found.error);
else expectType<number>(found.value);
if (name.isSome()) expectType<string>(name.value);
// @ts-expect-error only an Ok has a value
found.value;
// @ts-expect-error a synchronous Result never turns asynchronous by itself
found.andThen(async (n) => ok(n));
// @ts-expect-error there is nothing to flatten
found.flatten();

// Generic functions.
export function twice<T, E>(result: Result<T, E>, f: (value: T) => Result<T, E>): Result<[T], E> {
  return result
    .andThen(f)
    .andThen(f)
    .map((value): [T] => [value]);
}
export const failWith = <E>(error: E): Result<never, E> => err(error);
export const guarded = <T>(f: () => T): Result<T, Thrown> => Result.try(f);
export const later = <T, E>(result: AsyncResult<T, E>): AsyncResult<T[], Context<E>> => result.map((value) => [value]).context("x");
export const every = <T, E>(results: Result<T, E>[]): Result<T[], E> => Result.all(results);

// Option.
expectType<Option<string>>(Option.from("" as string | null | undefined));
expectType<Option<number>>((flag ? some(1) : none).map((n) => n + 1));
expectType<Option<"a">>(name.filter((text): text is "a" => text === "a"));
expectType<[Option<string>, Option<number>]>(name.zip(some(1)).unzip());
expectType<Result<string, MissingValue>>(name.context("no name"));
expectType<Result<string, Gone>>(name.okOrElse(() => new Gone({ id: 1 })));

// try.
expectType<Result<number, Thrown>>(Result.try(() => 1));
expectType<Result<URL | undefined, "bad">>(
  Result.try(
    () => (flag ? new URL("") : undefined),
    () => "bad",
  ),
);
expectType<AsyncResult<number, Thrown>>(Result.tryAsync(async () => 1));
expectType<AsyncResult<number, Gone>>(
  Result.tryAsync(
    async () => 1,
    (cause) => new Gone({ id: 1, cause }),
  ),
);
expectType<Result<unknown, Thrown>>(Result.try((): unknown => JSON.parse("")));
Result.try(() => JSON.parse(""));
Result.try(() => {
  throw new Error();
});
// @ts-expect-error a promise needs tryAsync
Result.try(async () => 1);
// @ts-expect-error even one that only rejects
Result.try(() => Promise.reject(new Error()), String);
// @ts-expect-error or one that comes only sometimes
Result.try(() => (flag ? 1 : Promise.resolve(1)));

// Collections.
const n = ok(1);
const s = ok("s");
expectType<Result<[number, string, number, string, number, string, number, string, number, string, number, number], NotFound>>(
  Result.all([n, s, n, s, n, s, n, s, n, s, n, found]),
);
expectType<Result<{ a: number; b: number }, NotFound | Gone | "five">>(Result.all({ a: found, b: unannotated(1) }));
expectType<Result<number[], NotFound>>(Result.all(new Set([found])));
expectType<Result<[number, string], NotFound[]>>(Result.accumulate([found, s]));
expectType<Result<number | string, NotFound[]>>(Result.any([found, s]));
expectType<[values: number[], errors: NotFound[]]>(Result.partition([found]));
expectType<Option<{ name: string; age: number }>>(Option.all({ name, age: some(1) }));
expectType<AsyncResult<[number, string, number], NotFound>>(AsyncResult.all([found.toAsync(), Promise.resolve(s), n]));
declare const form: { age: Result<number, Gone> } & object;
expectType<Result<{ age: number }, Gone>>(Result.all(form));
// @ts-expect-error not a Result
Result.all([1]);

// AsyncResult.
const pending = found.toAsync();
expectType<AsyncResult<string, NotFound | Gone>>(pending.andThen(async (id) => (id ? ok("a" as string) : err(new Gone({ id })))));
expectType<AsyncResult<string, NotFound>>(pending.map(async (id) => String(id)));
expectType<AsyncResult<number, number>>(pending.mapErr(async (e) => e.id));
expectType<AsyncResult<number, NotFound | "a">>((flag ? pending : err("a").toAsync()).map((id) => id));
expectType<Result<number, NotFound>>(await pending);
expectType<Promise<number>>(pending.unwrapOr(0));
export const widened: AsyncResult<unknown, Error> = pending;
