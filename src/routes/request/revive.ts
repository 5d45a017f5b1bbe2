// JSON has no dates and no bigints, and it rounds long integers. This visits only the places where that matters.
import { isObject } from "../../errors/unknown-value.js";
import { type Expected, type ExpectedList, type ExpectedObject, variantFor } from "./expected.js";
import { InvalidField } from "./invalid-field.js";
import { isTakenAsText, nativeOf } from "./scalars.js";

/**
 * Gives the value with its dates and bigints, or an `InvalidField`. It copies what it changes, since the host may own it.
 * `source` is the JSON text, if that is at hand.
 */
export type Revive = (value: unknown, expected: Expected, source: string | undefined) => unknown;

/** In a query, a preprocess is promised text, even for a number that came inside JSON. */
export function reviver(root: Expected, preprocessGetsText = false): Revive {
  const visited = leadingTo(root, (each) => needsReviving(each) || (preprocessGetsText && each.preprocesses));

  return (whole, expectedOfWhole, source) => {
    if (!visited.has(expectedOfWhole)) return whole;
    let rounded: Set<number> | undefined;

    function revive(value: unknown, expected: Expected | undefined, isBelowPreprocess: boolean): unknown {
      if (!expected) return value;
      const isRaw = isBelowPreprocess || expected.preprocesses;
      if (isRaw && preprocessGetsText) {
        if (typeof value === "number" || typeof value === "boolean") return String(value);
      } else if (!visited.has(expected)) {
        return value;
      }
      if (typeof value === "string") {
        return isRaw || isTakenAsText(value, expected) ? value : nativeOf(value, expected);
      }
      if (typeof value === "number") return reviveNumber(value, expected, isRaw);
      if (Array.isArray(value)) return expected.list ? reviveItems(value, expected.list, isRaw) : value;
      return isObject(value) && expected.object ? reviveMembers(value, expected.object, isRaw) : value;
    }

    function reviveNumber(number: number, expected: Expected, isRaw: boolean): unknown {
      const { takes } = expected;
      if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) {
        return takes.bigint && !takes.number && !isRaw && Number.isInteger(number) ? BigInt(number) : number;
      }
      if (!takes.bigint && !takes.string) return number;
      if (takes.number && source !== undefined) {
        rounded ??= roundedIn(source);
        if (!rounded.has(number)) return number;
      }
      return new InvalidField("Too large to be exact as a JSON number; send it as a string");
    }

    function reviveItems(items: unknown[], { leading, item }: ExpectedList, isRaw: boolean): unknown {
      const revived = [];
      for (let index = 0; index < items.length; index++) {
        const value = revive(items[index], leading[index] ?? item, isRaw);
        if (value instanceof InvalidField) return value.under(index);
        revived.push(value);
      }
      return revived;
    }

    function reviveMembers(
      members: Record<string, unknown>,
      object: ExpectedObject,
      isRaw: boolean,
    ): unknown {
      const { properties, rest } = variantFor(object, members);
      let revived = members;
      for (const key of Object.keys(members)) {
        const value = revive(members[key], properties.get(key) ?? rest, isRaw);
        if (value === members[key]) continue;
        if (value instanceof InvalidField) return value.under(key);
        if (revived === members) revived = { ...members };
        revived[key] = value;
      }
      return revived;
    }

    return revive(whole, expectedOfWhole, false);
  };
}

function needsReviving({ takes, coerces, preprocesses }: Expected): boolean {
  // A place that takes strings and also lets a number in is where a long id would pass as another.
  const mayHoldId = takes.string && (takes.number || coerces || preprocesses);
  return mayHoldId || takes.bigint || (takes.date && !coerces);
}

/** The numbers that stand for an integer in this text which they do not print as. */
function roundedIn(json: string): Set<number> {
  const integers = json.match(/(?<![\d."-])-?\d{16,}(?![\d.e])/gi) ?? [];
  return new Set(integers.filter((digits) => String(Number(digits)) !== digits).map(Number));
}

/** The places that pass the test, and all that hold one of those. */
function leadingTo(root: Expected, test: (place: Expected) => boolean): Set<Expected> {
  const holders = new Map<Expected, Expected[]>([[root, []]]);
  for (const holder of holders.keys()) {
    for (const member of placesIn(holder)) {
      if (!holders.has(member)) holders.set(member, []);
      holders.get(member)?.push(holder);
    }
  }
  const found = new Set([...holders.keys()].filter(test));
  for (const place of found) for (const holder of holders.get(place) ?? []) found.add(holder);
  return found;
}

function placesIn({ list, object }: Expected): Expected[] {
  const items = list ? [...list.leading, list.item] : [];
  const objects = object ? [object, ...(object.variants?.byValue.values() ?? [])] : [];
  return items.concat(
    objects.flatMap(({ properties, rest }) => [...properties.values(), ...(rest ? [rest] : [])]),
  );
}
