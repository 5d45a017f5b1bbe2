// The request body of an operation, in the media types that its route takes.
import { peek } from "../../errors/unknown-value.js";
import { type JsonSchema, branchesOf, propertiesOf, typesOf } from "../../schema/json-schema.js";
import { takesUndefined } from "../../schema/run.js";
import { type DescribedPart, descriptionOf, holdsObject, valuesOf } from "./parameters.js";

const JSON_TYPE = "application/json";
const BYTES = "application/octet-stream";

export function requestBody({ schema, root, adopt }: DescribedPart): object {
  const whole = { schema: adopt(root) };
  const branches = branchesOf(root, root);
  const data = branches.filter((branch) => !isFile(branch) && branch.type !== "null");
  const content: Record<string, object> = {};

  if (data.some((branch) => holdsFile(branch, root))) {
    content["multipart/form-data"] = { ...whole, encoding: encodingOf(data, root) };
  } else if (data.length > 0 || !branches.some(isFile)) {
    for (const type of dataMediaTypes(branches)) content[type] = whole;
  }
  for (const file of branches.filter(isFile)) {
    const types = mediaTypesOf(file);
    for (const type of types.length > 0 ? types : [BYTES]) {
      content[type] = branches.length === 1 ? whole : { schema: adopt(file) };
    }
  }
  return { description: descriptionOf(root, root), required: !takesUndefined(schema), content };
}

function dataMediaTypes(branches: readonly JsonSchema[]): string[] {
  if (branches.some((branch) => typesOf(branch).length === 0)) return [JSON_TYPE, BYTES];
  return branches.every((branch) => typesOf(branch).includes("string"))
    ? [JSON_TYPE, "text/plain"]
    : [JSON_TYPE];
}

function isFile({ format }: JsonSchema): boolean {
  return format === "binary";
}

/** The media types that a file must have. None means any. */
function mediaTypesOf(file: JsonSchema): string[] {
  const types = [file, ...(file.anyOf ?? [])].map((each) => peek(each, "contentMediaType"));
  return types.filter((type) => typeof type === "string");
}

function holdsFile(schema: JsonSchema, root: JsonSchema, seen = new Set<JsonSchema>()): boolean {
  return branchesOf(schema, root, seen).some((branch) => {
    const { properties = {}, prefixItems = [], items, additionalProperties } = branch;
    const members = [...Object.values(properties), ...prefixItems, items, additionalProperties];
    return (
      isFile(branch) || members.some((member) => typeof member === "object" && holdsFile(member, root, seen))
    );
  });
}

/** How each field that is not plain text goes into a multipart body. */
function encodingOf(objects: readonly JsonSchema[], root: JsonSchema): object | undefined {
  const entries = propertiesOf(objects).flatMap(([name, anyOf]): [string, object][] => {
    const encoding = fieldEncoding({ anyOf }, root);
    return encoding ? [[name, encoding]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function fieldEncoding(field: JsonSchema, root: JsonSchema): object | undefined {
  if (holdsObject(field, root)) {
    return holdsFile(field, root) ? { style: "deepObject", explode: true } : { contentType: JSON_TYPE };
  }
  const types = valuesOf(field, root).filter(isFile).map(mediaTypesOf);
  if (types.length === 0 || types.some((each) => each.length === 0)) return undefined;
  return { contentType: [...new Set(types.flat())].join(", ") };
}
