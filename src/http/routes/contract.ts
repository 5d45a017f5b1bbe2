// A route as its client sees it: what to send, what arrives, and what can go wrong.
import type { FailureOf, SuccessOf } from "../../core/outcome.js";
import type { Bare, WinningKey } from "../../errors/tags.js";
import type { InputOf, Schema } from "../../tools/schema.js";
import type { Flat, Inherited, Merged, Parsed } from "./definition.js";
import type { AsJson, JsonBodyOf } from "../response/json.js";
import type { KeysOf, ParamNames } from "./path.js";
import type { Reply } from "../response/reply.js";
import type { Route } from "./route.js";

type Sent<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? InputOf<S> : Otherwise;

/** An argument that may be left out if its value may. A part with nothing to send has none. */
type Argument<Name extends string, Value> = [Value] extends [never]
  ? unknown
  : undefined extends Value
    ? Partial<Record<Name, Value>>
    : Name extends "body"
      ? Record<Name, Value>
      : Partial<Value> extends Value
        ? Partial<Record<Name, Value>>
        : Record<Name, Value>;

type Param<Declared> = unknown extends Declared
  ? string | number | boolean | Date
  : Exclude<Declared, undefined>;

type ClientParams<Names extends string, Declared> = [Names] extends [never]
  ? never
  : { [Name in Names]: Name extends keyof Declared ? Param<Declared[Name]> : string | number };

type ClientInput<Key, Schemas> = Flat<
  Argument<"params", ClientParams<ParamNames<Key>, Sent<Schemas, "params", unknown>>> &
    Argument<"query", Sent<Schemas, "query", never>> &
    Argument<"headers", Sent<Schemas, "headers", never>> &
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

type ToldBy<E, Key, Rule> = Key extends string
  ? Told<
      Key extends "_" ? "Other" : Key,
      Rule extends { readonly status: infer Status } ? Status : Rule,
      Rule extends { readonly expose: readonly (infer Field)[] }
        ? [Field] extends [never]
          ? undefined
          : AsJson<Pick<E, Field & keyof E>>
        : undefined
    >
  : never;

type Declared<E, Map> = E extends unknown
  ? { [Key in WinningKey<E, keyof Map> & keyof Map]: ToldBy<E, Key, Map[Key]> }[WinningKey<E, keyof Map> &
      keyof Map]
  : never;

/** The errors that the pipeline adds to a route which takes this input. */
export type BuiltIn<Input> =
  | Told<"InternalError", 500>
  | Told<"TimedOut", 504>
  | ([keyof Input] extends [never] ? never : Told<"MalformedRequest", 400> | Told<"ValidationFailed", 422>)
  | ("body" extends keyof Input ? Told<"PayloadTooLarge", 413> | Told<"UnsupportedMediaType", 415> : never);

/** The route that a definition gives. The conditional makes a hover show `Route`, and not this alias. */
export type RouteOf<From extends Inherited, S, Schemas, Errors, O> = [KeysOf<From["prefix"], S>] extends [
  infer Key extends string,
]
  ? Route<
      Key,
      ClientInput<Key, Schemas>,
      ClientOutput<SuccessOf<O>, Schemas>,
      Declared<Bare<FailureOf<O> | From["raised"]>, Merged<From["errors"], Errors>>
    >
  : never;
