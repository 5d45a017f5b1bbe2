import type { FailureOf, SuccessOf } from "../core/outcome.js";
import { type ErrorMap, type Exposing, type Rules, checkErrorMap } from "../http/error-map.js";
import type { Handler, Outcome } from "../http/handler.js";
import type { RawHeaders, RawQuery } from "./input.js";
import type { Flat, Merged } from "./merge.js";
import { type Security, type SecurityOptions, securityOf } from "./security.js";

/** What a guard's `check` gets. Nothing is validated yet, and the body is unread. */
export interface GuardInput<Context = object> {
  readonly params: Readonly<Record<string, string>>;
  readonly query: RawQuery;
  readonly headers: RawHeaders;
  /** What the guards before this one gave. */
  readonly context: Context;
  /** The request, without its body. */
  readonly request: Request;
  readonly signal: AbortSignal;
  /** The client's IP address, where the host knows it. It is the proxy's, unless Express or Fastify is told to trust that. */
  readonly address: string | undefined;
}

export interface AnyGuard {
  readonly errors: object;
  readonly check: unknown;
  readonly security?: Security;
  /** The host whose own objects `check` takes, for a `hostGuard`. */
  readonly host?: string;
}

/** A check that runs before a scope's routes. It needs `Needs` in the context, adds `Adds`, and may fail with `E`. */
export interface Guard<Needs, Adds, E, Errors> extends AnyGuard {
  /** Exists in types only. */
  readonly "~types": {
    readonly needs: (context: Needs) => void;
    readonly adds: Adds;
    readonly raises: E;
    readonly errors: Errors;
  };
}

/** What a check's success adds to the context. */
export type AddedContext<O> = [Exclude<SuccessOf<O>, void>] extends [never]
  ? unknown
  : undefined extends SuccessOf<O>
    ? Partial<Exclude<SuccessOf<O>, void>>
    : SuccessOf<O>;

export type GuardOutcome = Outcome<object | void>;

export interface GuardDefinition<Args extends unknown[], Errors, Keys extends string, O, Early> {
  readonly errors?: Errors & Rules<FailureOf<Early>, Keys> & NoInfer<Exposing<FailureOf<O>, Errors>>;
  readonly check: Handler<Args, O, Early>;
  /** For a guard that authenticates: its scheme joins the OpenAPI document, and its challenge every 401. */
  readonly security?: SecurityOptions;
}

/**
 * Makes a guard. The fields of its Ok join the `context`; an Err ends the request. Errors that `errors` leaves out
 * are for each route to map.
 *
 * @example
 * class Forbidden extends defineError("Forbidden") {}
 *
 * const adminsOnly = guard({
 *   errors: { Forbidden: 403 },
 *   check: ({ context }: GuardInput<{ role: string }>) => ensure(context.role === "admin", () => new Forbidden()),
 * });
 */
export function guard<
  Needs = object,
  const Errors = object,
  Keys extends string = never,
  O extends GuardOutcome = never,
  Early extends GuardOutcome = never,
>(
  definition: GuardDefinition<[input: GuardInput<Needs>], Errors, Keys, O, Early>,
): Guard<Needs, NoInfer<AddedContext<O>>, NoInfer<FailureOf<O>>, NoInfer<Errors>>;
export function guard(definition: object): AnyGuard {
  return makeGuard(definition);
}

export function makeGuard(definition: object, host?: string): AnyGuard {
  // The signature of `guard` or `hostGuard` has checked it.
  const {
    errors = {},
    check,
    security,
  } = definition as { errors?: ErrorMap; check: unknown; security?: SecurityOptions };
  checkErrorMap(errors);
  return { errors, check, ...(security && { security: securityOf(security) }), ...(host && { host }) };
}

type TypeOf<G, Name extends string> = G extends { readonly "~types": Record<Name, infer T> } ? T : never;

type AllAdded<G> = (G extends unknown ? (adds: TypeOf<G, "adds">) => void : never) extends (
  adds: infer All,
) => void
  ? All
  : never;
type KeysOfAny<Maps> = Maps extends unknown ? keyof Maps : never;
type AllMapped<Maps> = { [Key in KeysOfAny<Maps>]: Maps extends Record<Key, infer Rule> ? Rule : never };

export type ContextAfter<Context, Guards extends readonly unknown[]> = Flat<
  Context & AllAdded<Guards[number]>
>;
export type RaisedBy<Guards extends readonly unknown[]> = TypeOf<Guards[number], "raises">;
export type ErrorsAfter<Errors, Guards extends readonly unknown[]> = Merged<
  Errors,
  AllMapped<TypeOf<Guards[number], "errors">>
>;

/** Refuses a guard that needs something in the context which no guard before it gives. */
export type InOrder<Context, Guards> = Guards extends readonly [infer First, ...infer Rest]
  ? TypeOf<First, "needs"> extends (context: Context) => void
    ? InOrder<Context & TypeOf<First, "adds">, Rest>
    : {
        readonly "a guard needs this context from a guard before it": TypeOf<First, "needs"> extends (
          context: infer Needs,
        ) => void
          ? Needs
          : never;
      }
  : unknown;

/** A list of guards. The first form tells a guard written in place what context it can count on. */
export type GuardList<Context> = readonly (Guard<Context, unknown, unknown, unknown> | AnyGuard)[];
