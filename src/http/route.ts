// A route as a value, and how its types follow from its definition.
import type { FailureOf, SuccessOf } from "../core/outcome.js";
import type { Bare, MissingKeys, WinningKey } from "../errors/tags.js";
import type { InputOf, OutputOf, Schema } from "../tools/schema.js";
import type { ErrorMap, ErrorRule, Exposing, Rules } from "./error-map.js";
import type { AnyGuard } from "./guard.js";
import type { AsJson, JsonBodyOf, Sendable } from "./json.js";
import type { LiteralsFit } from "./output.js";
import type { KeysOf, Method, ParamNames } from "./path.js";
import type { Reply } from "./reply.js";

export type Part = "params" | "query" | "headers" | "body";

export type AnySchemas = Partial<Record<Part | "output", Schema>>;

export interface Limits {
  /** The most bytes that a body may have; 1 MiB unless set. */
  readonly bodyLimit?: number;
  /** After this long the answer is 504, and `signal` aborts. No limit unless set. */
  readonly timeoutMs?: number;
}

/** A route with all that its scopes passed down. */
export interface Endpoint extends Limits, AnySchemas {
  readonly summary?: string;
  readonly status?: number;
  readonly guards: readonly AnyGuard[];
  readonly errors: ErrorMap;
  readonly handler: (input: never) => unknown;
}

/** A route, ready for `mount`, `openapi` and `createClient`. The parameters are what a client sees of it. */
export interface Route<
  out Key extends string = string,
  out Input = unknown,
  out Output = unknown,
  out Failure = unknown,
> {
  readonly methods: readonly Method[];
  readonly path: string;
  /** For the library's own use. */
  readonly "~endpoint": unknown;
  /** Exists in types only. A literal at the top lets the compiler tell the routes of an array apart at a glance. */
  readonly "~key": Key;
  /** Exists in types only. */
  readonly "~types": {
    readonly input: Input;
    readonly output: Output;
    readonly failure: Failure;
  };
}

export function endpointOf(route: Route): Endpoint {
  // Only `scope` makes routes; the public type hides this one so that it can change.
  return route["~endpoint"] as Endpoint;
}

export type RawQuery = Readonly<Record<string, string | string[] | undefined>>;
export type RawHeaders = Readonly<Record<string, string | undefined>>;

/** What a handler gets. */
export interface HandlerInput<Params, Query, Headers, Body, Context> {
  readonly params: Params;
  readonly query: Query;
  readonly headers: Headers;
  readonly body: Body;
  /** What the guards gave. */
  readonly context: Context;
  /** The request, with a body that is still unread. It is made only if you ask for it. */
  readonly request: Request;
  /** Aborts when the client leaves or the time is up. */
  readonly signal: AbortSignal;
}

/** What scopes pass down to their routes. */
export interface Inherited {
  readonly prefix: string;
  readonly context: unknown;
  /** The guards' errors. */
  readonly raised: unknown;
  readonly errors: unknown;
}

export type Flat<T> = { [Key in keyof T]: T[Key] } & {};
export type Merged<Old, New> = Flat<Omit<Old, keyof New> & New>;

type Parsed<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? OutputOf<S> : Otherwise;
type Sent<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? InputOf<S> : Otherwise;

type InputFor<From extends Inherited, S, Schemas> = HandlerInput<
  Parsed<Schemas, "params", { readonly [Name in ParamNames<KeysOf<From["prefix"], S>>]: string }>,
  Parsed<Schemas, "query", RawQuery>,
  Parsed<Schemas, "headers", RawHeaders>,
  Parsed<Schemas, "body", undefined>,
  From["context"]
>;

/** Requires that the whole error map, inherited rules included, covers `E` and exposes only fields that exist. */
export type Mapping<E, Map, Missing extends string = MissingKeys<Bare<E>, keyof Map>> = Exposing<E, Map> &
  ([Missing] extends [never] ? unknown : { readonly errors: Record<Missing, number | ErrorRule> });

type Checks<From extends Inherited, Schemas, Errors, Keys extends string, O> = Mapping<
  FailureOf<O> | From["raised"],
  Merged<From["errors"], Own<Errors, Keys>>
> &
  LiteralsFit<Schemas, JsonBodyOf<SuccessOf<O>>> &
  Sendable<Parsed<Schemas, "output", JsonBodyOf<SuccessOf<O>>>>;

/** While a `headers` function is unread, the compiler knows a map's keys but not yet the map. */
export type Own<Errors, Keys extends string> = Errors & Record<Keys, unknown>;

