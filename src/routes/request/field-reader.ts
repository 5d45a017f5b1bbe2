// Gives what was sent for a field the shape that its schema expects.
import { isObject, isPlainObject } from "../../errors/unknown-value.js";
import { Brackets, type Fields, INDEX } from "./brackets.js";
import { ANYTHING, type Expected, type ExpectedObject, variantFor } from "./expected.js";
import { InvalidField } from "./invalid-field.js";
import { JsonField, parseJson } from "./json.js";
import type { Revive } from "./revive.js";
import { scalarOf } from "./scalars.js";

/** Each method gives the value, or an `InvalidField`. */
export class FieldReader {
  readonly #revive: Revive;
  /** Below a preprocess, keys still nest, but each value stays as it was sent. */
  readonly #keepsText: boolean;
  readonly #forPreprocess: FieldReader;

  constructor(revive: Revive, keepsText = false) {
    this.#revive = revive;
    this.#keepsText = keepsText;
    this.#forPreprocess = keepsText ? this : new FieldReader(revive, true);
  }

  readerFor(expected: Expected): FieldReader {
    return expected.preprocesses ? this.#forPreprocess : this;
  }

  /** Reads the members that `keys` names into `target`, which may be `fields` itself. */
  members(
    fields: Fields,
    keys: string[],
    object: ExpectedObject | undefined,
    target: Record<string, unknown>,
  ): unknown {
    const variant = object && variantFor(object, fields);
    const rest = variant?.rest ?? ANYTHING;
    for (const key of keys) {
      const expected = variant?.properties.get(key) ?? rest;
      const sent = fields[key];
      const value = this.readerFor(expected).#member(sent, expected, key, variant);
      if (value instanceof InvalidField) return value.under(key);
      if (value === undefined) delete target[key];
      else if (value !== sent || target !== fields) target[key] = value;
    }
    return target;
  }

