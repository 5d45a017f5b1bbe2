import type { ErrOf, OkOf } from "../core/contents.js";
import { isResultOrOption } from "../core/kind.js";
import { type AnyResult, type ResultLike, expectResult } from "../core/result.js";
import { whenReady } from "../core/thenable.js";
import { panic } from "../errors/panic.js";
import type { Bare, WithKeys } from "../errors/tags.js";
import { answerErr, withProblemBody } from "./answer.js";
import type { Declared, ProblemOf, Told } from "./declared-errors.js";
import { type Covering, type ErrorMap, type Exposing, type Rules, checkErrorMap } from "./error-map.js";
import type { ErrorMapFor } from "./handler.js";
import { observeConclusion } from "./observe.js";
import type { ToResponseOptions } from "./to-response.js";
import { walk } from "./walk.js";

// The conditional always holds. It makes a hover and a user's `.d.ts` show the union, and not this private alias.
type Plain<R, Errors> = [Declared<Bare<ErrOf<R>>, Errors> | Told<"InternalError", 500>] extends [
  infer Failure,
]
  ? { ok: true; value: OkOf<R> } | { ok: false; error: ProblemOf<Failure> }
  : never;

/** What `toPlain` returns: a promise, if its Result is one. */
// prettier-ignore
export type ToPlain<R, Errors> =
  [R] extends [AnyResult] ? Plain<R, Errors>
  : [R] extends [PromiseLike<unknown>] ? Promise<Plain<R, Errors>>
  : Plain<R, Errors> | Promise<Plain<R, Errors>>;

/** `ErrorMapFor` would also refuse a success such as a Map, which `postMessage` can carry. */
type PlainMapFor<R, Errors, Keys extends string> = WithKeys<
  Keys,
  Errors & Rules<ErrOf<R>, Keys> & NoInfer<Covering<ErrOf<R>, Keys> & Exposing<ErrOf<R>, Errors>>
>;

/**
 * Turns a Result into plain data for a server action, tRPC or `postMessage`. An Err goes through the error map, as for a
 * response, so nothing that the map does not expose gets out. A throw stays a throw. `fromPlain` is the way back.
 *
 * @example
 * toPlain(ok(1), {}); // => { ok: true, value: 1 }
 * toPlain(err({ _tag: "SoldOut", supplier: "secret" }), { SoldOut: 409 }); // => { ok: false, error: { type: "about:blank", title: "Conflict", status: 409, code: "SoldOut" } }
 */
export function toPlain<R extends ResultLike, const Errors, Keys extends string>(
  result: R,
  errors: PlainMapFor<R, Errors, Keys> | ErrorMapFor<R, Errors, Keys>,
  options?: Pick<ToResponseOptions, "observe" | "method" | "route">,
): ToPlain<R, Errors>;
export function toPlain(result: unknown, errors: ErrorMap, options: ToResponseOptions = {}): unknown {
  checkErrorMap(errors);
  const { method = "", route = "" } = options;
  const start = performance.now();

  function convert(outcome: unknown): object {
    const settled = expectResult(outcome).inspect(checkNoResults);
    const answer = settled.isErr() ? withProblemBody(answerErr(settled.error, errors)) : undefined;
    observeConclusion({ method, route }, answer ?? { status: 200 }, options, start);
    // By way of JSON, the exposed fields are plain, and arrive as they would in a response.
    return answer
      ? { ok: false, error: JSON.parse(answer.body) as unknown }
      : { ok: true, value: settled.unwrap() };
  }

  return whenReady(result, convert);
}

/** An Err inside a success would pass the map by. `postMessage` ignores a `toJSON`, so no object is left unopened. */
function checkNoResults(success: unknown): void {
  walk(success, (part) => {
    if (!isResultOrOption(part)) return true;
    panic("a success cannot hold a Result or Option: give each to toPlain, or unwrap it");
  });
}
