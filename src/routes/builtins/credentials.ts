import { isResult } from "../../core/kind.js";
import { type FailureOf, runnable } from "../../core/outcome.js";
import { err } from "../../core/result.js";
import { whenReady } from "../../core/thenable.js";
import { withoutContext } from "../../errors/chain.js";
import { defineError } from "../../errors/define.js";
import { panic } from "../../errors/panic.js";
import { describe, isObject } from "../../errors/unknown-value.js";
import { toWire } from "../../http/headers.js";
import type { AddedContext, AnyGuard, Guard, GuardInput, GuardOutcome } from "../guard.js";
import { RequestInput } from "../pipeline/request-input.js";
import { DONE } from "../pipeline/steps.js";
import { type SecurityScheme, securityOf } from "../security.js";

/** The credential is missing or not valid. `bearer` and `apiKey` answer it with 401. */
export class Unauthorized extends defineError("Unauthorized", {
  message: "valid credentials are required",
  stack: false,
}) {}

const ERRORS = { Unauthorized: 401 } as const;

type CredentialGuard<O, Adds = AddedContext<O>> = Guard<
  object,
  Adds,
  FailureOf<O> | Unauthorized,
  { readonly Unauthorized: 401 }
>;
type Verify<O> = (credential: string, input: GuardInput) => O;

interface BearerOptions<Optional extends boolean = boolean> {
  /** The word before the token, such as `"Token"`. It is `"Bearer"` by default. */
  readonly scheme?: string;
  /** Lets in a request that has no token, and adds nothing to its `context`. A bad token is still refused. */
  readonly optional?: Optional;
}

/**
 * A guard for `Authorization: Bearer <token>`. The fields of what `verify` gives join the `context`.
 *
 * @example
 * declare const sessions: Map<string, { name: string }>;
 *
 * const signedIn = bearer((token) =>
 *   Option.from(sessions.get(token)).map((user) => ({ user })).okOr(new Unauthorized()),
 * );
 */
export function bearer<O extends GuardOutcome, Optional extends boolean = false>(
  verify: Verify<O>,
  options?: BearerOptions<Optional>,
): CredentialGuard<O, true extends NoInfer<Optional> ? Partial<AddedContext<O>> : AddedContext<O>>;
export function bearer(
  verify: Verify<unknown>,
  { scheme = "Bearer", optional = false }: BearerOptions = {},
): AnyGuard {
  if (typeof scheme !== "string" || !/^[\w-]+$/.test(scheme)) {
    panic(`a scheme is one word, such as "Token", got ${describe(scheme)}`);
  }
  const prefix = new RegExp(`^${scheme} +`, "i");
  const run = runnable(verify);
  const refusals = new PendingRefusals();

  function noteRefusal(outcome: unknown): unknown {
    if (isResult(outcome) && outcome.isErr()) refusals.add(withoutContext(outcome.error));
    return outcome;
  }

  function check(input: GuardInput): unknown {
    const header = RequestInput.header(input, "authorization") ?? "";
    const start = prefix.exec(header)?.[0].length;
    const token = start === undefined ? "" : header.slice(start);
    if (token === "") return optional ? DONE : err(new Unauthorized());
    if (/\s/.test(token)) return noteRefusal(err(new Unauthorized()));
    return whenReady(run(token, input), noteRefusal);
  }

  const security = securityOf({
    name: scheme.toLowerCase(),
    scheme: schemeNamed(scheme),
    challenge: scheme,
    optional,
  });
  return { security: { ...security, refused: (error) => refusals.take(error) }, errors: ERRORS, check };
}

/** OpenAPI's tools know few HTTP schemes. They send any other only if it is described as a key in a header. */
function schemeNamed(word: string): SecurityScheme {
  if (/^(bearer|basic)$/i.test(word)) return { type: "http", scheme: word.toLowerCase() };
  return { type: "apiKey", in: "header", name: "Authorization", description: `Send \`${word} <token>\`.` };
}

/**
 * The errors that tokens were refused with, until each is answered. They are counted, since a program may use one
 * error object for many requests, and in its handlers too.
 */
class PendingRefusals {
  readonly #counts = new WeakMap<object, number>();

  add(error: unknown): void {
    if (isObject(error)) this.#counts.set(error, (this.#counts.get(error) ?? 0) + 1);
  }

  take(error: unknown): boolean {
    if (!isObject(error)) return false;
    const count = this.#counts.get(error) ?? 0;
    if (count > 0) this.#counts.set(error, count - 1);
    return count > 0;
  }
}

/**
 * A guard for a key in a header of your choice. The fields of what `verify` gives join the `context`.
 *
 * @example
 * declare const tenants: Map<string, { tenant: string }>;
 *
 * const known = apiKey("X-Api-Key", (key) => Option.from(tenants.get(key)).okOr(new Unauthorized()));
 */
export function apiKey<O extends GuardOutcome>(header: string, verify: Verify<O>): CredentialGuard<O>;
export function apiKey(header: string, verify: Verify<unknown>): AnyGuard {
  const [name = ""] = Object.keys(toWire({ [header]: "" }));
  const run = runnable(verify);

  function check(input: GuardInput): unknown {
    const key = RequestInput.header(input, name);
    return key ? run(key, input) : err(new Unauthorized());
  }

  const security = securityOf({ name, scheme: { type: "apiKey", in: "header", name: header } });
  return { security, errors: ERRORS, check };
}
