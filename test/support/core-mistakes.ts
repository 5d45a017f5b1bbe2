// The likeliest mistakes with the core, each with words that the compiler's message must have.

export const PRELUDE = `
  import { AsyncResult, Option, Result, defineError, matchError, ok, only, retry, timeout, transaction } from "upshot";
  declare const now: Result<number, { _tag: "Gone" }>;
  declare const later: AsyncResult<number, { _tag: "Gone" }>;
  class Legacy extends Error {}
  class Vague extends Error { _tag = "Vague" }
  declare const legacy: Result<number, Legacy>;
  declare const mixed: AsyncResult<number, Vague | { _tag: "Gone" }>;
  declare const maybe: Option<number>;
  declare const db: { transaction<T>(run: (tx: object) => Promise<T>): Promise<T> };
`;

const TO_ASYNC = "this function returns a promise: call toAsync() first";
const NO_TAG = "an error has no _tag";
const FAMILY = "a family must come from errorFamily()";
const STAR = "this function returns a promise: write async function*";

export const MISTAKES = [
  ["now.andThen((n) => n + 1)", "Type 'number' is not assignable to type 'AnyResult'"],
  ["now.orElse(() => 1)", "Type 'number' is not assignable to type 'AnyResult'"],
  ["maybe.andThen((n) => n + 1)", "Type 'number' is not assignable to type 'AnyOption'"],
  ["later.andThen((n) => n + 1)", "Type 'number' is not assignable to type 'ResultLike'"],
  ["retry(() => 1, { attempts: 2 })", "Type 'number' is not assignable to type 'ResultLike'"],
  ["timeout(1, () => 1)", "Type 'number' is not assignable to type 'ResultLike'"],
  ["transaction(db, () => 1)", "Type 'number' is not assignable to type 'ResultOrGenerator'"],
  ["now.andThen(async (n) => ok(n))", TO_ASYNC],
  ["now.andThen(() => later)", TO_ASYNC],
  ["now.orElse(async () => ok(0))", TO_ASYNC],
  ['now.catchTag("Gone", async () => ok(0))', TO_ASYNC],
  ['now.catchTag("Gon", () => ok(0))', `Argument of type '"Gon"' is not assignable`],
  ["AsyncResult.from(Promise.resolve(1))", "use Result.tryAsync or AsyncResult.fromSafePromise"],
  ["Result.gen(async () => ok(1))", STAR],
  ["Result.gen(db, async () => ok(1))", STAR],
  ["Result.fn(async (n: number) => ok(n))", STAR],
  ["Result.gen(() => ok(1))", "GeneratorReturningResult"],
  ["Result.all([1])", "Type 'number' is not assignable to type 'OkOrErr'"],
  ["Result.tryAsync(1)", "FunctionOrPromise"],
  ["matchError(now.unwrapErr(), {})", "Property 'Gone' is missing"],
  ["now.andThrough(async (n) => ok(n))", TO_ASYNC],
  ["now.andThrough((n) => n > 0)", "Type 'boolean' is not assignable to type 'AnyResult'"],
  ['legacy.catchTag("Legacy", () => ok(0))', NO_TAG],
  ['legacy.catchTag(["Legacy"], () => ok(0))', NO_TAG],
  ['mixed.catchTag("Vague", () => ok(0))', NO_TAG],
  ["matchError(legacy.unwrapErr(), { Legacy: () => 0 })", NO_TAG],
  ["mixed.mapErr((error) => matchError(error, { Gone: () => 0, Vague: () => 0 }))", NO_TAG],
  ['defineError("Gone", { family: Legacy })', FAMILY],
  ['defineError("Gone", { family: Error })', FAMILY],
  [
    'defineError("Gone", { from: "ENOENT", message: (f: { id: string }) => f.id })',
    "can require no field but cause",
  ],
  ['only("ENOENT")', "is not assignable to parameter of type 'Catchable'"],
];
