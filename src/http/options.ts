import type { Problem } from "./problem.js";

/** What became of one request. */
export interface RequestEvent {
  readonly method: string;
  /** The pattern, such as `/orders/:id`, so it is safe as a metric's label. `*` when no route matched. */
  readonly route: string;
  /** 499 when the client left before the answer. For a stream that fails, it is the failure's. */
  readonly status: number;
  readonly durationMs: number;
  readonly code?: string;
  /** The error with its context and causes, or what was thrown. */
  readonly error?: unknown;
}

export interface ResponseOptions {
  /** Called once for each request. Without it, a 5xx is reported on standard error. */
  readonly observe?: (event: RequestEvent) => unknown;
  /**
   * Replaces the error format. Give a JSON body, a `reply` or a `Response`, or `undefined` to keep the problem.
   * It runs synchronously.
   */
  readonly render?: (problem: Problem, error: unknown) => unknown;
  /** With `render`: a request whose `Accept` names `application/problem+json`, as the client's does, gets the problem. */
  readonly negotiate?: boolean;
}

/** The options as a host takes them. */
export interface HostOptions<HostRequest> extends Omit<ResponseOptions, "observe" | "render"> {
  /**
   * Called once for each request, with the host's own object for it. Without it, a 5xx is reported on standard error.
   */
  readonly observe?: (event: RequestEvent, host: HostRequest) => unknown;
  /**
   * Replaces the error format. Return a JSON body, a `reply` or a `Response`, or `undefined` to keep the problem.
   * It runs synchronously, and gets the host's own object for the request.
   */
  readonly render?: (problem: Problem, error: unknown, host: HostRequest) => unknown;
}

/** The options of `handle`. */
export type HandleOptions<HostRequest> = HostOptions<HostRequest> & {
  /**
   * Passes a throw or a rejection to the framework's error handler, as from a native handler, and leaves it to that to
   * log. An Err still goes through the error map. By default, a throw is answered with a 500.
   */
  readonly rethrow?: boolean;
};

/** The options of `respond`. */
export interface RespondOptions<HostRequest, Status = number> extends HostOptions<HostRequest> {
  /** The success status. A `reply`'s own status wins. The default is the status that is set on the framework. */
  readonly status?: Status | undefined;
}

/** The options of any host. */
export type AnyOptions = HostOptions<never>;
