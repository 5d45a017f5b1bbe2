// What a route or a scope adds to its OpenAPI operations.
import { panic } from "../errors/panic.js";
import { describe, isObject } from "../errors/unknown-value.js";

interface ResponseFields {
  readonly description?: string;
  /** Header Objects by name, such as `{ ETag: { schema: { type: "string" } } }`. */
  readonly headers?: Readonly<Record<string, object>>;
  readonly content?: Readonly<Record<string, object>>;
  readonly links?: Readonly<Record<string, object>>;
}

export interface ParameterFields {
  readonly in: "path" | "query" | "header" | "cookie";
  readonly name: string;
  readonly [field: string]: unknown;
}

/** Fields of an OpenAPI Operation Object that several routes can share. */
export interface SharedOperationFields {
  readonly tags?: readonly string[];
  readonly summary?: string;
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly externalDocs?: { readonly url: string; readonly description?: string };
  /** Each joins the parameter that has its `in` and `name`, or is added. */
  readonly parameters?: readonly ParameterFields[];
  readonly requestBody?: object;
  /** By status. `"2XX"` is the route's success, whatever its status. */
  readonly responses?: Readonly<Record<string, ResponseFields>>;
  readonly callbacks?: object;
  readonly security?: readonly object[];
  readonly servers?: readonly object[];
  readonly [extension: `x-${string}`]: unknown;
}

/** Fields of an OpenAPI Operation Object. */
export interface OperationFields extends SharedOperationFields {
  readonly operationId?: string;
}

const FIELDS = new Set([
  "operationId",
  "tags",
  "summary",
  "description",
  "deprecated",
  "externalDocs",
  "parameters",
  "requestBody",
  "responses",
  "callbacks",
  "security",
  "servers",
]);

/** The fields of the scopes around `owner`, and then its own. */
export function withOperationFields(
  inherited: readonly OperationFields[],
  own: OperationFields | undefined,
  owner: string,
): readonly OperationFields[] {
  if (own === undefined) return inherited;
  if (!isObject(own)) panic(`the openapi of ${owner} must be an object, got ${describe(own)}`);
  const stray = Object.keys(own).find((key) => !FIELDS.has(key) && !key.startsWith("x-"));
  if (stray) panic(`the openapi of ${owner} has ${stray}, which is no field of an OpenAPI operation`);
  return [...inherited, own];
}
