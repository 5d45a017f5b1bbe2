// What can be learnt of a schema that gives no JSON Schema: those of Zod 3, zod/mini, Yup and plain Valibot.
import { peek } from "../../errors/unknown-value.js";
import { type Schema, takesUndefined } from "../../tools/schema.js";

export interface OpaqueField {
  readonly name: string;
  readonly required: boolean;
  readonly description?: string;
}

/** Where Zod, Yup and Valibot keep an object's fields. */
const FIELDS = [["shape"], ["fields"], ["entries"]];
/** Where Zod 3, zod/mini and Valibot keep the schema inside a refinement, a pipe or an `optional`. */
const INNER = [
  ["_def", "schema"],
  ["_def", "in"],
  ["_def", "innerType"],
  ["def", "in"],
  ["def", "innerType"],
  ["wrapped"],
];

function firstObjectAt(value: unknown, paths: readonly string[][]): object | undefined {
  const found = paths.map((path) => path.reduce(peek, value));
  return found.find((each): each is object => typeof each === "object" && each !== null);
}

/** The fields of an object's schema, without their types. */
export function opaqueFieldsOf(schema: unknown): OpaqueField[] {
  const fields = firstObjectAt(schema, FIELDS);
  if (!fields) {
    const inner = firstObjectAt(schema, INNER);
    return inner ? opaqueFieldsOf(inner) : [];
  }
  return Object.entries(fields).map(([name, field]: [string, Schema]) => {
    const description = peek(field, "description");
    return {
      name,
      required: isRequiredField(field),
      ...(typeof description === "string" && { description }),
    };
  });
}

function isRequiredField(field: Schema): boolean {
  const vendor = peek(peek(field, "~standard"), "vendor");
  if (vendor !== undefined && vendor !== "yup") return !takesUndefined(field);
  // Yup validates only asynchronously, so its rules are read. Those of a `lazy` or a `ref` depend on the request.
  const rules = peek(field, "type") === "lazy" ? undefined : peek(field, "spec");
  return peek(rules, "optional") === false && peek(rules, "default") === undefined;
}

/** Says which schemas the document knows too little of. Each place is like "the query of GET /orders". */
export function warnOfOpaque(places: readonly string[]): void {
  if (places.length === 0) return;
  console.warn(
    "%s",
    `openapi: the document lacks the types of ${places.join(", ")}, since their schemas give no JSON Schema. ` +
      "Use Zod 4.2 or ArkType, wrap a schema of zod/mini in z.toJSONSchema or one of Valibot in " +
      "toStandardJsonSchema, or describe the part in the route's openapi option.",
  );
}
