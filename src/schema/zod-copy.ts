// Zod drops promises that a user's function returns, and takes no hook to tell of one. The user's schema is not ours to
// change, so what runs is a copy. It shares each part that it can.
import { handled, whenReady } from "../core/thenable.js";
import { attempt } from "../core/try.js";
import { isObject, peek } from "../errors/unknown-value.js";
import {
  type Definition,
  definitionOf,
  hasSettledPart,
  isForeignKind,
  mayBeAsync,
  resolvedShapeOf,
  writtenShapeOf,
} from "./zod-parts.js";
import { type Zod3Part, inRun, waitWhenNeeded } from "./zod3-run.js";

type UserFunction = (...args: unknown[]) => unknown;

export interface CopyOptions {
  /** The copy is for `safeParseAsync`. Then no promise of a part is an unhandled rejection, if Zod drops it. */
  readonly isAsync: boolean;
  /** `abortEarly` stops at a wrong type. With this, it stops at a failed check such as `min` too. */
  readonly hasFatalChecks: boolean;
  /** Called when a function of the user's has returned a promise, or `z.promise` has. */
  readonly onPromise?: () => void;
}

interface Payload {
  value: unknown;
  readonly issues: object[];
}

/** What Zod 4 runs a part by. */
interface Internals {
  /** A function that was passed to `.check()` has none. */
  readonly constr?: new (definition: Definition) => { _zod: Internals };
  readonly traits?: ReadonlySet<string>;
  parent?: object;
  check?: UserFunction;
  /** `run` is `parse` and then the part's checks. */
  parse?: UserFunction;
  run?: UserFunction;
}

/** A part whose insides are not as expected is not copied, so at worst this returns the app's own schema. */
export function copyOf<Root extends object>(root: Root, options: CopyOptions): Root {
  const copy = copyPart(root, options);
  // It has all the members of the copy.
  return options.isAsync && copy !== root && isZod3(copy) ? (inRun(copy, { async: false }) as Root) : copy;
}

/** `outerCopyOf` is for a schema that a lazy one has returned. It finds the parts that have a copy already. */
function copyPart<Root>(
  root: Root,
  options: CopyOptions,
  outerCopyOf?: (part: object) => object | undefined,
): Root {
  const { isAsync, hasFatalChecks, onPromise } = options;
  const copies = new Map<object, object>();
  const knownCopyOf = (part: object): object | undefined => copies.get(part) ?? outerCopyOf?.(part);
  const isForeign = (part: object): part is Zod3Part => isAsync && isZod3(part) && isForeignKind(part);

  function watched(own: UserFunction): UserFunction {
    return (...args) => {
      const outcome = handled(own(...args));
      if (outcome instanceof Promise) onPromise?.();
      return outcome;
    };
  }

  function needsCopy(part: object): boolean {
    return mayBeAsync(part) || isForeign(part) || (hasFatalChecks && "check" in (definitionOf(part) ?? {}));
  }

  function copy(value: unknown): unknown {
    if (!isObject(value) || !definitionOf(value)) return value;
    const copied = knownCopyOf(value) ?? attempt(() => rebuild(value)).unwrapOr(value);
    copies.set(value, copied);
    return copied;
  }

  function rebuild(part: object): object {
    if (isForeign(part)) return inRun(part, { async: true });
    if (!hasSettledPart(part, needsCopy)) return part;
    const definition = copyDefinition(part, definitionOf(part) ?? {});
    // `definitionOf` has found it to be of one Zod or the other. If it is of neither, this throws.
    return isZod3(part)
      ? rebuildZod3(part, definition)
      : rebuildZod4(part, peek(part, "_zod") as Internals, definition);
  }

  /** Its constructor only binds methods, and slowly: a lazy schema is copied for each value. */
  function rebuildZod3(part: Zod3Part, definition: Definition): object {
    const built = Object.create(Reflect.getPrototypeOf(part)) as Definition & Zod3Part;
    for (const [key, field] of Object.entries(part)) if (typeof field !== "function") built[key] = field;
    built._def = definition;
    built._cached = null;
    if (isAsync) waitWhenNeeded(built);
    return built;
  }

  function rebuildZod4(part: object, zod4: Internals, definition: Definition): object {
    if (!zod4.constr && "~standard" in part) return part;
    const isCustom = definition.check === "custom";
    // The original's check is called, and `zod/compile` would go round it to `fn`.
    if (isCustom) definition.fn = undefined;
    // A transform's definition has the function.
    const transform = isAsync && alwaysWaits(zod4, definition) && (definition.transform as UserFunction);
    if (transform) definition.transform = (output: unknown): unknown => output;
    const built = zod4.constr ? new zod4.constr(definition) : { _zod: { ...zod4, def: definition } };
    const own: Internals = built._zod;
    // An error map that looks up a part's metadata finds it through this.
    own.parent = part;
    if (isCustom && zod4.check) own.check = watched(zod4.check);
    if (hasFatalChecks && own.check) own.check = asFatal(own.check);
    if (transform && own.parse) {
      own.parse = transformFirst(transform, own.parse);
      if (!peek(definition.checks, "length")) own.run = own.parse;
    }
    if (definition.type === "promise" && own.run) own.run = watched(own.run);
    if (isAsync && own.run) own.run = withHandling(own.run);
    return built;
  }

  function copyDefinition(part: object, definition: Definition): Definition {
    const copied: Definition = {};
    for (const key of Object.getOwnPropertyNames(definition)) {
      const slot = Object.getOwnPropertyDescriptor(definition, key) ?? {};
      if (key === "shape") Object.defineProperty(copied, key, shapeSlot(part, definition));
      else if ("value" in slot) copied[key] = copyEntry(part, key, slot.value);
      else Object.defineProperty(copied, key, slot);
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
    if (key !== "getter") return key === "transform" || key === "refinement" ? watched(own) : own;
    return "_zod" in part
      ? (): unknown => copy(Reflect.get(Object(part._zod), "innerType"))
      : copyGetter(own);
  }

  /** Zod 4 asks a lazy schema once. Zod 3 asks for each value, and may get a new schema each time, whose copy is not kept. */
  function copyGetter(getter: UserFunction): UserFunction {
    let last: unknown, lastCopy: unknown;
    return () => {
      const inner = getter();
      if (inner !== last) [last, lastCopy] = [inner, copyPart(inner, options, knownCopyOf)];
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

function isZod3(part: object): part is Zod3Part {
  return !("_zod" in part) && typeof peek(part, "_parse") === "function";
}

function withHandling(run: UserFunction): UserFunction {
  return (...args) => handled(run(...args));
}

/** In an async run, a transform of zod/mini always returns a promise, and so loses its place in a union. */
function alwaysWaits({ traits, parse }: Internals, { type }: Definition): boolean {
  return type === "transform" && parse !== undefined && traits?.has("ZodTransform") === false;
}

/** Calls the user's transform, waits only if that returns a promise, and then gives Zod the output in a sync run. */
function transformFirst(transform: UserFunction, parse: UserFunction): UserFunction {
  return (given, context) => {
    // These are what Zod 4 gives a part.
    const payload = given as Payload;
    return whenReady(transform(payload.value, payload), (output) => {
      payload.value = output;
      return parse(payload, { ...(context as object), async: false });
    });
  };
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
