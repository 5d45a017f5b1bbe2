// A route as a value, and what its handler gets.
import type { ErrorMap } from "../http/error-map.js";
import type { Schema } from "../schema/standard.js";
import type { AnyGuard } from "./guard.js";
import type { Part } from "./input.js";
import type { OperationFields } from "./operation-fields.js";
import type { Method } from "./path.js";

/** The options whose types decide what a handler and a client get. */
export type AnySchemas = Partial<Record<Part | "output", Schema>> & { readonly status?: number };

export interface RouteLimits {
  /** The most bytes that a body may have. By default it is the host's own limit, or else 1 MiB. */
  readonly bodyLimit?: number;
  /** After this long the answer is 504, and `signal` aborts. No limit by default. */
  readonly timeoutMs?: number;
}

/** A route with all that its scopes passed down. */
export interface Endpoint extends RouteLimits, AnySchemas {
  readonly summary?: string;
  readonly streams?: boolean;
  /** From the outermost scope's inwards. The last is always the route's own. */
  readonly openapi: readonly OperationFields[];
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
