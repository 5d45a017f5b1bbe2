// fp-ts's Either and Option are plain data, so only its types are imported.
import type { Either } from "fp-ts/lib/Either.js";
import type { Option as FpOption } from "fp-ts/lib/Option.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { ErrOf, OkOf, SomeOf } from "../core/contents.js";
import { type AnyOption, type Option, none, some } from "../core/option.js";
import { type AnyResult, type Result, type ResultLike, err, ok } from "../core/result.js";
import { panic } from "../errors/panic.js";

/**
 * Right becomes Ok, and Left becomes Err.
 *
 * @example
 * fromEither({ _tag: "Right", right: 1 }); // => ok(1)
 */
export function fromEither<E = never, T = never>(either: Either<E, T>): Result<T, E> {
  if (isFromVersion1(either)) panic("upshot/fp-ts needs fp-ts 2 or later");
  return either._tag === "Right" ? ok(either.right) : err(either.left);
}

/** Ok becomes Right, and Err becomes Left. */
export function toEither<R extends AnyResult>(result: R): Either<ErrOf<R>, OkOf<R>>;
export function toEither(result: AnyResult): Either<unknown, unknown> {
  return result.isOk() ? { _tag: "Right", right: result.value } : { _tag: "Left", left: result.error };
}

/** Turns fp-ts's Option into ours. */
export function fromOption<T = never>(option: FpOption<T>): Option<T> {
  return option._tag === "Some" ? some(option.value) : none;
}

/** Turns our Option into fp-ts's. */
export function toOption<O extends AnyOption>(option: O): FpOption<SomeOf<O>>;
export function toOption(option: AnyOption): FpOption<unknown> {
  return option.isSome() ? { _tag: "Some", value: option.value } : { _tag: "None" };
}

/** Runs the task now, since an AsyncResult is work that has started. */
export function fromTaskEither<E, T>(task: TaskEither<E, T>): AsyncResult<T, E> {
  return asAsyncResult((async () => fromEither(await task()))());
}

/**
 * Makes a TaskEither. Give a function to keep the task lazy, so that each run does the work again.
 *
 * @example
 * await toTaskEither(() => ok(1))(); // => { _tag: "Right", right: 1 }
 */
export function toTaskEither<R extends ResultLike>(work: R | (() => R)): TaskEither<ErrOf<R>, OkOf<R>>;
export function toTaskEither(work: ResultLike | (() => ResultLike)): TaskEither<unknown, unknown> {
  return async () => toEither(await (typeof work === "function" ? work() : work));
}

/** It has the same tags, but keeps either side under `value`, which would be lost without a word. */
function isFromVersion1(either: object): boolean {
  return "value" in either && !("right" in either) && !("left" in either);
}
