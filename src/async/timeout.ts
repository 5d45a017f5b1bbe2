import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { AnyError, ErrOf, OkOf } from "../core/contents.js";
import type { AnyErrorUntil, Declared } from "../core/declared.js";
import type { ResultLike, SomeResultLike } from "../core/result.js";
import type { AbortedBy } from "../errors/aborted.js";
import { checkDelay } from "../errors/check-options.js";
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
  R extends SomeResultLike,
  Signal extends AbortSignal | undefined = undefined,
  T = never,
  E extends AnyError = AnyErrorUntil<R>,
>(
  ms: number,
  work: (signal: AbortSignal) => R | NoInfer<ResultLike<T, E>>,
  options?: { readonly signal?: Signal },
): AsyncResult<Declared<T, OkOf<R>>, ErrOf<R> | TimedOut | AbortedBy<Signal>> {
  const deadline = ms === Infinity ? undefined : { ms, error: () => new TimedOut({ ms }) };
  if (deadline) checkDelay("ms", ms);
  return asAsyncResult(abortable(work, { signal: options?.signal, deadline }));
}
