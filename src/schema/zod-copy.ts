// Zod drops promises that a user's function returns, and takes no hook to tell of one. The user's schema is not ours to
// change, so what runs is a copy. It shares each part that it can.
import { isObject, peek } from "../errors/unknown-value.js";
import { type Call, type UserFunction, handled } from "./zod-calls.js";
import {
  type Definition,
  definitionOf,
  hasSettledPart,
  mayBeAsync,
  resolvedShapeOf,
  writtenShapeOf,
} from "./zod-parts.js";

export interface CopyOptions {
  /** Calls each of the user's functions that may return a promise. */
  readonly call: Call;
  /** Then no promise of a part is an unhandled rejection, if Zod drops it. */
  readonly isAsync: boolean;
  /** `abortEarly` stops at a wrong type. With this, it stops at a failed check such as `min` too. */
  readonly hasFatalChecks: boolean;
}

interface Payload {
  readonly issues: object[];
}

/** What Zod 4 runs a part by. */
interface Internals {
  /** A function that was passed to `.check()` has none. */
  readonly constr?: new (definition: Definition) => { _zod: Internals };
  parent?: object;
  check?: UserFunction;
  run?: UserFunction;
}

/** `outerCopyOf` is for a schema that a lazy one has returned. It finds the parts that have a copy already. */
export function copyOf<Root>(
  root: Root,
  options: CopyOptions,
  outerCopyOf?: (part: object) => object | undefined,
): Root {
  const { call, isAsync, hasFatalChecks } = options;
  const copies = new Map<object, object>();
  const knownCopyOf = (part: object): object | undefined => copies.get(part) ?? outerCopyOf?.(part);
  const mayRunTwice = outerCopyOf !== undefined || hasSettledPart(Object(root) as object, mayBeAsync);
  const watched =
    (own: UserFunction): UserFunction =>
    (...args) =>
      call(own, args);

  function needsCopy(part: object): boolean {
    const definition = definitionOf(part) ?? {};
    if (mayBeAsync(part) || (hasFatalChecks && "check" in definition)) return true;
    // A second run must get the same defaults as the first.
    return mayRunTwice && "defaultValue" in definition;
  }

  function copy(value: unknown): unknown {
    if (!isObject(value) || !definitionOf(value)) return value;
    const copied = knownCopyOf(value) ?? (hasSettledPart(value, needsCopy) ? rebuild(value) : value);
    copies.set(value, copied);
    return copied;
  }

  function rebuild(part: object): object {
    const definition = copyDefinition(part, definitionOf(part) ?? {});
    // `definitionOf` has found it to be of one Zod or the other.
    const zod4 = peek(part, "_zod") as Internals | undefined;
    return zod4 ? rebuildZod4(part, zod4, definition) : rebuildZod3(part, definition);
  }

  /** Its constructor only binds methods, and slowly: a lazy schema is copied for each value. */
  function rebuildZod3(part: object, definition: Definition): object {
    const built = Object.create(Reflect.getPrototypeOf(part)) as Definition & { _parse: UserFunction };
    for (const [key, field] of Object.entries(part)) if (typeof field !== "function") built[key] = field;
    built._def = definition;
    built._cached = null;
    if (isAsync) built._parse = withHandling(built._parse.bind(built));
    return built;
  }

  function rebuildZod4(part: object, zod4: Internals, definition: Definition): object {
    const isCustom = definition.check === "custom";
    // The original's check is called, and `zod/compile` would go round it to `fn`.
    if (isCustom) definition.fn = undefined;
    const built = zod4.constr ? new zod4.constr(definition) : { _zod: { ...zod4, def: definition } };
    const own: Internals = built._zod;
    // An error map that looks up a part's metadata finds it through this.
    own.parent = part;
    if (isCustom && zod4.check) own.check = watched(zod4.check);
    if (hasFatalChecks && own.check) own.check = asFatal(own.check);
    if (isAsync && own.run) own.run = withHandling(own.run);
    return built;
  }

  function copyDefinition(part: object, definition: Definition): Definition {
    const copied: Definition = {};
    for (const key of Object.getOwnPropertyNames(definition)) {
      const slot = Object.getOwnPropertyDescriptor(definition, key) ?? {};
      if (key === "shape") Object.defineProperty(copied, key, shapeSlot(part, definition));
      else if ("value" in slot) copied[key] = copyEntry(part, key, slot.value);
      else if (key !== "defaultValue") Object.defineProperty(copied, key, slot);
      else Object.defineProperty(copied, key, { ...slot, get: () => call(slot.get as UserFunction, [{}]) });
    }
    return copied;
  }

  function copyEntry(part: object, key: string, value: unknown): unknown {
    if (key === "_cachedInner") return undefined;
    if (key === "effect" && isObject(value)) return copyDefinition(part, value);
    if (Array.isArray(value)) return value.filter((each) => !isMetadata(each)).map(copy);
    if (value instanceof Map) return new Map(Array.from(value, ([tag, option]) => [tag, copy(option)]));
    if (typeof value !== "function") return copy(value);
    // Any function can be called so.
    const own = value as UserFunction;
    if (key === "defaultValue") return (): unknown => call(own, [{}]);
    if (key !== "getter") return key === "transform" || key === "refinement" ? watched(own) : own;
    return "_zod" in part
      ? (): unknown => copy(Reflect.get(Object(part._zod), "innerType"))
      : copyGetter(own);
  }

  /** Zod 4 asks a lazy schema once. Zod 3 asks for each value, and may get a new schema each time, whose copy is not kept. */
  function copyGetter(getter: UserFunction): UserFunction {
    let last: unknown, lastCopy: unknown;
    return () => {
      const inner = call(getter, [{}]);
      if (inner !== last) [last, lastCopy] = [inner, copyOf(inner, options, knownCopyOf)];
      return lastCopy;
    };
  }

  /** A field that may be defined later is read from the original when Zod reads the copy's, as `parse` would read it. */
  function shapeSlot(owner: object, definition: Definition): PropertyDescriptor {
    const written = writtenShapeOf(definition);
    const fieldsOf = (shape: object): object => {
      const fields = {};
      for (const key of Reflect.ownKeys(shape)) {
        const field: unknown = Object.getOwnPropertyDescriptor(shape, key)?.value;
        // One that leads back to its object has to wait until that is built.
        const isSettled = isObject(field) && (!written || !hasSettledPart(field, (part) => part === owner));
        const get = (): unknown => copy(Reflect.get(resolvedShapeOf(definition), key));
        Object.defineProperty(fields, key, isSettled ? slotOf(copy(field)) : { get, enumerable: true });
      }
      return fields;
    };
    if (written) return slotOf(fieldsOf(written));
    let resolved: object | undefined;
    const get = (): object => (resolved ??= fieldsOf(resolvedShapeOf(definition)));
    return "_zod" in owner ? { get, enumerable: true, configurable: true } : slotOf(get);
  }

  // A copy is of its original's class.
  return copy(root) as Root;
}

function slotOf(value: unknown): PropertyDescriptor {
  return { value, enumerable: true, writable: true, configurable: true };
}

/** Such a check would enter the copy in the app's registry. */
function isMetadata(part: unknown): boolean {
  const check = definitionOf(part)?.check;
  return check === "meta" || check === "describe";
}

function withHandling(run: UserFunction): UserFunction {
  return (...args) => handled(run(...args));
}

function asFatal(check: UserFunction): UserFunction {
  return (payload) => {
    // It is all that Zod 4 gives a check.
    const { issues } = payload as Payload;
    const before = issues.length;
    const outcome = check(payload);
    for (const issue of issues.slice(before)) Object.assign(issue, { continue: false });
    return outcome;
  };
}
