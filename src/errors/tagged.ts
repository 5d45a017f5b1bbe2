/**
 * A subclass's `override readonly cause?: Error` is a field, and sets the cause back to `undefined`. The compiler refuses
 * that and asks for `declare`, but only if the first `cause` is declared in a class.
 */
declare class ErrorWithCause extends Error {
  readonly cause?: unknown;
}

/** What every error made by `defineError` has, besides its fields. */
export interface TaggedError<Tag extends string = string> extends ErrorWithCause {
  readonly _tag: Tag;
}

// An alias, which the `.d.ts` of a subclass can spell out.
type WithCause = {
  readonly cause?: unknown;
  /** Refuses `new Failed(error)`, which would copy the fields of that error and lose the error itself. */
  readonly stack?: "pass an error as { cause }";
};

/** What `defineError` gives: a class to extend, whose constructor takes the fields and an optional `cause`. */
export type ErrorClass<Tag extends string, Fields, Family> = new (
  ...fields: Partial<Fields> extends Fields ? [fields?: Fields & WithCause] : [fields: Fields & WithCause]
) => TaggedError<Tag> & Family & Readonly<Fields>;

/** It asks the `prototype`, which a class has and a bare constructor type has not, so that generic code can pass a family on. */
type FromErrorFamily = {
  readonly prototype:
    | { readonly "~families": unknown }
    | "a family must come from errorFamily(): to stay in your own hierarchy, extend that class and add a _tag";
};

export interface ErrorDefinition<Fields, Family> {
  /** The `errorFamily` that this error belongs to. */
  readonly family?: (abstract new (...args: never) => Family) & FromErrorFamily;
  /** The message, or a function whose parameter declares the fields. The tag, if left out. */
  readonly message?: string | ((fields: Fields) => string);
  /** `false` skips the stack trace, which is most of an error's cost. */
  readonly stack?: boolean;
}

type Indexed = Record<string, unknown>;

// `message` and `cause` are the native constructor's to set; the rest would change what the error is.
const RESERVED = ["_tag", "_families", "__proto__", "constructor", "message", "cause"];

/** Sets an own property, past any setter, and hidden from `Object.keys` unless asked. */
export function define(target: object, key: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Whether a prototype between `heir` and `base` has a getter for the message. */
function hasMessageGetter(heir: object, base: object): boolean {
  const parent = Reflect.getPrototypeOf(heir);
  if (!parent || parent === base) return false;
  return !!Reflect.getOwnPropertyDescriptor(parent, "message")?.get || hasMessageGetter(parent, base);
}

/** `defineError` without its checks, for the library's own errors. */
/* @__NO_SIDE_EFFECTS__ */
export function taggedClass<Tag extends string, Fields extends object = object, Family = unknown>(
  tag: Tag,
  { family, message = tag, stack = true }: ErrorDefinition<Fields, Family>,
): ErrorClass<Tag, Fields, Family> {
  // A family's constructor is Error's; its type hides that so that nobody calls it.
  class Tagged extends ((family ?? Error) as ErrorConstructor) {
    declare _tag: Tag;

    // The fields can be left out only when all of them are optional.
    constructor(fields = {} as Fields) {
      const text = typeof message === "function" ? message(fields) : message;
      const limit = Error.stackTraceLimit;
      // Under frozen intrinsics the limit is read-only: Reflect.set declines where an assignment would throw.
      if (!stack) Reflect.set(Error, "stackTraceLimit", 0);
      try {
        super(text, fields);
      } finally {
        if (!stack) Reflect.set(Error, "stackTraceLimit", limit);
      }
      this._tag = tag;
      // The own message would hide a getter: a subclass's, or a family's if this class has no message of its own.
      const base = message === tag ? Error.prototype : Tagged.prototype;
      if (hasMessageGetter(this, base)) Reflect.deleteProperty(this, "message");
      // Any object can be indexed by a string.
      for (const key of Object.keys(fields)) {
        if (!RESERVED.includes(key)) (this as Indexed)[key] = (fields as Indexed)[key];
      }
    }
  }
  define(Tagged.prototype, "name", tag);
  // The compiler cannot see the fields that the constructor copies.
  return Tagged as never;
}
