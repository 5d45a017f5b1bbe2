import { Result, ResultAsync, err, ok, safeTry } from "neverthrow";
import { TEN, query, stepsFor } from "./work.js";

const { a, b, c, d, e, A, C, E } = stepsFor(ok, err);

export const read = (result) => (result.isOk() ? result.value : result.error);

export const chain = (n) => a(n).andThen(b).andThen(c).andThen(d).andThen(e);

function* body(n) {
  const v = yield* a(n);
  const w = yield* b(v);
  const x = yield* c(w);
  const y = yield* d(x);
  return ok(yield* e(y));
}
export const sync = (n) => safeTry(() => body(n));

export const inline = (n) =>
  safeTry(function* () {
    const v = yield* a(n);
    const w = yield* b(v);
    const x = yield* c(w);
    const y = yield* d(x);
    return ok(yield* e(y));
  });

async function* asyncBody(n) {
  const v = yield* await A(n);
  const w = yield* b(v);
  const x = yield* await C(w);
  const y = yield* d(x);
  return ok(yield* await E(y));
}
export const async = (n) => safeTry(() => asyncBody(n));

const toError = (thrown) => thrown;
export const wrap = (n) => ResultAsync.fromPromise(query(n), toError);

export const asyncChain = (n) =>
  wrap(n)
    .andThen(a)
    .map((v) => v * 2)
    .andThen((v) => wrap(v + 1))
    .mapErr(toError);

async function* bodyOverWrapped(n) {
  const v = yield* wrap(n);
  const w = yield* b(v);
  return ok(yield* wrap(w + 1));
}
export const wrappedBody = (n) => safeTry(() => bodyOverWrapped(n));

export const asyncAll = (n) => ResultAsync.combine(TEN.map((index) => wrap(n + index)));

const results = TEN.map((index) => ok(index));
export const all = () => Result.combine(results);
