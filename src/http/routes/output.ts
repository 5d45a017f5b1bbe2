// What a handler may return under an `output` schema.
//
// In `() => ok({ state: "open" })` the compiler has widened "open" to `string` before it knows the schema. So the check
// has two halves: the shape must fit with the schema's literals widened, and each literal that is still known must fit
// as it is. A `string` where the schema wants a literal is left to the schema, at run time.
import type { ResultOrGenerator } from "../../core/outcome.js";
import type { InputOf, Schema } from "../../tools/schema.js";
import type { Format, Reply } from "../response/reply.js";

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

type NotJson = Response | Reply<unknown, Exclude<Format, "json">>;
type Sendings<Body> = ResultOrGenerator<Body | Reply<Body> | NotJson>;

export type Allowed<Schemas> =
  Schemas extends Record<"output", infer S extends Schema>
    ? Sendings<Widened<InputOf<S>>>
    : ResultOrGenerator;

export type LiteralsFit<Schemas, Body> =
  Schemas extends Record<"output", infer S extends Schema>
    ? [Body] extends [InputOf<S>]
      ? unknown
      : [LiteralsOnly<Body>] extends [InputOf<S>]
        ? unknown
        : { readonly "the handler's success does not fit its output schema": InputOf<S> }
    : unknown;
