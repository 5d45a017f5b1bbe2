// A route as a value, and what its handler gets.
import type { Schema } from "../../tools/schema.js";
import type { ErrorMap } from "../response/error-map.js";
import type { AnyGuard } from "./guard.js";
import type { Method } from "./path.js";

export type Part = "params" | "query" | "headers" | "body";

export type AnySchemas = Partial<Record<Part | "output", Schema>>;

export interface Limits {
  /** The most bytes that a body may have; 1 MiB unless set. */
  readonly bodyLimit?: number;
  /** After this long the answer is 504, and `signal` aborts. No limit unless set. */
  readonly timeoutMs?: number;
}

/** A route with all that its scopes passed down. */
export interface Endpoint extends Limits, AnySchemas {
  readonly summary?: string;
  readonly status?: number;
  readonly guards: readonly AnyGuard[];
  readonly errors: ErrorMap;
  readonly handler: (input: never) => unknown;
}

/** A route, ready for `mount`, `openapi` and `createClient`. The parameters are what a client sees of it. */
export interface Route<
  out Key extends string = string,
  out Input = unknown,
  out Output = unknown,
  out Failure = unknown,
> {
  readonly methods: readonly Method[];
  readonly path: string;
  /** For the library's own use. */
  readonly "~endpoint": unknown;
  /** Exists in types only. A literal at the top lets the compiler tell the routes of an array apart at a glance. */
  readonly "~key": Key;
  /** Exists in types only. */
  readonly "~types": {
    readonly input: Input;
    readonly output: Output;
    readonly failure: Failure;
  };
}

export function endpointOf(route: Route): Endpoint {
  // Only `scope` makes routes; the public type hides this one so that it can change.
  return route["~endpoint"] as Endpoint;
}

export type RawQuery = Readonly<Record<string, string | string[] | undefined>>;
export type RawHeaders = Readonly<Record<string, string | undefined>>;

/** What a handler gets. */
export interface HandlerInput<Params, Query, Headers, Body, Context> {
  readonly params: Params;
  readonly query: Query;
  readonly headers: Headers;
  readonly body: Body;
  /** What the guards gave. */
  readonly context: Context;
  /** The request, with a body that is still unread. It is made only if you ask for it. */
  readonly request: Request;
  /** Aborts when the client leaves or the time is up. */
  readonly signal: AbortSignal;
}
