import { expectType } from "tsd";
import { AsyncResult, type Ok, Result, ok } from "upshot";

// As a callback, it keeps the value's type once that is named.
expectType<Ok<number>[]>([1, 2].map(ok<number>));
expectType<AsyncResult<number, never>[]>([1, 2].map(AsyncResult.ok<number>));
// @ts-expect-error a second value would be lost
ok(1, 2);

// Without a value it is an Ok of void, whatever is wanted.
expectType<Result<void, never>>(
  Result.gen(function* () {
    return ok();
  }),
);
// @ts-expect-error a number is wanted
export const missing: Result<number, never> = ok();
// @ts-expect-error a number is promised
ok<number>();
// @ts-expect-error a number is promised
ok<number>("1");

// With one, it has that value's type, or the narrower one that is wanted.
declare const maybe: string | undefined;
expectType<Ok<string | undefined>>(ok(maybe));
expectType<Ok<undefined>>(ok(undefined));
expectType<Ok<boolean>>(ok(true));
expectType<Ok<1 | 2>>(ok<1 | 2>(1));
expectType<Ok<number>>({} as ReturnType<typeof ok<number>>);
export const generic = <T>(value: T): Ok<T> => ok(value);
export const literal = (): Result<["a", true], never> => ok(["a", true]);
export const callback = (): Result<(n: number) => number, never> => ok((n) => n + 1);
export const later = (): AsyncResult<true, never> => ok(true as const).toAsync();

// With nothing wanted, a literal widens, so that a variable can take the other one.
export let flag = ok(true);
flag = ok(false);