  /** Gives `undefined` for a member that counts as absent. */
  #member(all: unknown, expected: Expected, key: string, object: ExpectedObject | undefined): unknown {
    const { takes } = expected;
    const sent = Array.isArray(all) && all.some(isNoFile) ? chosenFiles(all) : all;
    if (!this.#isBlank(sent, expected)) {
      const value = this.value(sent, expected);
      // Where null is not allowed it means no value, and a schema that coerces would make 0 of it.
      return value === null && !takes.null && !takes.anything ? undefined : value;
    }
    if (!object?.required.has(key)) return undefined;
    if (takes.null) return null;
    // A string's own rule, such as "enter your name", says more than that the field is missing.
    return sent === "" && (takes.string || takes.literal) && !takes.number ? sent : undefined;
  }

  #isBlank(sent: unknown, expected: Expected): boolean {
    if (typeof sent !== "string") return isNoFile(sent);
    if (this.#keepsText || expected.takesBlank) return false;
    const single = firstItemOf(expected);
    if (single.takesBlank || single.preprocesses) return false;
    // A schema that coerces would make 0 of a space too.
    return single.takes.string ? sent === "" : sent.trim() === "";
  }

  value(sent: unknown, expected: Expected): unknown {
    if (typeof sent === "string") {
      if (this.#keepsText) return sent;
      return expected.isOnlyList ? this.#listOfOne(sent, expected) : scalarOf(sent, expected);
    }
    if (sent instanceof JsonField) return this.#json(sent, expected);
    if (sent instanceof Brackets) return this.#brackets(sent, expected);
    if (Array.isArray(sent)) return this.#items(sent, expected);
    if (sent instanceof Blob) return this.#file(sent, expected);
    // The rest is the work of the host's parser or middleware.
    if (!isPlainObject(sent) || (expected.takes.anything && !expected.object)) return sent;
    return this.#brackets(new Brackets(Object.entries(sent)), expected);
  }

  #file(sent: Blob, expected: Expected): unknown {
    if (expected.isOnlyList && !this.#keepsText) return this.#listOfOne(sent, expected);
    return expected.coerces && !expected.takes.file
      ? new InvalidField("Expected text, and not a file")
      : sent;
  }

  /** It wraps only once, since a recursive schema may ask for lists without end. */
  #listOfOne(sent: unknown, expected: Expected): unknown {
    return firstItemOf(expected).isOnlyList ? [sent] : this.#items([sent], expected);
  }

  #items(sent: readonly unknown[], expected: Expected): unknown {
    const { list } = expected;
    // Valibot and ArkType take an array for an object with no fields.
    if (!list && !expected.takes.anything && (expected.coerces || expected.object)) return mismatch(expected);
    const items = [];
    for (const [index, each] of sent.entries()) {
      if (isNoFile(each)) continue;
      const place = list ? (list.leading[index] ?? list.item) : ANYTHING;
      const item = this.readerFor(place).#item(each, place);
      if (item instanceof InvalidField) return item.under(index);
      items.push(item);
    }
    return items;
  }

  /** A blank item cannot be left out, since the others would move. */
  #item(sent: unknown, expected: Expected): unknown {
    if (typeof sent !== "string" || !this.#isBlank(sent, expected)) return this.value(sent, expected);
    if (expected.takes.null) return null;
    return expected.coerces ? new InvalidField("An item cannot be blank") : sent;
  }

  #brackets(sent: Brackets, expected: Expected): unknown {
    const { list, object, takes } = expected;
    const keys = [...sent.keys()];
    const takesList = list !== undefined || takes.anything;
    if (sent.has("")) {
      if (!takesList) return mismatch(expected);
      const appended = sent.get("");
      if (sent.size > 1 || appended instanceof Brackets) {
        return new InvalidField("[] can only end a key, and cannot be mixed with indexes; number each item");
      }
      return this.#isBlank(appended, expected) ? [] : this.#items([appended].flat(), expected);
    }
    // No array is longer than what was sent, whatever an index says.
    if (takesList && keys.every((key) => INDEX.test(key) && Number(key) < keys.length)) {
      return this.#items(
        keys.map((_, index) => sent.get(String(index))),
        expected,
      );
    }
    if (!object && !takes.anything) return mismatch(expected);
    // The schema would strip the items of a list as it does unknown keys, and be left with an empty object.
    if (object && !object.rest && keys.some((key) => INDEX.test(key) && !object.properties.has(key))) {
      return mismatch(expected);
    }
    return this.members(Object.fromEntries(sent), keys, object, {});
  }

  #json(field: JsonField, expected: Expected): unknown {
    const { plain } = field;
    const single = expected.isOnlyList ? firstItemOf(expected) : expected;
    const { takes } = single;
    const isWantedPlain = plain instanceof File ? takes.file || takes.anything : takes.file;
    if (plain !== undefined && (isWantedPlain || this.#keepsText)) return this.value(plain, expected);

    const text = field.text();
    if (text.isErr()) return new InvalidField(text.error.message);
    const parsed = parseJson(text.value, "the field");
    const value = parsed.unwrapOr(undefined);
    const isList = Array.isArray(value);
    // A string field is free to hold JSON text.
    if (typeof plain === "string" && takes.string && !takes.anything && !single.object) {
      if (typeof value !== "string" && !(isList && expected.list)) return this.value(plain, expected);
    }
    if (parsed.isErr()) return new InvalidField(parsed.error.message);
    if (expected.isOnlyList && !isList && value !== null) return this.#revive([value], expected, text.value);
    const fits = !isObject(value) || expected.takes.anything || (isList ? expected.list : expected.object);
    return fits ? this.#revive(value, expected, text.value) : mismatch(expected);
  }
}

/** What a lone value is measured against: the first item if a list is taken, and else the place itself. */
function firstItemOf(expected: Expected): Expected {
  const { list } = expected;
  return list ? (list.leading[0] ?? list.item) : expected;
}

/** A browser sends a file input that was left empty as a file with no name and no bytes. */
function isNoFile(sent: unknown): boolean {
  return sent instanceof File && sent.name === "" && sent.size === 0;
}

/** Several inputs of one name count as if the empty ones were not there. */
function chosenFiles(sent: readonly unknown[]): unknown {
  const chosen = sent.filter((each) => !isNoFile(each));
  return chosen.length > 1 ? chosen : (chosen[0] ?? sent[0]);
}

function mismatch({ list, object }: Expected): InvalidField {
  if (list) return new InvalidField("Expected a list, whose indexes run from 0 with no gap");
  return new InvalidField(
    object ? "Expected an object, and not a list" : "Expected one value, and not a list or an object",
  );
}
