import * as neverthrow from "neverthrow";
import { type AsyncResult, from } from "../core/async-result.js";
import type { ErrOf, OkOf } from "../core/contents.js";
import { type AnyResult, type Result, type ResultLike, err, ok } from "../core/result.js";
import { isThenable } from "../core/thenable.js";

type Theirs = neverthrow.Result<unknown, unknown>;
type TheirsLater = neverthrow.ResultAsync<unknown, unknown> | PromiseLike<Theirs>;
type ValueOf<R> = R extends { readonly value: infer T } ? T : never;
type ErrorOf<R> = R extends { readonly error: infer E } ? E : never;

/**
 * Turns neverthrow's Result into ours.
 *
 * @example
 * import * as neverthrow from "neverthrow";
 *
 * fromNeverthrow(neverthrow.ok(1)); // => ok(1)
 */
export function fromNeverthrow<R extends Theirs>(result: R): Result<ValueOf<R>, ErrorOf<R>>;
/**
 * Turns neverthrow's ResultAsync, or a promise of its Result, into an AsyncResult.
 *
 * @example
 * import * as neverthrow from "neverthrow";
 *
 * await fromNeverthrow(neverthrow.okAsync(1)); // => ok(1)
 */
export function fromNeverthrow<R extends TheirsLater>(
  result: R,
): AsyncResult<ValueOf<Awaited<R>>, ErrorOf<Awaited<R>>>;
export function fromNeverthrow(result: Theirs | PromiseLike<Theirs>): ResultLike {
  if (isThenable(result)) return from(Promise.resolve(result).then((settled) => fromNeverthrow(settled)));
  return result.isOk() ? ok(result.value) : err(result.error);
}

/**
 * Turns our Result into neverthrow's.
 *
 * @example
 * toNeverthrow(ok(1))._unsafeUnwrap(); // => 1
 */
export function toNeverthrow<R extends AnyResult>(result: R): neverthrow.Result<OkOf<R>, ErrOf<R>>;
/**
 * Turns an AsyncResult, or a promise of a Result, into neverthrow's ResultAsync.
 *
 * @example
 * await toNeverthrow(AsyncResult.ok(1)).unwrapOr(0); // => 1
 */
export function toNeverthrow<R extends PromiseLike<AnyResult>>(
  result: R,
): neverthrow.ResultAsync<OkOf<R>, ErrOf<R>>;
export function toNeverthrow(result: ResultLike): unknown {
  if (isThenable(result)) {
    return new neverthrow.ResultAsync(Promise.resolve(result).then((settled) => toNeverthrow(settled)));
  }
  return result.isOk() ? neverthrow.ok(result.value) : neverthrow.err(result.error);
}
