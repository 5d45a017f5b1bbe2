// What a Zod schema is made of. Zod keeps what a lazy schema or a field's getter first returns, even if that was asked for
// too soon. So a walk does not read those through Zod.
import { attempt } from "../core/try.js";
import { isObject, peek } from "../errors/unknown-value.js";
import { partsOf } from "./parts.js";

export type Definition = Record<string, unknown>;

/** Of a schema or a check, in Zod 4 or Zod 3. */
export function definitionOf(part: unknown): Definition | undefined {
  const definition = peek(peek(part, "_zod"), "def") ?? peek(part, "_def");
  return isObject(definition) ? definition : undefined;
}

/** An object's fields as they were written, getters and all, if this version of Zod shows them. */
export function writtenShapeOf(definition: Definition): object | undefined {
  const slot = Object.getOwnPropertyDescriptor(definition, "shape");
  const shape = peek(peek(slot, "get"), "raw") ?? peek(slot, "value");
  return isObject(shape) ? shape : undefined;
}

export function resolvedShapeOf({ shape }: Definition): object {
  return Object(typeof shape === "function" ? Reflect.apply(shape, undefined, []) : shape) as object;
}

/** What a part holds, and each item of its lists. No getter is read: that of a default would call the user's function. */
export function heldBy(part: object): unknown[] {
  const definition = definitionOf(part) ?? {};
  const held: unknown[] = [];
  for (const holder of [definition, writtenShapeOf(definition) ?? {}]) {
    for (const key of Object.keys(holder)) {
      const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      if (Array.isArray(value)) for (const item of value) held.push(item);
      else held.push(value);
    }
  }
  return held;
}

/** A function for each thing inside a part that may be defined later. */
function gettersOf(part: object): (() => unknown)[] {
  const definition = definitionOf(part) ?? {};
  const { getter } = definition;
  if (typeof getter === "function") return [(): unknown => Reflect.apply(getter, definition, [])];
  if (!("shape" in definition)) return [];
  const shape = writtenShapeOf(definition);
  if (!shape) return [(): unknown => Object.values(resolvedShapeOf(definition))];
  return Object.entries(Object.getOwnPropertyDescriptors(shape))
    .filter(([, field]) => "get" in field)
    .map(
      ([key]) =>
        (): unknown =>
          Reflect.get(shape, key),
    );
}

/** Whether a part calls a function of the user's or waits for a promise, or may turn out to hold a part that does. */
export function mayBeAsync(part: object): boolean {
  const { type, check, effect, transform } = definitionOf(part) ?? {};
  return (
    Boolean(effect ?? transform) || check === "custom" || type === "promise" || gettersOf(part).length > 0
  );
}

/** Zod's own schemas and checks that never wait, by Zod 4's names, which are Zod 3's in lower case. */
const SYNC_KINDS = /* @__PURE__ */ new Set<unknown>(
  /* @__PURE__ */ `any array bigint boolean branded catch date default discriminatedunion enum file intersection literal map
  nan nativeenum never nonoptional null nullable number object optional pipe pipeline prefault readonly record set string
  success symbol template_literal tuple undefined union unknown void
  bigint_format describe greater_than length_equals less_than max_length max_size meta mime_type min_length min_size
  multiple_of number_format overwrite size_equals string_format`.split(/\s+/),
);

function zodKindOf({ check, typeName, type }: Definition): unknown {
  return typeof typeName === "string" ? typeName.slice("Zod".length).toLowerCase() : (check ?? type);
}

/** Whether a part of Zod 3 is of a class that the app or a plugin has defined. */
export function isForeignKind(part: object): boolean {
  const kind = zodKindOf(definitionOf(part) ?? {});
  return !SYNC_KINDS.has(kind) && !["effects", "function", "lazy", "promise"].includes(String(kind));
}

/** Past this many parts, the getters of a schema's fields may be building new ones without end. */
const MAX_SYNC_PARTS = 5000;

/** Whether every part of a schema is known to answer at once. Any part that is not as expected may be async. */
export function isSurelySync(root: object): boolean {
  const parts = new Set<unknown>([root]);
  for (const part of parts) {
    const definition = definitionOf(part) ?? {};
    if (!isObject(part) || !SYNC_KINDS.has(zodKindOf(definition)) || definition.transform) return false;
    if (parts.size > MAX_SYNC_PARTS) return false;
    for (const inner of heldBy(part)) if (definitionOf(inner)) parts.add(inner);
    if ("shape" in definition) for (const field of fieldSchemasOf(definition)) parts.add(field);
  }
  return true;
}

/** An object's schemas, with `undefined` for one that a getter defines later. */
function fieldSchemasOf(definition: Definition): unknown[] {
  const shape = writtenShapeOf(definition) ?? attempt(() => resolvedShapeOf(definition)).unwrapOr(undefined);
  if (!shape) return [undefined];
  return Reflect.ownKeys(shape).map((key): unknown => Object.getOwnPropertyDescriptor(shape, key)?.value);
}

/** Whether a part passes the test, or any schema or check inside it that no getter stands before. */
export function hasSettledPart(root: object, test: (part: object) => boolean): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (test(part)) return true;
    for (const inner of heldBy(part)) if (isObject(inner) && definitionOf(inner)) parts.add(inner);
  }
  return false;
}

/** The schemas and checks inside a part, with the ones that its getters return by now. */
export function allPartsOf(root: object): { readonly parts: object[]; readonly isDefined: boolean } {
  let isDefined = true;
  const parts = partsOf(root, (part) => {
    const later = gettersOf(part).flatMap((get) => attempt(get).unwrapOr(undefined));
    isDefined &&= later.every(definitionOf);
    return [...heldBy(part), ...later].filter(definitionOf);
  });
  return { parts, isDefined };
}
