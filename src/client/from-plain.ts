import { asAsyncResult } from "../core/async-result.js";
import type { AsyncResult } from "../core/namespaces.js";
import { type AnyResult, type Result, err, ok } from "../core/result.js";
import { isThenable } from "../core/thenable.js";
import { panic } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import { type ApiError, apiError, isProblem } from "./errors.js";

type AnyPlain = { readonly ok: true } | { readonly ok: false; readonly error: { readonly code: string } };

// A transport's types may make a field optional, since JSON drops one that is `undefined`.
type FieldOf<T, Key> = Key extends keyof T ? T[Key] : undefined;

type ValueOf<Plain> = Plain extends { readonly ok: true } ? FieldOf<Plain, "value"> : never;
type ErrorOf<Plain> = Plain extends { readonly ok: false; readonly error: infer Problem }
  ? Problem extends { readonly code: infer Code extends string }
    ? ApiError<Code, FieldOf<Problem, "status">, FieldOf<Problem, "data">>
    : never
  : never;

/**
 * Turns what `toPlain` gave back into an AsyncResult, when it comes in a promise. A rejection stays one.
 *
 * @example
 * await fromPlain(Promise.resolve({ ok: true, value: 1 } as const)); // => ok(1)
 */
export function fromPlain<Plain extends AnyPlain>(
  plain: PromiseLike<Plain>,
): AsyncResult<ValueOf<Plain>, ErrorOf<Plain>>;
/**
 * Turns what `toPlain` gave back into a Result, with the same `ApiError`s that a call gives.
 *
 * @example
 * fromPlain({ ok: true, value: 1 }); // => ok(1)
 */
export function fromPlain<Plain extends AnyPlain>(plain: Plain): Result<ValueOf<Plain>, ErrorOf<Plain>>;
export function fromPlain(plain: unknown): unknown {
  return isThenable(plain) ? asAsyncResult(Promise.resolve(plain).then(revive)) : revive(plain);
}

function revive(plain: unknown): AnyResult {
  if (peek(plain, "ok") === true) return ok(peek(plain, "value"));
  const problem = peek(plain, "error");
  if (peek(plain, "ok") === false && isProblem(problem)) {
    return err(apiError(problem, problem.status, new Headers()));
  }
  return panic(`fromPlain takes what toPlain gave, got ${describe(plain)}`);
}
