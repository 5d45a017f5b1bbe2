// Params, queries, headers and form fields are all text on the wire. This gives each the type that its schema names.
import { type JsonSchema, branchesOf, literalsOf, propertiesOf, typesOf } from "./json-schema.js";

export type Fields = Readonly<Record<string, unknown>>;
type Convert = (value: unknown) => unknown;

/** Groups pairs by name. A name that repeats gives an array, so that nothing is dropped before the schema sees it. */
export function group<Value>(pairs: Iterable<readonly [string, Value]>): Record<string, Value | Value[]> {
  const groups = new Map<string, [Value, ...Value[]]>();
  for (const [name, value] of pairs) if (!groups.get(name)?.push(value)) groups.set(name, [value]);
  return Object.fromEntries(
    Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/** Prepares the conversion of fields for one schema. Without a JSON Schema, they stay as they are. */
export function shaper(root: JsonSchema | undefined, isHeaders = false): (fields: Fields) => Fields {
  if (!root) return (fields) => fields;
  const objects = branchesOf(root, root);
  const declared = new Map<string, [name: string, convert: Convert]>();
  for (const [name, schemas] of propertiesOf(objects)) {
    const convert = converter(schemas, root, isHeaders);
    declared.set(isHeaders ? name.toLowerCase() : name, [name, convert]);
  }
  const rest = objects.flatMap(({ additionalProperties: each }) => (typeof each === "object" ? each : []));
  const convertRest = converter(rest, root, isHeaders);
  // Every request has headers that no schema lists, so a strict one is shown only its own.
  const dropsRest = isHeaders && objects.every(({ additionalProperties }) => additionalProperties === false);

  return (fields) => {
    const shaped: Record<string, unknown> = {};
    for (const key of Object.keys(fields)) {
      const known = declared.get(key);
      if (known) shaped[known[0]] = known[1](fields[key]);
      else if (!dropsRest) shaped[key] = convertRest(fields[key]);
    }
    return shaped;
  };
}

function converter(schemas: readonly JsonSchema[], root: JsonSchema, splitsCommas: boolean): Convert {
  const branches = schemas.flatMap((schema) => branchesOf(schema, root));
  const arrays = branches.filter((branch) => typesOf(branch).includes("array"));
  const single = scalar(branches);
  if (arrays.length === 0) return single;

  const item = scalar(arrays.flatMap(({ items = {} }) => branchesOf(items, root)));
  const leading = arrays[0]?.prefixItems?.map((each) => scalar(branchesOf(each, root))) ?? [];
  const takesOne = branches.some((branch) =>
    typesOf(branch).some((type) => type !== "array" && type !== "null"),
  );
  return (value) => {
    if (takesOne && !Array.isArray(value)) return single(value);
    const items: unknown[] =
      splitsCommas && typeof value === "string"
        ? value.split(",").map((each) => each.trim())
        : [value].flat();
    return items.map((each, index) => (leading[index] ?? item)(each));
  };
}

function scalar(branches: readonly JsonSchema[]): Convert {
  const types = branches.flatMap(typesOf);
  const takesNumber = types.includes("number") || types.includes("integer");
  const takesBoolean = types.includes("boolean");
  const strings = branches.filter((branch) => typesOf(branch).includes("string")).map(literalsOf);
  return (value) => {
    if (typeof value !== "string" || strings.some((literals) => literals?.includes(value) ?? true)) {
      return value;
    }
    if (takesBoolean && (value === "true" || value === "false")) return value === "true";
    return (takesNumber ? exactNumber(value) : undefined) ?? value;
  };
}

/** `Number` would also read "", "0x10" and " 1", and would round a long id to a different one. */
function exactNumber(text: string): number | undefined {
  const number = Number(text);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(number) ? number : undefined;
  return /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(number) ? number : undefined;
}
