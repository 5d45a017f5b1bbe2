// What `reply.events` takes, and what it holds.
import type { ErrOf, OkOf } from "../../core/contents.js";
import type { EarlyExit } from "../../core/early-exit.js";
import type { AnyResult } from "../../core/result.js";
import { checkDelay } from "../../errors/check-options.js";
import { panic } from "../../errors/panic.js";
import { describe, peek } from "../../errors/unknown-value.js";

/** A source yields Results. In a generator, `yield*` on a Result works as `?`. */
export type EventItem = AnyResult | EarlyExit<AnyResult>;

type Yielded<Source> =
  Source extends AsyncIterable<infer Item> ? (Item extends EarlyExit<infer Failure> ? Failure : Item) : never;
type Returned<Source> =
  Source extends AsyncGenerator<unknown, infer Last, never> ? (unknown extends Last ? never : Last) : never;

/** The type of the events in a source of `reply.events`. */
export type EventOf<Source> = OkOf<Yielded<Source>> | Exclude<OkOf<Returned<Source>>, void>;

/** The error type of a source of `reply.events`. */
export type EventErrorOf<Source> = ErrOf<Yielded<Source> | Returned<Source>>;

export interface EventFeed extends AsyncIterable<unknown> {
  readonly keepAliveMs: number;
  /** Gives what is to be sent of an item, or throws. */
  readonly check?: (item: unknown) => unknown;
}

export function feedOf(source: AsyncIterable<unknown>, keepAliveMs: number): EventFeed {
  if (!peek(source, Symbol.asyncIterator)) {
    const got = typeof source === "function" ? "a function: call it" : describe(source);
    panic(`reply.events takes an async iterable of Results, got ${got}`);
  }
  checkDelay("keepAliveMs", keepAliveMs);
  return { keepAliveMs, [Symbol.asyncIterator]: () => source[Symbol.asyncIterator]() };
}
