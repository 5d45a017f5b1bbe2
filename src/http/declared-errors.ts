// An error map as the other side sees it.
import type { WinningKey } from "../errors/tags.js";
import type { AsJson } from "./as-json.js";

/** One error as a client receives it: the key that mapped it, its status, and its exposed fields as JSON. */
export interface Told<Code, Status, Data = undefined> {
  readonly code: Code;
  readonly status: Status;
  readonly data: Data;
}

type ToldBy<E, Key, Rule> = Key extends string
  ? Told<
      Key extends "_" ? "Other" : Key,
      Rule extends { readonly status: infer Status } ? Status : Rule,
      Rule extends { readonly expose: readonly (infer Field)[] }
        ? [Field] extends [never]
          ? undefined
          : AsJson<Pick<E, Field & keyof E>>
        : undefined
    >
  : never;

type EachDeclared<E, Map> = E extends unknown
  ? { [Key in WinningKey<E, keyof Map> & keyof Map]: ToldBy<E, Key, Map[Key]> }[WinningKey<E, keyof Map> &
      keyof Map]
  : never;

/** A `Told` for each error in `E`. The conditional expands the union, since a user's `.d.ts` cannot name our aliases. */
export type Declared<E, Map> = [EachDeclared<E, Map>] extends [infer All]
  ? All extends unknown
    ? All
    : never
  : never;

/** The problem that is sent for each `Told`. */
export type ProblemOf<Failure> =
  Failure extends Told<infer Code, infer Status, infer Data>
    ? { type: string; title: string; status: Status; detail?: string; code: Code } & (Data extends undefined
        ? unknown
        : { data: Data })
    : never;
