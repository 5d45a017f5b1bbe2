import { expectAssignable, expectError, expectType } from "tsd";
import { AsyncResult, type Result, err, ok } from "upshot";

declare const user: AsyncResult<{ id: number }, "gone">;

// An AsyncResult is a Promise of its Result.
expectAssignable<Promise<Result<{ id: number }, "gone">>>(user);
expectAssignable<Promise<Result<{ id: number }, "gone">>>(user.finally(() => undefined));
expectType<Promise<Result<{ id: number }, "gone"> | null>>(user.catch(() => null));

// The constructors take their type from where they are used.
expectType<AsyncResult<void, never>>(AsyncResult.ok());
expectType<AsyncResult<number, never>>(AsyncResult.ok(1));
expectType<AsyncResult<never, "gone">>(AsyncResult.err("gone"));
expectType<AsyncResult<never, { _tag: "Gone" }>>(AsyncResult.err({ _tag: "Gone" }));
export const literal = (): AsyncResult<true, "gone"> => AsyncResult.ok(true);
export const pair = (): Promise<Result<["a", 1], "gone">> => AsyncResult.ok(["a", 1]);
export const callback = (): AsyncResult<(n: number) => number, never> => AsyncResult.ok((n) => n + 1);
export const coded = (): AsyncResult<true, { code: 404 }> => AsyncResult.err({ code: 404 });
expectError((): AsyncResult<number, never> => AsyncResult.ok());

expectType<AsyncResult<number, "gone" | "odd">>(user.andThen(({ id }) => (id % 2 ? AsyncResult.err("odd") : AsyncResult.ok(id))));

expectType<AsyncResult<[{ id: number }, 1], "gone"[]>>(AsyncResult.accumulate([user, ok(1 as const)]));
expectType<AsyncResult<{ user: { id: number }; n: never }, ("gone" | "odd")[]>>(AsyncResult.accumulate({ user, n: Promise.resolve(err("odd")) }));

// `finally` and `andThrough` keep the chain and the value.
declare const saving: AsyncResult<{ id: number }, "full">;
expectType<AsyncResult<{ id: number }, "full">>(saving.finally(async () => {}));
expectType<AsyncResult<{ id: number }, "full" | "taken">>(saving.andThrough(() => AsyncResult.err("taken")));
