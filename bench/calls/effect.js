import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import * as Result from "effect/Result";
import { stepsFor } from "./work.js";

const { flatMap } = Result;
const { a, b, c, d, e } = stepsFor(Result.succeed, Result.fail);

export const read = Result.merge;

export const chain = (n) => flatMap(flatMap(flatMap(flatMap(a(n), b), c), d), e);

function* body(n) {
  const v = yield* a(n);
  const w = yield* b(v);
  const x = yield* c(w);
  const y = yield* d(x);
  return yield* e(y);
}
export const sync = (n) => Result.gen(() => body(n));

export const inline = (n) =>
  Result.gen(function* () {
    const v = yield* a(n);
    const w = yield* b(v);
    const x = yield* c(w);
    const y = yield* d(x);
    return yield* e(y);
  });

const effects = stepsFor(Effect.succeed, Effect.fail);
const program = Effect.fnUntraced(function* (n) {
  const v = yield* yield* Effect.promise(() => effects.A(n));
  const w = yield* effects.b(v);
  const x = yield* yield* Effect.promise(() => effects.C(w));
  const y = yield* effects.d(x);
  return yield* yield* Effect.promise(() => effects.E(y));
});
export const async = (n) => Effect.runPromise(Effect.result(program(n)));

class Inner extends Data.TaggedError("Inner") {}
class Outer extends Data.TaggedError("Outer") {}
export const error = (id) => new Outer({ id, message: "outer", cause: new Inner({ id, message: "inner" }) });
