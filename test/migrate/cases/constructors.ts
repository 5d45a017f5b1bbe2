import type { Cases } from "./case.js";

export const constructors: Cases = {
  "turns okAsync and errAsync into AsyncResult's": {
    code: `const yes = (): ResultAsync<true, never> => okAsync(true);
log(await yes(), await errAsync("no"), await okAsync(Promise.resolve(1)));`,
    gives: ['import { AsyncResult } from "upshot";', "(): AsyncResult<true, never> => AsyncResult.ok(true)"],
  },
  "fills in the error that neverthrow 8 lets one leave out": {
    code: `log(ok(), err(), await okAsync(), await errAsync(), ok<void, never>());`,
    gives: ["ok(), err(undefined)", "AsyncResult.err(undefined)"],
  },
  "keeps the one type argument that a variant has": {
    code: `const f = (n: number): Result<number, string> => (n ? ok<number, string>(n) : err<number, string>("zero"));
const g = (): ResultAsync<1 | 2, Error> => okAsync<1 | 2, Error>(1);
log(f(0), f(1), await g(), ok<number>(1), err<number>("e"));`,
    gives: ['ok<number>(n) : err<string>("zero")', "AsyncResult.ok<1 | 2, Error>(1)", 'err("e")'],
  },
  "casts where type arguments alone gave the other side its type": {
    code: `const sum = [1, 2].reduce((total, n) => total.andThen((t) => (n > 1 ? errAsync("big") : okAsync(t + n))), okAsync<number, string>(0));
const unchecked = ok<number, string>(2);
log(await sum, ok<number, string>(1).mapErr((e) => e.length), err<number, string>("e").map((n) => n.toFixed()), unchecked.value);`,
    gives: ["AsyncResult.ok<number, string>(0)", "(ok(1) as Result<number, string>).mapErr", "ok<number>(2)"],
  },
  "rewrites new on each class": {
    code: `log(new Ok(1), new Err("e"), await new ResultAsync(Promise.resolve(ok(1))).map((n) => n + 1));
log(await new ResultAsync<number, string>(Promise.resolve(err("e"))).map((n) => n.toFixed()));`,
    gives: ['ok(1), err("e"), await AsyncResult.from(Promise.resolve(ok(1)))'],
  },
  "passes constructors as values": {
    code: `const makers = { ok, okAsync };
const numbers = [1, 2].map<unknown>(ok);
log(numbers, await okAsync(1).andThen(okAsync), await errAsync(1).orElse(errAsync), await makers.okAsync(3));`,
    gives: ["{ ok, okAsync: AsyncResult.ok }", "andThen(AsyncResult.ok)"],
  },
  "tells sync combine from async": {
    code: `const later = [okAsync(1), errAsync("a"), errAsync("b")];
const [n, s] = Result.combine([ok(1), ok("s")])._unsafeUnwrap();
log(n.toFixed(), s.length, Result.combineWithAllErrors([err(1), ok(2), err(3)]), Result.combine([] as Result<1, 2>[]));
log(await ResultAsync.combine(later), await ResultAsync.combineWithAllErrors<typeof later>(later));`,
    gives: [
      "Result.all([ok(1)",
      "Result.accumulate([err(1)",
      "AsyncResult.all(later)",
      "AsyncResult.accumulate(later)",
    ],
  },
  "follows statics that are passed around or taken apart": {
    code: `const { combine, fromPromise: wrap } = ResultAsync;
const every = Result.combine;
log(await combine([wrap(Promise.reject(1), String)]), every([ok(1)]), ok([ok(2)]).andThen(Result.combine));`,
    gives: ["const combine = AsyncResult.all, wrap = Result.tryAsync;", "const every = Result.all;"],
  },
  "rewrites instanceof on a Result, and narrows as before": {
    code: `for (const r of [ok(1), err("e")] as Result<number, string>[]) {
  if (r instanceof Ok) log(r.value.toFixed());
  if (!(r instanceof Err)) log("not an Err");
}`,
    gives: ["if (r.isOk())"],
  },
  "rewrites instanceof on anything, and evaluates it once": {
    code: `const seen = (value: unknown) => (log("seen"), value);
for (const x of [null, 1, ok(1), err(2), okAsync(1), Promise.resolve(1), { isOk: () => true }] as unknown[]) {
  log(x instanceof Ok, x instanceof Err === false, x instanceof ResultAsync, seen(x) instanceof Err, seen(x) instanceof Ok);
  if (x instanceof ResultAsync) log(await x.map(String));
}
for (const x of [undefined, ok(1), okAsync(2)] as (Result<number, 0> | ResultAsync<number, 0> | undefined)[]) {
  log(x instanceof ResultAsync ? await x.map((n) => n + 1) : x?.isOk(), x instanceof Ok);
}`,
    gives: ["Result.is(x) && x.isOk()", "x instanceof Promise ? await"],
  },
  "rewrites a test runner's checks of the class": {
    code: `declare const expect: any;
expect(ok(1)).toBeInstanceOf(Ok);
expect(okAsync(1)).not.toBeInstanceOf(ResultAsync);
expect([]).toEqual([expect.any(Err)]);`,
    gives: [
      'toHaveProperty("_tag", "Ok")',
      "toBeInstanceOf(Promise)",
      'expect.objectContaining({ _tag: "Err" })',
    ],
    isStatic: true,
  },
  "drops the other side from Ok and Err as types, with an import that it alone used": {
    code: `import { Err, Ok, type Result, ok } from "neverthrow";
import type { Problem } from "./problem";
export const good: Ok<number, Problem> = ok(1);
export const isBad = <T, E>(r: Result<T, E>): r is Err<T, E> => r.isErr();
export type Later = import("neverthrow").ResultAsync<import("neverthrow").Err<1, 2>, 3>;`,
    beside: { "problem.ts": "export type Problem = string;" },
    gives: [
      'import { type Err, type Ok, type Result, ok } from "upshot";\nexport const good: Ok<number>',
      "r is Err<E>",
      'import("upshot").AsyncResult<import("upshot").Err<2>, 3>',
    ],
    isStatic: true,
  },
  "keeps a type that is inferred from a Result": {
    code: `type Value<R> = R extends Result<infer T, unknown> ? T : never;
type Problem<R> = R extends Result<infer _, infer E> ? E : never;
type Awaiting<R> = R extends ResultAsync<infer T, unknown> ? T : never;
export type Both<R> = R extends Result<infer T, infer E> ? [T, E] : never; // differs
export const f = (a: Value<Result<number, string>>, b: Problem<Result<number, string>>, c: Awaiting<ResultAsync<number, 0>>) =>
  a.toFixed() + b.trim() + c.toFixed();
export type Maker = typeof okAsync;
export const makers = [err<1, never>, okAsync<never, 2>];`,
    gives: [
      "R extends Ok<infer T>",
      "R extends Err<infer E>",
      "typeof AsyncResult.ok",
      "[err<never>, AsyncResult.ok<never>]",
    ],
    isStatic: true,
  },
  "lists a subclass": {
    code: `export class Mine extends Ok<number, string> {} // left`,
    isStatic: true,
  },
};
