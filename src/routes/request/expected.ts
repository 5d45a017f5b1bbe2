// What a schema expects at each place of a value, worked out once for a route.
import { attempt } from "../../core/try.js";
import { alternativesOf, literalsOf, propertiesOf, reachedFrom, typesOf } from "../../schema/json-schema.js";
import type { Annotated } from "./annotations.js";

export type Kind =
  "anything" | "string" | "literal" | "number" | "boolean" | "null" | "date" | "bigint" | "file";

export interface Expected {
  /** The single values that it takes. A `"literal"` is one of the strings in `literals`. */
  readonly takes: Readonly<Record<Kind, boolean>>;
  readonly literals: ReadonlySet<unknown>;
  /** It takes `""` as a value. */
  readonly takesBlank: boolean;
  /** It takes a list and no single value, so one value is a list of one. */
  readonly isOnlyList: boolean;
  readonly coerces: boolean;
  readonly preprocesses: boolean;
  list: ExpectedList | undefined;
  object: ExpectedObject | undefined;
}

export interface ExpectedList {
  readonly leading: readonly Expected[];
  readonly item: Expected;
}

export interface ExpectedObject {
  readonly properties: ReadonlyMap<string, Expected>;
  readonly required: ReadonlySet<string>;
  /** What any other key holds, if the schema says. */
  readonly rest: Expected | undefined;
  /** It refuses other keys. */
  readonly isStrict: boolean;
  /** In a discriminated union, the object that each value of one key stands for. */
  readonly variants?: { readonly key: string; readonly byValue: ReadonlyMap<string, ExpectedObject> };
}

const OPEN: Annotated = {};

export const ANYTHING = /* @__PURE__ */ expectedOf(OPEN);

export function expectedOf(root: Annotated = OPEN): Expected {
  const ids = new Map<Annotated, number>();
  const known = new Map<string, Expected>();

  function idOf(schema: Annotated): number | undefined {
    if (!ids.has(schema)) ids.set(schema, ids.size);
    return ids.get(schema);
  }

  function expect(schemas: readonly Annotated[]): Expected {
    const all = reachedFrom(schemas, root);
    const key = all.map(idOf).sort().join();
    let expected = known.get(key);
    if (expected) return expected;

    const [arrays, objects] = [ofType(all, "array"), ofType(all, "object")];
    expected = singleValuesOf(all);
    // A recursive schema meets itself among its members, so it is known before they are.
    known.set(key, expected);
    if (arrays.length > 0) expected.list = listOf(arrays);
    if (objects.length > 0) expected.object = { ...objectOf(objects), ...variantsOf(objects) };
    return expected;
  }

  function listOf(arrays: readonly Annotated[]): ExpectedList {
    const length = Math.max(...arrays.map(({ prefixItems = [] }) => prefixItems.length));
    // A tuple that takes nothing further has `items: false`.
    const itemsAt = (index: number): Annotated[] =>
      arrays.flatMap(({ prefixItems, items = OPEN }) => prefixItems?.[index] ?? (items || []));
    return {
      leading: Array.from({ length }, (_, index) => expect(itemsAt(index))),
      item: expect(itemsAt(length)),
    };
  }

  function objectOf(objects: readonly Annotated[]): ExpectedObject {
    const rest = objects.flatMap(({ additionalProperties: each }) => (typeof each === "object" ? each : []));
    return {
      properties: new Map(propertiesOf(objects).map(([name, schemas]) => [name, expect(schemas)])),
      // One alternative of a union may leave out what another requires.
      required: new Set(
        objects
          .flatMap(({ required = [] }) => required)
          .filter((name) =>
            objects.every((each) => !each.properties?.[name] || each.required?.includes(name)),
          ),
      ),
      rest: rest.length > 0 ? expect(rest) : undefined,
      isStrict: objects.every(({ additionalProperties }) => additionalProperties === false),
    };
  }

  function variantsOf(objects: readonly Annotated[]): Pick<ExpectedObject, "variants"> {
    const tagsOf = (schema: Annotated): string[] => (literalsOf(schema) ?? []).map(String);
    for (const [key, schemas] of propertiesOf(objects)) {
      const tags = new Set(schemas.flatMap(tagsOf));
      if (!schemas.every(literalsOf) || schemas.every((each) => tagsOf(each).length === tags.size)) continue;
      const having = (tag: string): Annotated[] =>
        objects.filter(({ properties }) => !properties?.[key] || tagsOf(properties[key]).includes(tag));
      return { variants: { key, byValue: new Map([...tags].map((tag) => [tag, objectOf(having(tag))])) } };
    }
    return {};
  }

  return expect([root]);
}

/** The alternative of a discriminated union that these members name, or else all of them as one. */
export function variantFor(
  object: ExpectedObject,
  members: Readonly<Record<string, unknown>>,
): ExpectedObject {
  const { variants } = object;
  if (!variants) return object;
  const tag = members[variants.key];
  const isScalar = typeof tag === "string" || typeof tag === "number" || typeof tag === "boolean";
  return (isScalar && variants.byValue.get(String(tag))) || object;
}

function ofType(schemas: readonly Annotated[], type: string): Annotated[] {
  return schemas.filter((schema) => typesOf(schema).includes(type));
}

function kindsOf(schema: Annotated): readonly string[] {
  if (schema["x-native"]) return [schema["x-native"]];
  if (schema.format === "binary") return ["file"];
  const types = typesOf(schema);
  if (types.length === 0) return (schema.$ref ?? schema.not ?? alternativesOf(schema)) ? [] : ["anything"];
  return types.map((type) => {
    if (type === "string" && literalsOf(schema)) return "literal";
    return type === "integer" ? "number" : type;
  });
}

function singleValuesOf(schemas: readonly Annotated[]): Expected {
  const kinds = new Set(schemas.flatMap(kindsOf));
  const literals = new Set(schemas.flatMap((schema) => literalsOf(schema) ?? []));
  const strings = schemas.filter((schema) => kindsOf(schema).includes("string"));
  return {
    takes: {
      anything: kinds.has("anything"),
      string: kinds.has("string"),
      literal: kinds.has("literal"),
      number: kinds.has("number"),
      boolean: kinds.has("boolean"),
      null: kinds.has("null") || literals.has(null),
      date: kinds.has("date"),
      bigint: kinds.has("bigint"),
      file: kinds.has("file"),
    },
    literals,
    takesBlank: kinds.has("anything") || literals.has("") || strings.some(mayBeEmpty),
    isOnlyList:
      kinds.has("array") && [...kinds].every((kind) => ["array", "null", "anything"].includes(kind)),
    coerces: schemas.some((schema) => schema["x-coerces"]),
    preprocesses: schemas.some((schema) => schema["x-preprocesses"]),
    list: undefined,
    object: undefined,
  };
}

function mayBeEmpty(string: Annotated): boolean {
  if (string.minLength) return false;
  const patterns = [string, ...(string.allOf ?? [])].flatMap(({ pattern }) => pattern ?? []);
  return patterns.length > 0 ? patterns.every(matchesEmpty) : string.format === undefined;
}

function matchesEmpty(pattern: string): boolean {
  // JSON Schema may have lost the flags that the pattern needs, and then it is left to the schema.
  return attempt(() => new RegExp(pattern).test("")).unwrapOr(true);
}
