// What the compiler infers from a route's definition, and what it requires of it.
import type { FailureOf, SuccessOf } from "../../core/outcome.js";
import type { Bare, MissingKeys } from "../../errors/tags.js";
import type { OutputOf, Schema } from "../../tools/schema.js";
import type { ErrorRule, Exposing, Rules } from "../response/error-map.js";
import type { JsonBodyOf, Sendable } from "../response/json.js";
import type { LiteralsFit } from "./output.js";
import type { KeysOf, ParamNames } from "./path.js";
import type { HandlerInput, Limits, Part, RawHeaders, RawQuery } from "./route.js";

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

export type Parsed<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? OutputOf<S> : Otherwise;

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
    /** A schema for the path's params. Without one they are strings. */
    readonly params?: unknown;
    /** A schema for the query. */
    readonly query?: unknown;
    /** A schema for the request's headers. */
    readonly headers?: unknown;
    /** A schema for the body. */
    readonly body?: unknown;
    /** A schema for the success. What is sent is its output. */
    readonly output?: unknown;
    /** Guards go on a scope. */
    readonly guards?: "write scope(prefix, { guards }).route(...)";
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
