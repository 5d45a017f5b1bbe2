import { mapFields } from "./fields.js";
import { unexpected } from "../errors/panic.js";
import { type AsyncResult, pending } from "./async-result.js";
import type { AnyOption, AnyResult, ErrOf, OkOf, ResultLike, SomeOf } from "./infer.js";
import { expectResult, kindOf } from "./kind.js";
import { type Option, some } from "./option.js";
import { type Result, err, ok } from "./result.js";
import { settle } from "./settle.js";

/** A tuple, an iterable or a record of `Member`. */
type Collection<Self, Member> = Iterable<Member> | { readonly [Key in keyof Self]: Member };

type MemberOf<C> = C extends Iterable<infer Member> ? Member : C[keyof C];

type ContentOf<Member> = OkOf<Member> | SomeOf<Member>;

/** The collection's shape with each member's content in its place. An iterable becomes an array. */
type Contents<C> = C extends readonly unknown[]
  ? { -readonly [Index in keyof C]: ContentOf<C[Index]> }
  : C extends Iterable<infer Member>
    ? ContentOf<Member>[]
    : { -readonly [Key in keyof C]: ContentOf<C[Key]> };

/**
 * Every value in the shape it came in, or the first Err. It reads no further than that Err.
 *
 * @example
 * Result.all([ok(1), ok("a")]); // => ok([1, "a"])
 * Result.all({ port: ok(80), host: err("unset") }); // => err("unset")
 */
export function all<const C extends Collection<C, AnyResult>>(
  results: C,
): Result<Contents<C>, ErrOf<MemberOf<C>>>;
export function all(results: object): unknown {
  return gather(results, "Result", "Err", (values) => ok(shapedLike(results, values)));
}

/**
 * Every value in the shape it came in, or None. It reads no further than the first None.
 *
 * @example
 * Option.all({ x: some(1), y: some(2) }); // => some({ x: 1, y: 2 })
 */
export function allOptions<const C extends Collection<C, AnyOption>>(options: C): Option<Contents<C>>;
export function allOptions(options: object): unknown {
  return gather(options, "Option", "None", (values) => some(shapedLike(options, values)));
}

/**
 * Waits for work that is already running, then does as `Result.all`: the Err it gives is the first by position.
 * To limit how much runs at once, or to stop at the first Err, use `AsyncResult.traverse`.
 *
 * @example
 * await AsyncResult.all([ok(1), Promise.resolve(ok(2))]); // => ok([1, 2])
 */
export function allAsync<const C extends Collection<C, ResultLike>>(
  results: C,
): AsyncResult<Contents<C>, ErrOf<MemberOf<C>>>;
export function allAsync(results: object): unknown {
  return pending(
    settle(membersOf(results)).then((settled) =>
      gather(settled, "Result", "Err", (values) => ok(shapedLike(results, values))),
    ),
  );
}

/**
 * Like `all`, but it reads on and gives every error. For forms and files, where people want the whole list.
 *
 * @example
 * Result.accumulate([ok(1), err("a"), err("b")]); // => err(["a", "b"])
 */
export function accumulate<const C extends Collection<C, AnyResult>>(
  results: C,
): Result<Contents<C>, ErrOf<MemberOf<C>>[]>;
export function accumulate(results: Iterable<AnyResult>): AnyResult {
  const [values, errors] = partition(results);
  return errors.length ? err(errors) : ok(shapedLike(results, values));
}

/**
 * The first Ok, or every error if there is none. It reads no further than that Ok.
 *
 * @example
 * Result.any([err("cache miss"), ok(7)]); // => ok(7)
 */
export function any<const C extends Collection<C, AnyResult>>(
  results: C,
): Result<OkOf<MemberOf<C>>, ErrOf<MemberOf<C>>[]>;
export function any(results: object): unknown {
  return gather(results, "Result", "Ok", err);
}

/**
 * The values and the errors, apart. For batches where some failures are acceptable.
 *
 * @example
 * Result.partition([ok(1), err("a"), ok(2)]); // => [[1, 2], ["a"]]
 */
export function partition<const C extends Collection<C, AnyResult>>(
  results: C,
): [values: OkOf<MemberOf<C>>[], errors: ErrOf<MemberOf<C>>[]];
export function partition(results: object): [unknown[], unknown[]] {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const member of membersOf(results)) {
    const result = expectResult(member);
    if (result.isOk()) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

/** A Result or an Option. */
interface Wrapper {
  readonly _tag: string;
  readonly value?: unknown;
  readonly error?: unknown;
}

/** The first member with the tag `stop`, or else what `finish` makes of the contents of them all. */
function gather(
  collection: object,
  kind: string,
  stop: string,
  finish: (contents: unknown[]) => unknown,
): unknown {
  const contents: unknown[] = [];
  // The first line of the loop makes it so.
  for (const member of membersOf(collection) as Iterable<Wrapper>) {
    if (kindOf(member) !== kind) unexpected(`${kind}s`, member);
    if (member._tag === stop) return member;
    contents.push(member._tag === "Err" ? member.error : member.value);
  }
  return finish(contents);
}

function membersOf(collection: object): Iterable<unknown> {
  // A lone Result is iterable and a promise has no keys, so either would pass for an empty collection.
  if (Object(collection) !== collection || kindOf(collection) || collection instanceof Promise) {
    unexpected("an iterable or a record", collection);
  }
  return Symbol.iterator in collection ? (collection as Iterable<unknown>) : Object.values(collection);
}

function shapedLike(collection: object, values: unknown[]): unknown {
  return Symbol.iterator in collection
    ? values
    : mapFields(Object.keys(collection), (_, index) => values[index]);
}
