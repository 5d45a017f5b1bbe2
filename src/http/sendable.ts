// What a success may hold, as types.
import type { AnyOption } from "../core/option.js";
import type { AnyResult } from "../core/result.js";
import type { AnyReply, EventsReply, Reply } from "./reply.js";

export type IsAny<T> = 0 extends 1 & T ? true : false;

type Leaf = string | number | boolean | null | undefined | void | { toJSON(): unknown };

type Binary = ArrayBuffer | ArrayBufferView | Blob;
type Collection = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;
type Entries = Headers | FormData | URLSearchParams;

/** What JSON would refuse, empty or leak. It is one union, so that ordinary data costs the compiler one test. */
type Opaque =
  | bigint
  | AnyOption
  | AnyResult
  | Collection
  | PromiseLike<unknown>
  | Binary
  | ReadableStream<unknown>
  | AsyncIterable<unknown>
  | IterableIterator<unknown>
  | Entries;

// prettier-ignore
type NameOf<T> =
  T extends bigint ? "a BigInt"
  : T extends AnyOption ? "an Option"
  : T extends AnyResult ? "a Result"
  : T extends Collection ? "a Map or Set"
  : T extends PromiseLike<unknown> ? "a promise"
  : T extends Binary ? "bytes (use reply.binary)"
  : T extends ReadableStream<unknown> ? "a stream (use reply.binary)"
  : T extends { pipe: unknown } ? "a Node stream (use reply.binary with Readable.toWeb)"
  : T extends AsyncIterable<unknown> ? "an async iterable (use reply.events)"
  : "an iterator or its entries (spread them into an array)";

/** Names what in `T` has no JSON form. It looks ten levels down, which also ends the walk of a recursive type. */
// prettier-ignore
export type Unsendable<T, Depth extends unknown[] = []> =
  IsAny<T> extends true ? never
  : T extends Leaf ? never
  : T extends Opaque ? NameOf<T>
  : Depth["length"] extends 10 ? never
  : T extends readonly (infer Item)[] ? Unsendable<Item, [...Depth, 0]>
  : T extends object ? Unsendable<T[keyof T], [...Depth, 0]>
  : never;

/** The part of a success that is sent as JSON. */
// prettier-ignore
export type JsonBodyOf<Success, Own = never> =
  Success extends Reply<infer Body> ? Body
  : Success extends EventsReply<infer Item, unknown> ? Item
  : Success extends AnyReply | Response | Own ? never
  : Success;

/** Intersected with an argument, it turns a body that JSON cannot carry into a compile error that says why. */
export type Sendable<Body> = [Unsendable<Body>] extends [never]
  ? unknown
  : Record<`JSON cannot carry ${Unsendable<Body> & string}`, never>;
