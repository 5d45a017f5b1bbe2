import { type FailureOf, type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { err } from "../../core/result.js";
import { defineError } from "../../errors/define.js";
import { toWire } from "../response/headers.js";
import type { Added, AnyGuard, Guard, GuardInput, Security } from "../routes/guard.js";

/** The credential is missing or not valid. `bearer` and `apiKey` answer it with 401. */
export class Unauthorized extends defineError("Unauthorized", {
  message: "valid credentials are required",
  stack: false,
}) {}

type CredentialGuard<O> = Guard<
  object,
  Added<O>,
  FailureOf<O> | Unauthorized,
  { readonly Unauthorized: 401 }
>;
type Verify<O> = (credential: string, input: GuardInput) => O;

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
export function bearer<O extends ResultOrGenerator<object | void>>(verify: Verify<O>): CredentialGuard<O>;
export function bearer(verify: Verify<unknown>): AnyGuard {
  const security = { name: "bearer", challenge: "Bearer", scheme: { type: "http", scheme: "bearer" } };
  return credentialGuard(
    security,
    verify,
    ({ headers }) => /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1],
  );
}

/**
 * A guard for a key in a header of your choice. The fields of what `verify` gives join the `context`.
 *
 * @example
 * declare const tenants: Map<string, { tenant: string }>;
 *
 * const known = apiKey("X-Api-Key", (key) => Option.from(tenants.get(key)).okOr(new Unauthorized()));
 */
export function apiKey<O extends ResultOrGenerator<object | void>>(
  header: string,
  verify: Verify<O>,
): CredentialGuard<O>;
export function apiKey(header: string, verify: Verify<unknown>): AnyGuard {
  const [name = ""] = Object.keys(toWire({ [header]: "" }));
  const security = {
    name,
    challenge: `ApiKey header="${name}"`,
    scheme: { type: "apiKey", in: "header", name: header },
  };
  return credentialGuard(security, verify, ({ headers }) => headers[name]);
}

function credentialGuard(
  security: Security,
  verify: Verify<unknown>,
  find: (input: GuardInput) => string | undefined,
): AnyGuard {
  const run = runnable(verify);
  function check(input: GuardInput): unknown {
    const credential = find(input);
    return credential ? run(credential, input) : err(new Unauthorized());
  }
  return { security, errors: { Unauthorized: 401 }, check };
}
