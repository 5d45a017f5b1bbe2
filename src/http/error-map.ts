import { panic } from "../errors/panic.js";
import type { Bare, MatchedBy, MissingKeys, WithReason } from "../errors/tags.js";
import { describe } from "../errors/unknown-value.js";
import type { HeaderValues } from "./headers.js";
import type { Unsendable } from "./sendable.js";
import { isErrorStatus } from "./status.js";

/** An error whose type is not known where it is mapped, as in a scope. Annotate the parameter to type it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- with `unknown`, no class would pass as an annotation
export type UntypedError = Record<string, any>;

/** How one kind of error is answered. */
export interface ErrorRule<E = UntypedError> {
  /** From 400 to 599. */
  readonly status: number;
  /** The status's standard name, if left out. */
  readonly title?: string;
  /** A URI that names the problem; `about:blank`, if left out. */
  readonly type?: string;
  /** The fields that the client may see, as `data`. */
  readonly expose?: readonly string[];
  headers?(error: E): HeaderValues;
}

/**
 * Says how errors are answered, by tag or family; `_` takes the rest. To share one, write `as const satisfies ErrorMap`.
 *
 * @example
 * const errors = { OrderNotFound: { status: 404, expose: ["id"] }, StoreError: 503 } as const satisfies ErrorMap;
 */
export type ErrorMap = Readonly<Record<string, number | ErrorRule>>;

const SECRET = ["cause", "stack", "_families", "~families"] as const;

type FieldOf<E> = E extends unknown
  ? unknown extends E
    ? string
    : Exclude<keyof E & string, (typeof SECRET)[number] | "~not a copy">
  : never;

/** Any name will do for a key that this error type never reaches, since maps are shared. */
type Exposable<E> = [E] extends [never] ? string : FieldOf<E>;

type Known<E> = [E] extends [never] ? UntypedError : E;

/** The rules under `Keys`, each typed by the errors that reach it. */
export type Rules<E, Keys extends string> = {
  readonly [Key in Keys]: number | ErrorRule<Known<MatchedBy<Bare<E>, Key, Keys>>>;
};

type Faults<E, Key extends string, Field extends string> =
  | `${Key} has no field ${Exclude<Field, Exposable<E>>}`
  | `${Key} exposes ${Unsendable<E extends unknown ? E[Field & keyof E] : never> & string}, which JSON cannot carry`;

/** What is wrong with the fields that a map exposes, in words. */
export type Misspelt<E, Map> = {
  [Key in keyof Map]: Map[Key] extends { readonly expose: readonly (infer Field extends string)[] }
    ? string extends Field
      ? `write as const after this error map, so that what ${Key & string} exposes is known`
      : Faults<MatchedBy<Bare<E>, Key, keyof Map>, Key & string, Field>
    : never;
}[keyof Map];

/** Refuses a map that exposes a field which its error lacks, by requiring a key that is the message. */
export type Exposing<E, Map> = Record<Misspelt<E, Map> & string, never>;

/** Requires a key for each error that `Keys` leaves uncovered, so that the compiler's message names it. */
export type Covering<E, Keys> = Record<WithReason<MissingKeys<Bare<E>, Keys>>, number | ErrorRule>;

export function ruleOf(entry: number | ErrorRule): ErrorRule {
  return typeof entry === "object" ? entry : { status: entry };
}

export function checkErrorMap(errors: ErrorMap): void {
  for (const [key, entry] of Object.entries(errors)) {
    const { status, expose = [] } = ruleOf(entry);
    if (!isErrorStatus(status)) panic(`${key} must map to a status from 400 to 599, got ${describe(status)}`);
    const secret = SECRET.find((field) => expose.includes(field));
    if (secret) panic(`${key} cannot expose ${secret}: it goes to observe, never to the client`);
  }
}
