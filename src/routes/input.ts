// The parts of a request, as guards and handlers get them.

export type Part = "params" | "query" | "headers" | "body";
export const PARTS: readonly Part[] = ["params", "query", "headers", "body"];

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
