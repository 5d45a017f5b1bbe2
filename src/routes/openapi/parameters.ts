// The parameters of an operation: its path's params, its query and its headers.
import { peek } from "../../errors/unknown-value.js";
import { type JsonSchema, branchesOf, propertiesOf, resolve, typesOf } from "../../schema/json-schema.js";
import type { Schema } from "../../schema/standard.js";
import type { ParameterFields } from "../operation-fields.js";
import { paramNames } from "../path.js";
import type { Described } from "./components.js";
import { opaqueFieldsOf } from "./opaque.js";

/** A part of a request that has a schema. */
export interface DescribedPart extends Described {
  readonly schema: Schema;
}

interface Field {
  readonly name: string;
  readonly required: boolean;
  readonly description?: string;
  readonly deprecated?: boolean;
  readonly schema?: object;
  /** It is, or it lists, an object. */
  readonly isNested?: boolean;
}

/** `template` is the path as the document spells it, which may give the params other names. */
export function pathParameters(path: string, template: string, part?: DescribedPart): ParameterFields[] {
  const declared = part ? fieldsOf(part) : [];
  return paramNames(path).map((own, index) => {
    const field = declared.find(({ name }) => name === own);
    const name = paramNames(template)[index] ?? own;
    return parameter("path", { schema: { type: "string" }, ...field, name, required: true });
  });
}

export function queryParameters(part?: DescribedPart): ParameterFields[] {
  if (!part) return [];
  const fields = fieldsOf(part);
  if (fields.length === 0) return freeFormQuery(part);
  return fields.map((field) => ({
    ...parameter("query", field),
    ...(field.isNested && { style: "deepObject", explode: true }),
  }));
}

export function headerParameters(part?: DescribedPart): ParameterFields[] {
  return part ? fieldsOf(part).map((field) => parameter("header", field)) : [];
}

function parameter(place: ParameterFields["in"], field: Field): ParameterFields {
  const { name, required, description, deprecated, schema = {} } = field;
  return { name, in: place, required, description, deprecated, schema };
}

/** OpenAPI's way to say that a query has keys which cannot be listed: one object, whose own name is not sent. */
function freeFormQuery({ root, adopt }: DescribedPart): ParameterFields[] {
  const branches = branchesOf(root, root);
  const isRecord = branches.some(({ additionalProperties }) => typeof additionalProperties === "object");
  const isUnknown = branches.some((branch) => typesOf(branch).length === 0);
  if (!isRecord && !isUnknown) return [];
  const schema = isRecord ? adopt(root) : { type: "object", additionalProperties: true };
  const description = "The keys of this object are the keys of the query.";
  return [{ name: "query", in: "query", required: false, description, style: "form", explode: true, schema }];
}

function fieldsOf({ schema, root, isOpaque, adopt }: DescribedPart): Field[] {
  if (isOpaque) return opaqueFieldsOf(schema);
  return propertiesOf(branchesOf(root, root)).map(([name, schemas]) => {
    const forms = schemas.map(adopt);
    const description = schemas.map((each) => descriptionOf(each, root)).find(Boolean);
    return {
      name,
      required: isRequired(name, root, root),
      ...(description && { description }),
      ...(schemas.every((each) => peek(each, "deprecated") === true) && { deprecated: true }),
      schema: forms.length > 1 ? { anyOf: forms } : (forms[0] ?? {}),
      isNested: schemas.some((each) => holdsObject(each, root)),
    };
  });
}

function isRequired(name: string, schema: JsonSchema, root: JsonSchema): boolean {
  const requires = (inner: JsonSchema): boolean => isRequired(name, inner, root);
  if (schema.required?.includes(name) || schema.allOf?.some(requires)) return true;
  if (schema.$ref) return requires(resolve(schema.$ref, root));
  return (schema.anyOf ?? schema.oneOf)?.every(requires) ?? false;
}

/** A schema's own description, or that of the one schema which it names or makes nullable. */
export function descriptionOf(schema: JsonSchema, root: JsonSchema): string | undefined {
  const branches = branchesOf(schema, root).filter(({ type }) => type !== "null");
  const named = schema.$ref ? [resolve(schema.$ref, root)] : [];
  return [schema, ...named, ...(branches.length === 1 ? branches : [])]
    .map((each) => peek(each, "description"))
    .find((each) => typeof each === "string");
}

export function holdsObject(schema: JsonSchema, root: JsonSchema): boolean {
  return valuesOf(schema, root).some((each) => typesOf(each).includes("object"));
}

/** What a field may hold, alone or as the items of a list. */
export function valuesOf(schema: JsonSchema, root: JsonSchema): JsonSchema[] {
  return branchesOf(schema, root).flatMap((branch) => {
    const items = [...(branch.prefixItems ?? []), ...(branch.items ? [branch.items] : [])];
    return items.length > 0 ? items.flatMap((item) => branchesOf(item, root)) : [branch];
  });
}
