import { unexpected } from "../errors/panic.js";
import { type AsyncResult, asAsyncResult } from "./async-result.js";
import { kindOf } from "./brand.js";
import type { ErrOf, OkOf, SomeOf } from "./contents.js";
import { mapFields } from "./fields.js";
import { isOption, isResult } from "./kind.js";
import { type AnyOption, type None, type Option, type Some, some } from "./option.js";
import { type AnyResult, type Err, type Ok, type Result, err, expectResult, ok } from "./result.js";
import { settle } from "./settle.js";
import { isThenable } from "./thenable.js";

// Each function here has one signature, since one with overloads loses its types as a callback: `lists.map(Result.all)`.

// These admit any Result or Option. Told that a member is a `Result<unknown, unknown>`, the compiler would widen the tag
// in `err({ _tag: "Gone" })`. They are not those of `declared.ts`, since a user's `.d.ts` must be able to spell them out.
type OkOrErr = Pick<Ok<never>, "_tag" | "unwrapErr"> | Pick<Err<never>, "_tag" | "unwrapErr">;
type SomeOrNone = Pick<Some<never>, "_tag" | "okOr"> | Pick<None, "_tag" | "okOr">;

/** A tuple, an iterable or a record of `Member`. */
type Collection<Self, Member> =
  Iterable<Member> | { readonly [Key in keyof Self]: Member } | Readonly<Record<string, Member>>;

/**
 * Whether `C` is a list or a record. Generic code needs both tests: the compiler answers the first for a type parameter,
 * by its constraint, and the second for a record with generic keys. Inside arrays, that one is not put off.
 */
type KindOf<C> = (C extends Iterable<unknown> ? "list" : "record") &
  (C[] extends { readonly [key: string]: unknown; readonly [Symbol.iterator]?: never }[]
    ? "record"
    : unknown);

/** Every member of `C`. Of a union of records, that includes those under the keys that only some have. */
// prettier-ignore
type MemberOf<C, Kind = KindOf<C>> =
  Kind extends "record" ? (C extends unknown ? C[keyof C] : never)
  : C extends Iterable<infer Member> ? Member
  : never;

// The shape of `C` with each member's value in its place. An iterable becomes an array. The mapped types are written
// out, so that a hover shows their fields and not an alias.
// prettier-ignore
type OkValues<C, Kind = KindOf<C>> =
  Kind extends "record" ? { -readonly [Key in keyof C]: OkOf<C[Key]> }
  : C extends readonly unknown[] ? { -readonly [Index in keyof C]: OkOf<C[Index]> }
  : C extends Iterable<infer Member> ? OkOf<Member>[]
  : never;

// prettier-ignore
type SomeValues<C, Kind = KindOf<C>> =
  Kind extends "record" ? { -readonly [Key in keyof C]: SomeOf<C[Key]> }
  : C extends readonly unknown[] ? { -readonly [Index in keyof C]: SomeOf<C[Index]> }
  : C extends Iterable<infer Member> ? SomeOf<Member>[]
  : never;

/**
 * Every value in the shape it came in, or the first Err. It reads no further than that Err.
 *
 * @example
 * Result.all([ok(1), ok("a")]); // => ok([1, "a"])
 * Result.all({ port: ok(80), host: err("unset") }); // => err("unset")
 */
function all<const C extends Collection<C, OkOrErr>>(results: C): Result<OkValues<C>, ErrOf<MemberOf<C>>>;
function all(results: object): AnyResult {
  const values: unknown[] = [];
  for (const result of elementsOf(results)) {
    if (!isResult(result)) unexpected("Results", result);
    if (result.isErr()) return result;
    values.push(result.value);
  }
  return ok(shapedLike(results, values));
}

/**
 * Every value in the shape it came in, or None. It reads no further than the first None.
 *
 * @example
 * Option.all([some(1), some("a")]); // => some([1, "a"])
 * Option.all({ x: some(1), y: some(2) }); // => some({ x: 1, y: 2 })
 */
function allOptions<const C extends Collection<C, SomeOrNone>>(options: C): Option<SomeValues<C>>;
function allOptions(options: object): AnyOption {
  const values: unknown[] = [];
  for (const option of elementsOf(options)) {
    if (!isOption(option)) unexpected("Options", option);
    if (option.isNone()) return option;
    values.push(option.value);
  }
  return some(shapedLike(options, values));
}

