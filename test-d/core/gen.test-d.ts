import { expectType } from "tsd";
import { type AsyncResult, Option, Result, err, none, ok, some } from "upshot";
import { Gone, NotFound, type StoreDown } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;
declare const stored: AsyncResult<string, StoreDown>;

expectType<Result<string, NotFound | Gone | "zero">>(
  Result.gen(function* () {
    const id = yield* found;
    expectType<number>(id);
    if (id === 0) return err("zero");
    if (id > 9) return err(new Gone({ id }));
    return ok(String(id));
  }),
);
expectType<Result<void, NotFound>>(
  Result.gen(function* () {
    yield* found;
  }),
);
expectType<Result<number, never>>(
  Result.gen(function* () {
    return ok(1);
  }),
);
expectType<Result<void, NotFound | Gone>>(
  Result.gen(function* () {
    yield* err(new Gone({ id: yield* found }));
  }),
);

expectType<AsyncResult<string, NotFound | StoreDown>>(
  Result.gen(async function* () {
    expectType<number>(yield* await Promise.resolve(found));
    expectType<string>(yield* stored);
    return stored;
  }),
);

const first = Result.fn(function* <T>(items: T[]) {
  return ok(yield* Option.from(items[0]).okOr("empty"));
});
expectType<Result<string, "empty">>(first(["a"]));

const pass = Result.fn(async function* <T, E>(result: Result<T, E>) {
  return ok([yield* result]);
});
expectType<AsyncResult<number[], NotFound>>(pass(found));

const method = Result.fn(function* (this: { base: number }, extra?: number) {
  return ok(this.base + (extra ?? 0));
});
expectType<Result<number, never>>(method.call({ base: 1 }));
// @ts-expect-error it needs its `this`
method();

expectType<Option<number>>(
  Option.gen(function* () {
    return (yield* Option.from(1)) ? some(1) : none;
  }),
);
expectType<Option<string>>(
  Option.fn(function* <T>(value: Option<T>) {
    return some(yield* value);
  })(some("a")),
);

// @ts-expect-error yield needs its star
Result.gen(function* () {
  yield found;
});
// @ts-expect-error for an Err too
Result.fn(async function* () {
  yield err(1);
});
// @ts-expect-error a body returns a Result
Result.gen(function* () {
  return 1;
});
// @ts-expect-error an Option is not a Result
Result.gen(function* () {
  yield* Option.from(1);
});
// @ts-expect-error an Option body is synchronous
Option.gen(async function* () {});
Result.gen(function* () {
  // @ts-expect-error an AsyncResult needs an async body
  yield* stored;
});

const paged = Result.fn(function* (id: string, limit = 10) {
  return ok([id, limit + 1] as const);
});
expectType<Result<readonly [string, number], never>>(paged("a"));
// @ts-expect-error the default says it is a number
paged("a", "b");
