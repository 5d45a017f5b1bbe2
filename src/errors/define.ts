import { type CauseField, FROM, type FromOption, type Marked, type Source, checkSource } from "./from.js";
import { unexpected } from "./panic.js";
import { type ErrorClass, type ErrorDefinition, type TaggedError, define, taggedClass } from "./tagged.js";
import { type FamiliesOf, familiesOf } from "./tags.js";
import { peek } from "./unknown-value.js";

const RESERVED_TAGS = ["", "_", "Context", "Panic"];

/**
 * An error's families are on its prototype, so `{ ...error }` is in none. Of a spread, the compiler leaves out a class's
 * getter, as this is, and so the copy's type is in none either. Nested families would turn "~families" back into a field.
 */
declare class Instance {
  /** Exists in types only. */
  get "~not a copy"(): true;
}

/** An error in the family `Name`, whose own parent families are `Above`. */
export interface FamilyMember<Name extends string, Above = never> extends TaggedError, Instance {
  /** Exists in types only. */
  readonly "~families": Readonly<Record<Name, Above>>;
}

/** What `errorFamily` gives: a class to extend, and never to construct. */
export type FamilyClass<Name extends string, Parent> = abstract new (
  aFamilyIsAbstract: never,
) => Parent & FamilyMember<Name, FamiliesOf<Parent>>;

/**
 * Makes an error class to extend. The parameter of `message` declares its fields. With `from`, it stands for errors of
 * other code, which `only` turns into it.
 *
 * @example
 * class OrderNotFound extends defineError("OrderNotFound", {
 *   message: (f: { id: number }) => `there is no order ${f.id}`,
 * }) {}
 * class NoFile extends defineError("NoFile", { from: "ENOENT" }) {}
 *
 * new OrderNotFound({ id: 7 }).id; // => 7
 */
export function defineError<
  Tag extends string,
  Fields extends object = object,
  Family = unknown,
  From extends Source | undefined = undefined,
>(
  tag: Tag,
  options?: ErrorDefinition<Fields & CauseField<From>, Family> & FromOption<From, Fields>,
): ErrorClass<Tag, Fields & CauseField<From>, Family> & Marked<From>;
/* @__NO_SIDE_EFFECTS__ */
export function defineError(
  tag: string,
  options: ErrorDefinition<never, unknown> & { readonly from?: Source } = {},
): unknown {
  checkDefinition(tag, options.family);
  const type = taggedClass(tag, options);
  // An import in a circle gives `undefined`, which must not pass for no `from`.
  if ("from" in options) {
    checkSource(options.from);
    define(type, FROM, options.from);
  }
  return type;
}

/**
 * Makes an abstract parent for errors that callers often treat alike. Families nest.
 *
 * @example
 * class StoreError extends errorFamily("StoreError") {}
 * class StoreDown extends defineError("StoreDown", { family: StoreError }) {}
 *
 * new StoreDown() instanceof StoreError; // => true
 */
/* @__NO_SIDE_EFFECTS__ */
export function errorFamily<Name extends string, Parent = unknown>(
  tag: Name,
  { family }: Pick<ErrorDefinition<never, Parent>, "family"> = {},
): FamilyClass<Name, Parent> {
  checkDefinition(tag, family);
  // A family's constructor is Error's; its type hides that so that nobody calls it.
  class Family extends ((family ?? Error) as ErrorConstructor) {}
  define(Family.prototype, "_families", [tag, ...familiesOf(Family.prototype)]);
  // "~families" and "~not a copy" have no counterpart at run time.
  return Family as never;
}

function checkDefinition(tag: unknown, family: unknown): void {
  if (typeof tag !== "string" || RESERVED_TAGS.includes(tag)) {
    unexpected("a tag that is not reserved", tag, "use a name other than _, Context and Panic");
  }
  if (family !== undefined && familiesOf(peek(family, "prototype")).length === 0) {
    unexpected("an errorFamily", peek(family, "name"), `the family of ${tag} must come from errorFamily()`);
  }
}