/**
 * Waits for work that is already running, then does as `Result.all`: the Err it gives is the first by position.
 * To limit how much runs at once, or to stop at the first Err, use `AsyncResult.traverse`.
 *
 * @example
 * await AsyncResult.all([ok(1), Promise.resolve(ok(2))]); // => ok([1, 2])
 * await AsyncResult.all({ port: Promise.resolve(ok(80)) }); // => ok({ port: 80 })
 */
function allAsync<const C extends Collection<C, OkOrErr | PromiseLike<OkOrErr>>>(
  results: C,
): AsyncResult<OkValues<C>, ErrOf<MemberOf<C>>>;
function allAsync(results: object): unknown {
  return onceSettled(results, (settled) => all(settled));
}

/**
 * Like `all`, but it reads on and gives every error. For forms and files, where people want the whole list.
 *
 * @example
 * Result.accumulate([ok(1), err("a"), err("b")]); // => err(["a", "b"])
 * Result.accumulate({ port: err("a"), host: err("b") }); // => err(["a", "b"])
 */
function accumulate<const C extends Collection<C, OkOrErr>>(
  results: C,
): Result<OkValues<C>, ErrOf<MemberOf<C>>[]>;
function accumulate(results: Iterable<AnyResult>): AnyResult {
  const [values, errors] = partition(results);
  return errors.length > 0 ? err(errors) : ok(shapedLike(results, values));
}

/**
 * Waits for work that is already running, then does as `Result.accumulate`: the errors come in the order of position.
 *
 * @example
 * await AsyncResult.accumulate([AsyncResult.err("a"), ok(1), err("b")]); // => err(["a", "b"])
 * await AsyncResult.accumulate({ port: AsyncResult.err("a") }); // => err(["a"])
 */
function accumulateAsync<const C extends Collection<C, OkOrErr | PromiseLike<OkOrErr>>>(
  results: C,
): AsyncResult<OkValues<C>, ErrOf<MemberOf<C>>[]>;
function accumulateAsync(results: object): unknown {
  return onceSettled(results, (settled) => accumulate(settled));
}

/**
 * The first Ok, or every error if there is none. It reads no further than that Ok.
 *
 * @example
 * Result.any([err("cache miss"), ok(7)]); // => ok(7)
 */
function any<const C extends Collection<C, OkOrErr>>(
  results: C,
): Result<OkOf<MemberOf<C>>, ErrOf<MemberOf<C>>[]>;
function any(results: object): AnyResult {
  const errors: unknown[] = [];
  for (const result of elementsOf(results)) {
    if (!isResult(result)) unexpected("Results", result);
    if (result.isOk()) return result;
    errors.push(result.error);
  }
  return err(errors);
}

/**
 * The values and the errors, apart. For batches where some failures are acceptable.
 *
 * @example
 * Result.partition([ok(1), err("a"), ok(2)]); // => [[1, 2], ["a"]]
 */
function partition<const C extends Collection<C, OkOrErr>>(
  results: C,
): [values: OkOf<MemberOf<C>>[], errors: ErrOf<MemberOf<C>>[]];
function partition(results: object): [unknown[], unknown[]] {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const member of elementsOf(results)) {
    const result = expectResult(member);
    if (result.isOk()) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

// Exported as constants: see `namespaces.ts`.
export const resultAll = all;
export const resultAccumulate = accumulate;
export const resultAny = any;
export const resultPartition = partition;
export const optionAll = allOptions;
export const asyncResultAll = allAsync;
export const asyncResultAccumulate = accumulateAsync;

/** Waits for every member, and combines them as the sync function does. */
function onceSettled(
  collection: object,
  combine: (results: AnyResult[]) => Result<unknown[], unknown>,
): unknown {
  return asAsyncResult(
    settle(elementsOf(collection)).then((results) =>
      // `combine` checks each member.
      combine(results as AnyResult[]).map((values) => shapedLike(collection, values)),
    ),
  );
}

function elementsOf(collection: object): Iterable<unknown> {
  if (Array.isArray(collection)) return collection as unknown[];
  // A lone Result is iterable and a promise has no keys, so either would pass for an empty collection.
  if (Object(collection) !== collection || kindOf(collection) || isThenable(collection)) {
    unexpected("an iterable or a record", collection);
  }
  return isIterable(collection) ? collection : Object.values(collection);
}

function shapedLike(collection: object, values: unknown[]): unknown {
  if (isIterable(collection)) return values;
  return mapFields(Object.keys(collection), (_key, index) => values[index]);
}

function isIterable(collection: object): collection is Iterable<unknown> {
  return Array.isArray(collection) || Symbol.iterator in collection;
}
