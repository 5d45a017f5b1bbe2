// The values of a schema's input that each part of a request can carry. The rest become types that name the cure.

type Cannot<Why extends string> = { readonly [Key in Why]: never };
type NeedsJsonSchema = Cannot<"this may arrive as text: wrap the Valibot schema in toStandardJsonSchema">;

/** JSON would make something else of these, and no schema could restore them. */
type Opaque =
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBuffer
  | ArrayBufferView
  | RegExp
  | symbol
  | ((...args: never) => unknown);

/** A value that is sent as a string arrives if the server knows its type, or if its place takes a string. */
type Restored<Value, Place, IsShaped> = IsShaped extends true
  ? Value
  : string extends Place
    ? Value
    : NeedsJsonSchema;

/** `Files` is `Blob` where files can go, and `never` elsewhere. `Place` is the union that `Value` is a member of. */
type InJson<Value, IsShaped, Files, Place = Value> = unknown extends Value
  ? Value
  : Value extends string | number | boolean | null | undefined | Files
    ? Value
    : Value extends Date | bigint
      ? Restored<Value, Place, IsShaped>
      : Value extends Blob
        ? Cannot<"a file can be sent only in the body">
        : Value extends Opaque
          ? Cannot<"JSON cannot carry this: use an array, an object or a File">
          : Value extends { toJSON(): unknown }
            ? string extends Place
              ? Value
              : Cannot<"this arrives as what its toJSON gives: let the schema take that">
            : ContainerInJson<Value, IsShaped, Files>;

/** An item that is `undefined` would arrive as `null`. */
type ContainerInJson<Value, IsShaped, Files> = Value extends readonly (infer Item)[]
  ? Item[] extends Value
    ? readonly InJson<Exclude<Item, undefined>, IsShaped, Files>[]
    : { [Index in keyof Value]: InJson<Value[Index], IsShaped, Files> }
  : { [Key in keyof Value]: InJson<Value[Key], IsShaped, Files> };

type Scalar = number | boolean | bigint | Date;

/** What a client can send as a param, or as one value of a header. */
export type SentAsText<Value, IsShaped, Place = Value> = unknown extends Value
  ? Value
  : Value extends string | undefined
    ? Value
    : Value extends Scalar
      ? Restored<Value, Place, IsShaped>
      : Cannot<"a param or a header is text: it cannot hold null or an object">;

type InHeader<Value, IsShaped, Place = Value> = Value extends readonly unknown[]
  ? { [Index in keyof Value]: SentAsText<Value[Index], IsShaped> }
  : SentAsText<Value, IsShaped, Place>;

/** Single values go as text, alone or in a list, and all else as JSON. */
type InQueryField<Value, IsShaped, Place = Value> = Value extends Scalar
  ? Restored<Value, Place, IsShaped>
  : [Value, IsShaped] extends [readonly (infer Item)[], false]
    ? readonly InQueryField<Item, IsShaped>[]
    : InJson<Value, IsShaped, never, Place>;

/** What a client can send for a route's `headers`. */
export type SentInHeaders<Fields, IsShaped> = unknown extends Fields
  ? Fields
  : { [Name in keyof Fields]: InHeader<Fields[Name], IsShaped> };

/** What a client can send for a route's `query`. */
export type SentInQuery<Fields, IsShaped> = unknown extends Fields
  ? Fields
  : { [Name in keyof Fields]: InQueryField<Fields[Name], IsShaped> };

/** What a client can send for a route's `body`. */
export type SentInBody<Body, IsShaped, Place = Body> = Body extends Uint8Array
  ? Body
  : InJson<Body, IsShaped, Blob, Place>;
