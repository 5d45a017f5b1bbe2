// A route as its client sees it: what to send, what arrives, and what can go wrong.
import type { FailureOf, SuccessOf } from "../core/outcome.js";
import type { Bare, WinningKey } from "../errors/tags.js";
import type { InputOf, Schema } from "../tools/schema.js";
import type { Flat, Inherited, Merged, Parsed } from "./definition.js";
import type { AsJson, JsonBodyOf } from "./json.js";
import type { KeysOf, ParamNames } from "./path.js";
import type { Reply } from "./reply.js";
import type { Part, RawHeaders, RawQuery, Route } from "./route.js";

type Sent<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? InputOf<S> : Otherwise;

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
