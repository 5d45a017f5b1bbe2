import { AsyncResult, Result, defineError, err, ok } from "upshot";
import { TEN, query, stepsFor } from "./work.js";

const { a, b, c, d, e, A, C, E } = stepsFor(ok, err);

export const read = (result) => (result.isOk() ? result.value : result.error);

export const chain = (n) => a(n).andThen(b).andThen(c).andThen(d).andThen(e);

export const sync = Result.fn(function* (n) {
  const v = yield* a(n);
  const w = yield* b(v);
  const x = yield* c(w);
  const y = yield* d(x);
  return ok(yield* e(y));
});

export const inline = (n) =>
  Result.gen(function* () {
    const v = yield* a(n);
    const w = yield* b(v);
    const x = yield* c(w);
    const y = yield* d(x);
    return ok(yield* e(y));
  });

export const async = Result.fn(async function* (n) {
  const v = yield* await A(n);
  const w = yield* b(v);
  const x = yield* await C(w);
  const y = yield* d(x);
  return ok(yield* await E(y));
});

const toError = (thrown) => thrown;
export const wrap = (n) => Result.tryAsync(() => query(n), toError);

export const asyncChain = (n) =>
  wrap(n)
    .andThen(a)
    .map((v) => v * 2)
    .andThen((v) => wrap(v + 1))
    .mapErr(toError);

export const wrappedBody = Result.fn(async function* (n) {
  const v = yield* wrap(n);
  const w = yield* b(v);
  return ok(yield* wrap(w + 1));
});

export const asyncAll = (n) => AsyncResult.all(TEN.map((index) => wrap(n + index)));

const results = TEN.map((index) => ok(index));
export const all = () => Result.all(results);

function errors(stack) {
  class Inner extends defineError("Inner", { message: "inner", stack }) {}
  class Outer extends defineError("Outer", { message: "outer", stack }) {}
  return (id) => new Outer({ id, cause: new Inner({ id }) });
}

export const error = errors(true);
export const stackless = errors(false);
