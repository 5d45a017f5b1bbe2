import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { AnyError, ErrOf, OkOf } from "../core/contents.js";
import type { AnyCallback, Callback } from "../core/callback.js";
import type { Declared, Hint, NotInferred } from "../core/declared.js";
import type { ResultLike, UnknownResult, UnknownResultLike } from "../core/result.js";
import type { AbortedBy } from "../errors/aborted.js";
import { checkDelay } from "../errors/check-options.js";
import type { ReturnedBy } from "../errors/returned.js";
import { taggedClass } from "../errors/tagged.js";
import { abortable } from "./abortable.js";

/** The work took longer than `ms`. */
export class TimedOut extends taggedClass("TimedOut", {
  message: (f: { ms: number }) => `timed out after ${f.ms} ms`,
  stack: false,
}) {}

/**
 * Gives work `ms` to finish. After that its signal aborts and the answer is `TimedOut`, whether or not it stops.
 *
 * @example
 * const page = timeout(2_000, (signal) => Result.tryAsync(() => fetch("https://example.com", { signal })));
 */
export function timeout<
  R extends UnknownResultLike = NotInferred<UnknownResult>,
  Signal extends AbortSignal | undefined = undefined,
  T = never,
  E extends AnyError = AnyError,
>(
  ms: number,
  work: (signal: AbortSignal) => R | Hint<R, ResultLike<T, E>>,
  options?: { readonly signal?: Signal },
): AsyncResult<Declared<T, OkOf<R>>, ErrOf<R> | TimedOut | AbortedBy<Signal>>;
/**
 * Gives work `ms` to finish, whichever of several functions it is.
 *
 * @example
 * const sources = { disk: () => ok(1), network: () => err("offline") };
 * const load = (from: "disk" | "network") => timeout(2_000, sources[from]);
 */
export function timeout<
  F extends AnyCallback<ResultLike>,
  Signal extends AbortSignal | undefined = undefined,
>(
  ms: number,
  work: Callback<F, AbortSignal, ResultLike>,
  options?: { readonly signal?: Signal },
): AsyncResult<
  OkOf<ReturnedBy<F, AbortSignal, ResultLike>>,
  ErrOf<ReturnedBy<F, AbortSignal, ResultLike>> | TimedOut | AbortedBy<Signal>
>;
export function timeout(
  ms: number,
  work: (signal: AbortSignal) => unknown,
  options?: { readonly signal?: AbortSignal | undefined },
): unknown {
  const deadline = ms === Infinity ? undefined : { ms, error: () => new TimedOut({ ms }) };
  if (deadline) checkDelay("ms", ms);
  return asAsyncResult(abortable(work, { signal: options?.signal, deadline }));
}
