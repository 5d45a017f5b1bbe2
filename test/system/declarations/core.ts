// Compiled with `declaration`. Each public function of the core is called with what a user's wrapper would pass, which
// is mostly a type parameter, and each type that is inferred must be one that a `.d.ts` can name.
import {
  AsyncResult,
  Option,
  Result,
  type ResultLike,
  causes,
  defineError,
  deserialize,
  ensure,
  err,
  errorFamily,
  findCause,
  matchError,
  none,
  ok,
  only,
  panic,
  report,
  retry,
  rootCause,
  serialize,
  some,
  timeout,
  toLog,
  transaction,
  unreachable,
  validate,
  validateAsync,
} from "upshot";
import { fromEither, fromOption, fromTaskEither, toEither, toOption, toTaskEither } from "upshot/fp-ts";
import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";
import { gracefulShutdown, runMain, workerPool } from "upshot/node";
import { assertErr, assertNone, assertOk, assertSome, resultEquality, testBody } from "upshot/testing";
import { Err, Ok, Some, tagged } from "upshot/ts-pattern";
import type { Either } from "fp-ts/lib/Either.js";
import type { Option as FpOption } from "fp-ts/lib/Option.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import type * as neverthrow from "neverthrow";
import type { ZodType } from "zod";

type AnyResult = Result<unknown, unknown>;
type AnyOption = Option<unknown>;
type Later = AsyncResult<unknown, unknown>;
class Gone extends defineError("Gone") {}

export const made = <T, E>(value: T, error: E) =>
  [
    ok(value),
    err(error),
    some(value),
    none,
    ensure(true, () => error),
    Option.from(value),
    AsyncResult.ok(value),
    AsyncResult.err(error),
  ] as const;
export const fromPromises = <T, R extends ResultLike>(promise: Promise<T>, result: R) =>
  [AsyncResult.from(result), AsyncResult.fromSafePromise(promise), Result.tryAsync(promise)] as const;
export const tried = <T, E>(f: () => T, mapErr: () => E) =>
  [
    Result.try(f),
    Result.try(f, mapErr),
    Result.tryAsync(f, mapErr),
    Result.fromThrowable(f, mapErr),
    AsyncResult.fromThrowable(f),
  ] as const;
export const bodies = <T, E>(result: Result<T, E>, option: Option<T>) =>
  [
    Result.gen(function* () {
      return ok(yield* result);
    }),
    Result.fn(async function* () {
      return ok(yield* result);
    }),
    Option.gen(option, function* () {
      return some(yield* this);
    }),
    Option.fn(function* () {
      return option;
    }),
  ] as const;
export const anyBody = <R extends AnyResult, O extends AnyOption>(result: R, option: O) =>
  [
    Result.gen(function* () {
      return result;
    }),
    Option.gen(function* () {
      return option;
    }),
  ] as const;
export const lists = <C extends AnyResult[]>(c: C) =>
  [
    Result.all(c),
    Result.any(c),
    Result.accumulate(c),
    Result.partition(c),
    AsyncResult.all(c),
    AsyncResult.accumulate(c),
  ] as const;
export const records = <C extends Record<string, AnyResult>, O extends Record<string, AnyOption>>(
  c: C,
  o: O,
) => [Result.all(c), Result.accumulate(c), Option.all(o)] as const;
export const tests = (value: unknown) => [Result.is(value), Option.is(value)] as const;
export const members = {
  ...Result,
  option: { ...Option },
  later: { ...AsyncResult },
  whole: [Result, Option, AsyncResult] as const,
};

export const resultMethods = <R extends AnyResult>(r: R) =>
  [
    r.ok(),
    r.err(),
    r.map(String),
    r.mapErr(String),
    r.and(r),
    r.andThen(() => r),
    r.or(r),
    r.orElse(() => r),
    r.unwrap(),
    r.unwrapErr(),
    r.unwrapOr(0),
    r.context(""),
    r.toAsync(),
  ] as const;
export const laterMethods = <R extends Later>(r: R) =>
  [
    r.ok(),
    r.err(),
    r.map(String),
    r.mapErr(String),
    r.and(r),
    r.andThen(() => r),
    r.or(r),
    r.orElse(() => r),
    r.unwrap(),
    r.unwrapErr(),
    r.context(""),
  ] as const;
export const optionMethods = <O extends AnyOption>(o: O) =>
  [
    o.map(String),
    o.filter(Boolean),
    o.andThen(() => o),
    o.or(o),
    o.xor(o),
    o.zip(o),
    o.okOr(1),
    o.unwrap(),
    o.context(""),
    o.toNullable(),
  ] as const;
export const nested = <R extends Result<AnyOption, unknown>, O extends Option<AnyResult>>(r: R, o: O) =>
  [r.transpose(), o.transpose()] as const;
