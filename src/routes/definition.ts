// What the compiler infers from a route's definition, and what it requires of it.
import type { SuccessOf } from "../core/outcome.js";
import type { Bare, MissingKeys, WithReason } from "../errors/tags.js";
import type { ErrorRule, Exposing, Rules } from "../http/error-map.js";
import type { ErrorsOf, Handler } from "../http/handler.js";
import type { Reply } from "../http/reply.js";
import type { Schema, SchemaOutput } from "../schema/standard.js";
import type { HandlerInput, Part, RawHeaders, RawQuery } from "./input.js";
import type { Merged } from "./merge.js";
import type { OperationFields } from "./operation-fields.js";
import type { KeysOf, ParamNames } from "./path.js";
import type { RouteLimits } from "./route.js";

/** What scopes pass down to their routes. */
export interface Inherited {
  readonly prefix: string;
  readonly context: unknown;
  /** The guards' errors. */
  readonly raised: unknown;
  readonly errors: unknown;
}

export type Parsed<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? SchemaOutput<S> : Otherwise;

type InputFor<From extends Inherited, S, Schemas> = HandlerInput<
  Parsed<Schemas, "params", { readonly [Name in ParamNames<KeysOf<From["prefix"], S>>]: string }>,
  Parsed<Schemas, "query", RawQuery>,
  Parsed<Schemas, "headers", RawHeaders>,
  Parsed<Schemas, "body", undefined>,
  From["context"]
>;

/** Requires that the whole error map, inherited rules included, covers `E` and exposes only fields that exist. */
export type Mapping<E, Map, Missing extends string = MissingKeys<Bare<E>, keyof Map>> = Exposing<E, Map> &
  ([Missing] extends [never]
    ? unknown
    : { readonly errors: Record<WithReason<Missing>, number | ErrorRule> });

export type WholeMap<From extends Inherited, Errors, Keys extends string> = Merged<
  From["errors"],
  Own<Errors, Keys>
>;

/** The keys that a route's map still lacks. */
export type Unmapped<From extends Inherited, Errors, Keys extends string, O> = MissingKeys<
  Bare<ErrorsOf<O> | From["raised"]>,
  keyof From["errors"] | keyof Errors | Keys
>;

/** One key that the route's own `errors` lacks is reported there, since the compiler's message then begins with it. */
export type UnmappedBeside<From extends Inherited, Errors, Keys extends string, O> = [Keys] extends [never]
  ? never
  : [O] extends [never]
    ? never
    : Exclude<Sole<Unmapped<From, Errors, Keys, O>>, "_">;

type Sole<Key, All = Key> = Key extends string ? ([All] extends [Key] ? Key : never) : never;

/**
 * The map as it was given, or else one that requires the `Lacking` key. It is a union of which one half is `never`,
 * since inside a conditional type the rules would be typed before the handler is read.
 */
type ErrorsOption<Errors, Keys extends string, E, Lacking extends string> =
  | (Errors & Rules<E, Keys> & ([Lacking] extends [never] ? unknown : never))
  | ([Lacking] extends [never] ? never : ErrorMapWith<Lacking, NoInfer<Errors>>);

type ErrorMapWith<Lacking extends string, Errors> = {
  readonly [Key in Lacking | keyof Errors]: Key extends keyof Errors ? Errors[Key] : number | ErrorRule;
};

/** Until the handler is read, `O` is `never`. A `Response` may be a stream that another server makes. */
type StreamsOption<O> = [O] extends [never]
  ? boolean
  : [Extract<SuccessOf<O>, Reply<unknown, "events"> | Response>] extends [never]
    ? false | "streams is for a handler that returns ok(reply.events(source))"
    : boolean;

/** While a `headers` function is unread, the compiler knows a map's keys but not yet the map. */
export type Own<Errors, Keys extends string> = Errors & Record<Keys, unknown>;

/**
 * A route's second argument. `Early` is the handler's outcome too, but only as far as it is known when a `headers`
 * function is read; with `O` in that place, a function above the handler would fix `O` too soon.
 */
export type Definition<From extends Inherited, S, Schemas, Errors, Keys extends string, O, Early> = {
  readonly [Name in keyof Schemas & (Part | "output" | "status")]: Schemas[Name];
} & RouteLimits & {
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
    /** Fields that join the route's operation in the OpenAPI document. They win over those of its scopes. */
    readonly openapi?: OperationFields;
    /** Tells the OpenAPI document that the handler answers with `reply.events`, and that `output` is one item. */
    readonly streams?: StreamsOption<O>;
    /** The status of a success that names none itself. The OpenAPI document then gives it, and not `2XX`. */
    readonly status?: number;
    /** How each error is answered. With what the scopes and guards map, it must cover them all. */
    readonly errors?: ErrorsOption<Errors, Keys, ErrorsOf<Early>, UnmappedBeside<From, Errors, Keys, O>>;
    /** Gets the checked input, and returns a Result. It may be async, or a generator function that uses `yield*`. */
    readonly handler: Handler<[input: InputFor<From, S, Schemas>], O, Early>;
  };
