// Standard Schema lets us validate, and little else. What more we need, each library's own file gets from its insides.
// Those are not public, so whatever a later version moves is simply not found.
import type { Schema, SchemaIssue, SchemaResult } from "./standard.js";

export interface Library<Own extends Schema = Schema> {
  readonly vendor: string;
  /** Whether this is the library's own object, and not a wrapper around one. */
  owns?(schema: Schema): schema is Own;
  /** Better ways to run its own schema than `~standard.validate`. */
  runnerOf?(schema: Own): Partial<Runner>;
  /** Every object inside a schema, among which are the user's messages. */
  partsOf?(schema: Schema): object[];
  /** Whether all that it refers to is defined by now, for a library that would not ask again. */
  isDefined?(schema: Schema): boolean;
  structureOf?(schema: unknown): Structure;
  /** Whether an object needs this field, for a library that cannot be asked by running it. */
  isRequired?(field: unknown): boolean;
  /** The options that have its JSON Schema call `extend`, and go on past a type that JSON Schema lacks. */
  jsonSchemaOptions?(extend: Extend, side: Side): object;
  /** An issue's message, without the input that the library quotes in it. */
  withoutQuotation?(message: string, issue: SchemaIssue): string;
  /** Whether a message that `withoutQuotation` has cleaned is the library's own wording, and so safe to send. */
  isOwnMessage?(message: string, issue: SchemaIssue): boolean;
}

/** The ways to run one schema. None calls a user's function twice, except ArkType's `runToFirstIssue`. */
export interface Runner {
  readonly run: (value: unknown) => SchemaResult<unknown> | Promise<SchemaResult<unknown>>;
  /** Gives `undefined` if the schema is async. */
  readonly runSync: (value: unknown) => SchemaResult<unknown> | undefined;
  /** `run`, but it stops at the first issue if the library can. */
  readonly runToFirstIssue: Runner["run"];
}

/** How a schema is built, for one that has no JSON Schema. */
export interface Structure {
  /** The library's word for it, in lower case: `"array"`, `"optional"`. */
  readonly kind?: unknown;
  readonly coerces?: unknown;
  /** An object's schemas, by key. */
  readonly fields?: unknown;
  readonly item?: unknown;
  /** The schemas of a union or an intersection. */
  readonly options?: unknown;
  /** The values of a literal or an enum. */
  readonly values?: unknown;
  /** The schema inside a wrapper, a refinement or a pipe. */
  readonly inner?: unknown;
}

export type Side = "input" | "output";

/** What a library knows of one part of a schema, and JSON Schema has no keyword for. */
export interface Traits extends Pick<Structure, "kind" | "coerces"> {
  /** The library's own object for this part. */
  readonly schema?: unknown;
  readonly instanceOf?: unknown;
  readonly literal?: unknown;
  /** The media types that a file may have. */
  readonly mediaTypes?: readonly unknown[];
  /** It looks like a plain string, but refuses `""`. */
  readonly refusesBlank?: boolean;
  /** A function of the user's reads the input first. */
  readonly preprocesses?: boolean;
}

/** Returns the keywords to add to the JSON Schema of a part. */
export type Extend = (traits: Traits) => object;
