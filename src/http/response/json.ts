// What JSON can carry, as types and at run time.
import type { AnyOption, AnyResult } from "../../core/infer.js";
import { isOption, isResult } from "../../core/kind.js";
import { describe } from "../../errors/unknown-value.js";
import { panic } from "../../errors/panic.js";
import type { AnyReply, Reply } from "./reply.js";

type IsAny<T> = 0 extends 1 & T ? true : false;

type Leaf = string | number | boolean | null | undefined | void | { toJSON(): unknown };

/** Names what in `T` has no JSON form. It looks ten levels down, which also ends the walk of a recursive type. */
export type Unsendable<T, Depth extends unknown[] = []> =
  IsAny<T> extends true
    ? never
    : T extends Leaf
      ? never
      : T extends bigint
        ? "a BigInt"
        : T extends AnyOption
          ? "an Option"
          : T extends AnyResult
            ? "a Result"
            : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
              ? "a Map or Set"
              : T extends PromiseLike<unknown>
                ? "a promise"
                : Depth["length"] extends 10
                  ? never
                  : T extends readonly (infer Item)[]
                    ? Unsendable<Item, [...Depth, 0]>
                    : T extends object
                      ? Unsendable<T[keyof T], [...Depth, 0]>
                      : never;

/** The part of a success that is sent as JSON. */
export type JsonBodyOf<Success> =
  Success extends Reply<infer Body> ? Body : Success extends AnyReply | Response ? never : Success;

/** Intersected with an argument, it turns a body that JSON cannot carry into a compile error that says why. */
export type Sendable<Body> = [Unsendable<Body>] extends [never]
  ? unknown
  : Record<`JSON cannot carry ${Unsendable<Body> & string}`, never>;

type Dropped = undefined | symbol | ((...args: never) => unknown);

/** `T` after a trip through JSON: a Date is a string, and what JSON drops is gone. */
export type AsJson<T> = unknown extends T
  ? unknown
  : T extends { toJSON(): infer Json }
    ? AsJson<Json>
    : T extends string | number | boolean | null
      ? T
      : T extends Dropped | void
        ? undefined
        : T extends readonly unknown[]
          ? ArrayAsJson<T>
          : {
              -readonly [
                Key in keyof T as unknown extends T[Key]
                  ? Key
                  : Key extends symbol
                    ? never
                    : T[Key] extends Dropped
                      ? never
                      : Key
              ]: AsJson<Required<T>[Key]>;
            };

type ItemAsJson<T> = T extends undefined ? null : AsJson<T>;

// An array is spelt out, and not mapped, because only then does the compiler put off the items of a recursive type.
type ArrayAsJson<T extends readonly unknown[]> = T[number][] extends T
  ? ItemAsJson<T[number]>[]
  : { -readonly [Index in keyof T]: ItemAsJson<T[Index]> };

/** `JSON.stringify`, but what it would skip or spill is a `Panic`. */
export function toJson(value: unknown): string {
  // Its type leaves out the `undefined` that a function or a symbol gives.
  const text = (JSON.stringify(value) as string | undefined) ?? panic(`JSON cannot carry ${describe(value)}`);
  // An Err in a body would show its unexposed fields. A replacer is slow, so it runs only where one may hide.
  if (text.includes('"_tag":')) JSON.stringify(value, refuseWrappers);
  return text;
}

function refuseWrappers(key: string, value: unknown): unknown {
  return isResult(value) || isOption(value)
    ? panic(`JSON cannot carry the Result or Option at "${key}"`)
    : value;
}