export const recovered = <T, E>(r: Result<T, E | Gone>) =>
  [
    r.catchTag("Gone", () => ok(null)),
    r.catchTag(["Gone"], ok<unknown>),
    r.toAsync().catchTag("Gone", (gone) => ok(gone)),
  ] as const;
export const recoveredByAll = <Keys extends readonly "Gone"[]>(r: Result<1, Gone>, keys: Keys) =>
  r.catchTag(keys, () => ok());
export const recoveredBy = <Key extends "Gone" | "Busy">(r: Result<1, Gone | { _tag: "Busy" }>, key: Key) =>
  r.catchTag(key, (error) => ok(error));
export const chosen = <A extends () => AnyResult, B extends () => AnyResult, Key extends "Gone">(
  r: Result<1, Gone>,
  f: A | B,
  key: Key,
) => [r.andThen(f), r.catchTag(key, Math.random() ? () => ok(1) : () => err(2))] as const;
export const answered = <F extends (error: Gone) => unknown>(f: F) => matchError(new Gone(), { Gone: f });
export const handled = <H extends { Gone: (error: Gone) => unknown }>(handlers: H) =>
  matchError(new Gone(), handlers);
export const narrowed = <R extends AnyResult>(r: R) => (r.isOk() ? r : undefined);
export const copied = () => ({ ...new (member())() });
export const matched = <E, A>(error: E | Gone, answer: A) =>
  matchError(error, { Gone: (gone) => [gone, answer] as const, _: (other) => other });

export const errorClass = <Tag extends string>(tag: Tag) =>
  defineError(tag, { message: (f: { id: number }) => `no ${f.id}` });
export const subclass = <Tag extends string>(tag: Tag) => class extends defineError<string>(tag) {};
export const family = <Name extends string>(name: Name) => errorFamily(name, { family: errorFamily("Top") });
export const member = () => class extends defineError("Member", { family: errorFamily("Top") }) {};
export const described = <E>(error: E) =>
  [causes(error), rootCause(error), findCause(error, Gone), report(error), toLog(error)] as const;
export const stopped = (value: never) => [panic(""), unreachable(value)];

export const restore = (text: string) => deserialize(JSON.parse(text));
export const stored = <R extends AnyResult>(result: R) =>
  [serialize(result), deserialize(serialize(result))] as const;
export const checked = <S extends ZodType>(schema: S) =>
  [validate(schema, 1), validateAsync(schema, 1)] as const;
export const limited = <R extends ResultLike, Signal extends AbortSignal | undefined>(
  work: () => R,
  signal: Signal,
) =>
  [
    retry(work, { attempts: 2, signal }),
    timeout(1, work, { signal }),
    AsyncResult.traverse([1], work, { signal }),
  ] as const;
export const atomically = <Tx, R extends ResultLike>(
  db: { transaction(run: (tx: Tx) => Promise<unknown>): Promise<unknown> },
  work: (tx: Tx) => R,
) => transaction(db, work);

export const asserted = <R extends ResultLike, O extends AnyOption>(r: R, o: O) =>
  [assertOk(r), assertErr(r), assertErr(r, Gone), assertSome(o), assertNone, testBody(() => r)] as const;
export const pool = <Module>(url: URL) => workerPool<Module>(url, { errors: [] });
export const pooled = <Signal extends AbortSignal | undefined>(signal: Signal) =>
  pool<{ task(n: number): Result<1, Gone> }>(new URL("")).run("task", 1, { signal });
export const program = () => [runMain(() => ok()), gracefulShutdown(null!, { drainMs: 1 })];

export const fromFp = <T, E>(either: Either<E, T>, option: FpOption<T>, task: TaskEither<E, T>) =>
  [fromEither(either), fromOption(option), fromTaskEither(task)] as const;
export const toFp = <R extends AnyResult, O extends AnyOption>(r: R, o: O) =>
  [toEither(r), toOption(o), toTaskEither(() => r)] as const;
export const crossed = <R extends AnyResult, N extends neverthrow.Result<unknown, unknown>>(r: R, n: N) =>
  [toNeverthrow(r), fromNeverthrow(n)] as const;
export const patterns = <Key extends string>(key: Key) =>
  [Ok(), Ok(1), Some(1), Err(tagged(key)), tagged(key), Err(tagged("Gone")), tagged("Gone")] as const;
export const testers = () => [resultEquality];

export const onlyItself = only;
export const catching = <Class extends new (...args: never) => Error>(type: Class) => only(type, Gone);
export const standingFor = <Tag extends string, Cause extends Error>(tag: Tag, from: new () => Cause) =>
  [defineError(tag, { from }), defineError(tag, { from: "ENOENT" })] as const;
export class BadJson extends defineError("BadJson", { from: SyntaxError }) {}
export const through = <R extends AnyResult, Next extends AnyResult>(result: R, check: () => Next) =>
  [
    result.andThrough(check),
    result
      .toAsync()
      .andThrough(check)
      .finally(() => {}),
  ] as const;
