// What a client must send to a route.
import type { Schema, SchemaInput } from "../schema/standard.js";
import type { SentAsText, SentInBody, SentInHeaders, SentInQuery } from "./client-values.js";
import type { Flat } from "./merge.js";
import type { ParamNames } from "./path.js";

type Sent<Schemas, Name extends string, Otherwise> =
  Schemas extends Record<Name, infer S extends Schema> ? SchemaInput<S> : Otherwise;

/** The server is sure of a part's shape only from its JSON Schema, which a Valibot schema has once it is wrapped. */
type IsShaped<Schemas, Name extends string> =
  Schemas extends Record<
    Name,
    { readonly "~standard": { readonly vendor: "valibot"; readonly jsonSchema?: never } }
  >
    ? false
    : true;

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

type Param<Declared, Shaped> = unknown extends Declared
  ? string | number | bigint | boolean | Date
  : SentAsText<Exclude<Declared, undefined>, Shaped>;

type ClientParams<Names extends string, Declared, Shaped> = [Names] extends [never]
  ? never
  : { [Name in Names]: Name extends keyof Declared ? Param<Declared[Name], Shaped> : string | number };

export type ClientInput<Key, Schemas> = Flat<
  Argument<
    "params",
    ClientParams<ParamNames<Key>, Sent<Schemas, "params", unknown>, IsShaped<Schemas, "params">>
  > &
    Argument<"query", SentInQuery<Sent<Schemas, "query", never>, IsShaped<Schemas, "query">>> &
    Argument<"headers", SentInHeaders<Sent<Schemas, "headers", never>, IsShaped<Schemas, "headers">>> &
    Argument<"body", SentInBody<Sent<Schemas, "body", never>, IsShaped<Schemas, "body">>>
>;