/**
 * A route's second argument. `Early` is the handler's outcome too, but only as far as it is known when a `headers`
 * function is read; with `O` in that place, a function above the handler would fix `O` too soon.
 */
export type Definition<From extends Inherited, S, Schemas, Errors, Keys extends string, O, Early> = {
  readonly [Name in keyof Schemas & (Part | "output")]: Schemas[Name];
} & Limits & {
    /** One line for the OpenAPI document. */
    readonly summary?: string;
    /** The status of a success that names none itself. The OpenAPI document then gives it, and not `2XX`. */
    readonly status?: number;
    /** How each error is answered. With what the scopes and guards map, it must cover them all. */
    readonly errors?: Errors & Rules<FailureOf<Early>, Keys>;
    readonly handler: Handler<[input: InputFor<From, S, Schemas>], O, Early>;
  } & NoInfer<Checks<From, Schemas, Errors, Keys, O>>;

/** A function that returns `O`. The second form is there only to infer `Early`. */
export type Handler<Args extends unknown[], O, Early> = ((...args: Args) => O) | ((...args: Args) => Early);

/** An argument that may be left out if its value may, and that must be if there is nothing to send. */
type Argument<Name extends string, Value> = [Value] extends [never]
  ? Partial<Record<Name, never>>
  : undefined extends Value
    ? Partial<Record<Name, Value>>
    : Name extends "body"
      ? Record<Name, Value>
      : Partial<Value> extends Value
        ? Partial<Record<Name, Value>>
        : Record<Name, Value>;

type ClientParams<Names extends string, Declared> = [Names] extends [never]
  ? never
  : { [Name in Names]: Name extends keyof Declared ? Exclude<Declared[Name], undefined> : string | number };

type ClientInput<Key, Schemas> = Flat<
  Argument<"params", ClientParams<ParamNames<Key>, Sent<Schemas, "params", unknown>>> &
    Argument<"query", Sent<Schemas, "query", RawQuery>> &
    Argument<"headers", Sent<Schemas, "headers", unknown> & RawHeaders> &
    Argument<"body", Sent<Schemas, "body", never>>
>;

interface Delivered {
  text: string;
  html: never;
  binary: Uint8Array;
  redirect: unknown;
  empty: undefined;
}

type ClientOutput<Success, Schemas> =
  Success extends Reply<unknown, infer F extends keyof Delivered>
    ? Success extends Reply<unknown>
      ? AsJson<Parsed<Schemas, "output", JsonBodyOf<Success>>>
      : Delivered[F]
    : Success extends Response
      ? unknown
      : AsJson<Parsed<Schemas, "output", JsonBodyOf<Success>>>;

/** An error as the client is told it. */
export interface Told<Code, Status, Data = undefined> {
  readonly code: Code;
  readonly status: Status;
  readonly data: Data;
}

type ToldBy<E, Key, Rule> = Told<
  Key extends "_" ? "Other" : Key,
  Rule extends { readonly status: infer Status } ? Status : Rule,
  Rule extends { readonly expose: readonly (infer Field)[] }
    ? [Field] extends [never]
      ? undefined
      : AsJson<Pick<E, Field & keyof E>>
    : undefined
>;

type Declared<E, Map> = E extends unknown
  ? { [Key in WinningKey<E, keyof Map> & keyof Map]: ToldBy<E, Key, Map[Key]> }[WinningKey<E, keyof Map> &
      keyof Map]
  : never;

type If<Condition, Then> = [Condition] extends [never] ? never : Then;

type BuiltIn<Key, Schemas> =
  | Told<"InternalError", 500>
  | Told<"TimedOut", 504>
  | If<(keyof Schemas & Part) | ParamNames<Key>, Told<"MalformedRequest", 400>>
  | If<keyof Schemas & Part, Told<"ValidationFailed", 422>>
  | If<keyof Schemas & "body", Told<"PayloadTooLarge", 413> | Told<"UnsupportedMediaType", 415>>;

/** The route that a definition gives. The conditional makes a hover show `Route`, and not this alias. */
export type RouteOf<From extends Inherited, S, Schemas, Errors, O> = [KeysOf<From["prefix"], S>] extends [
  infer Key extends string,
]
  ? Route<
      Key,
      ClientInput<Key, Schemas>,
      ClientOutput<SuccessOf<O>, Schemas>,
      Declared<Bare<FailureOf<O> | From["raised"]>, Merged<From["errors"], Errors>> | BuiltIn<Key, Schemas>
    >
  : never;
