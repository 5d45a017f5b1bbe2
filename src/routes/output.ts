// What a handler may return under an `output` schema.
//
// In `() => ok({ state: "open" })` the compiler has widened "open" to `string` before it knows the schema. So the check
// has two halves: the shape must fit with the schema's literals widened, and each literal that is still known must fit
// as it is. A `string` where the schema wants a literal is left to the schema, at run time.
import type { SuccessOf } from "../core/outcome.js";
import type { Outcome } from "../http/handler.js";
import type { EventsReply, Format, Reply } from "../http/reply.js";
import type { JsonBodyOf } from "../http/sendable.js";
import type { Schema, SchemaInput } from "../schema/standard.js";

type Whole = Date | ((...args: never) => unknown);

type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends Whole
        ? T
        : T extends readonly (infer Item)[]
          ? readonly Widened<Item>[]
          : T extends object
            ? { [Key in keyof T]: Widened<T[Key]> }
            : T;

type LiteralsOnly<T> = unknown extends T
  ? never
  : string extends T
    ? never
    : number extends T
      ? never
      : boolean extends T
        ? never
        : T extends Whole
          ? T
          : T extends readonly (infer Item)[]
            ? Item[] extends T
              ? LiteralsOnly<Item>[]
              : { -readonly [Key in keyof T]: LiteralsOnly<T[Key]> }
            : T extends object
              ? { [Key in keyof T]: LiteralsOnly<T[Key]> }
              : T;

type NotJson = Response | Reply<unknown, Exclude<Format, "json" | "events">>;
type Success<Body> = Outcome<Body | Reply<Body> | EventsReply<Body, unknown> | NotJson>;

export type Allowed<Schemas> =
  Schemas extends Record<"output", infer S extends Schema>
    ? Success<Widened<SchemaInput<S>>>
    : Outcome<unknown>;

/**
 * Where the success of `O` breaks the `output` schema, in words. A schema that takes anything is asked about first,
 * since the compiler cannot settle the other tests for a success that is a type parameter.
 */
// prettier-ignore
export type OutputMisfits<Schemas, O, Body = JsonBodyOf<SuccessOf<O>>> =
  Schemas extends Record<"output", infer S extends Schema>
    ? unknown extends SchemaInput<S> ? never
    : [O] extends [Success<Widened<SchemaInput<S>>>]
      ? [Body] extends [SchemaInput<S>] ? never
        : [LiteralsOnly<Body>] extends [SchemaInput<S>] ? never
        : Explained<Misfits<LiteralsOnly<Body>, SchemaInput<S>>, "">
      : Explained<Misfits<Body, Widened<SchemaInput<S>>>, "">
    : never;

type Named<Path extends string> = Path extends `.${infer Rest}` ? Rest : `it${Path}`;

/** The walk may find no one field to blame, as in a union of objects. */
type Explained<Found, Path extends string> = [Found] extends [never]
  ? `${Named<Path>} has another shape`
  : Found;

// prettier-ignore
type Misfits<Value, Wanted, Path extends string = "", Depth extends unknown[] = []> =
  Value extends Wanted ? never
  : Depth["length"] extends 6 ? Explained<never, Path>
  : Value extends readonly (infer Item)[]
    ? [ItemOf<Wanted>] extends [never] ? `${Named<Path>} may be an array`
      : Explained<Misfits<Item, ItemOf<Wanted>, `${Path}[]`, [...Depth, 0]>, Path>
  : Value extends Date ? `${Named<Path>} may be a Date`
  : Value extends object
    ? [ObjectOf<Wanted>] extends [never] ? `${Named<Path>} may be an object`
      : Explained<FieldMisfits<Value, ObjectOf<Wanted>, Path, [...Depth, 0]>, Path>
  : `${Named<Path>} may be ${Spoken<Value>}`;

type ItemOf<Wanted> = Wanted extends readonly (infer Item)[] ? Item : never;
type ObjectOf<Wanted> = Exclude<Extract<Wanted, object>, Whole | readonly unknown[]>;

// prettier-ignore
type FieldMisfits<Value, Wanted, Path extends string, Depth extends unknown[], Key = keyof Wanted> =
  Key extends keyof Wanted & string
    ? Key extends keyof Value ? Misfits<Value[Key], Wanted[Key], `${Path}.${Key}`, Depth>
      : undefined extends Wanted[Key] ? never
      : `${Named<`${Path}.${Key}`>} is missing`
    : never;

// prettier-ignore
type Spoken<Value> =
  unknown extends Value ? "anything"
  : string extends Value ? "a string"
  : number extends Value ? "a number"
  : Value extends bigint ? "a BigInt"
  : Value extends string ? `'${Value}'`
  : Value extends number | boolean | null ? `${Value}`
  : "undefined";
