// Params, queries, headers and form fields are all text on the wire. This gives each the shape that its schema names.
import type { Result } from "../../core/result.js";
import type { FieldError, Refusal } from "../../http/refusals.js";
import { type Fields, mayAddress, nester } from "./brackets.js";
import type { Expected } from "./expected.js";
import { FieldReader } from "./field-reader.js";
import { okUnlessInvalid } from "./invalid-field.js";
import { reviver } from "./revive.js";

type Shape = (fields: Fields) => Result<unknown, Refusal>;

/** Adds a field. A name that repeats gives an array, so that nothing is dropped before the schema sees it. */
export function addField<Value>(fields: Record<string, Value | Value[]>, name: string, value: Value): void {
  const earlier = fields[name];
  if (earlier === undefined || !Object.hasOwn(fields, name)) fields[name] = value;
  else if (Array.isArray(earlier)) earlier.push(value);
  else fields[name] = [earlier, value];
}

/** Groups pairs by name. Even `__proto__` is an ordinary key here, for a later check to find. */
export function group<Value>(pairs: Iterable<readonly [string, Value]>): Record<string, Value | Value[]> {
  const fields = Object.create(null) as Record<string, Value | Value[]>;
  for (const [name, value] of pairs) addField(fields, name, value);
  return { ...fields };
}

/** Prepares the shaping of one part. A form's fields are shaped in place; guards may still hold those of the others. */
export function shaper(root: Expected, part: FieldError["in"]): Shape {
  const reader = new FieldReader(reviver(root, part === "query")).readerFor(root);
  const flat = (fields: Fields, keys: string[]): Result<unknown, Refusal> =>
    okUnlessInvalid(reader.members(fields, keys, root.object, part === "body" ? fields : {}), part);

  if (part === "params" || part === "headers") {
    const prepare = part === "headers" ? headerFields(root) : (fields: Fields) => fields;
    return (sent) => {
      const fields = prepare(sent);
      return flat(fields, Object.keys(fields));
    };
  }

  const nest = nester(root, part);
  return (fields) => {
    const keys = Object.keys(fields);
    if (!root.isOnlyList && !keys.some(mayAddress)) return flat(fields, keys);
    return nest(fields).andThen((nested) =>
      root.isOnlyList
        ? okUnlessInvalid(reader.value(nested, root), part)
        : flat(Object.fromEntries(nested), [...nested.keys()]),
    );
  };
}

/** Gives headers the names that the schema spells, and splits those that it takes as lists. */
function headerFields({ object, preprocesses }: Expected): (headers: Fields) => Fields {
  if (!object) return (headers) => headers;
  const names = new Map([...object.properties.keys()].map((name) => [name.toLowerCase(), name]));

  return (headers) => {
    const fields: Record<string, unknown> = {};
    for (const key of Object.keys(headers)) {
      const name = names.get(key);
      // Every request has headers that no schema lists, so a strict one is shown only its own.
      if (name === undefined && object.isStrict) continue;
      const expected = name === undefined ? object.rest : object.properties.get(name);
      const value = headers[key];
      const isList = expected?.isOnlyList && !expected.preprocesses && !preprocesses;
      fields[name ?? key] = isList && typeof value === "string" ? splitList(value) : value;
    }
    return fields;
  };
}

function splitList(header: string): string[] {
  return header === "" ? [] : header.split(",").map((item) => item.trim());
}
