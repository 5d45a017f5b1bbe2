import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import { type AnyResult, type Result, ok } from "../core/result.js";
import { attemptAsync } from "../core/try.js";
import { panic } from "../errors/panic.js";
import { describe } from "../errors/unknown-value.js";
import type { Told } from "../http/declared-errors.js";
import type { BuiltIn } from "../routes/contract.js";
import type { RawQuery } from "../routes/input.js";
import type { Route } from "../routes/route.js";
import { type ApiError, type NetworkError, type UnexpectedResponse, networkError } from "./errors.js";
import { type CallInput, addHeaders, bodyOf, targetOf } from "./request.js";
import { formatOf, readBody, resultOfResponse } from "./response.js";
import { itemsOf } from "./stream.js";

type HeaderFields = Readonly<Record<string, string | undefined>>;

export interface ClientOptions {
  /** Replaces the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Sent with every call. A function is asked each time, which suits a token that changes. */
  readonly headers?: HeaderFields | (() => HeaderFields | PromiseLike<HeaderFields>);
  /** Further options for every `fetch`, such as `credentials`. */
  readonly init?: Omit<RequestInit, "method" | "headers" | "body" | "signal">;
}

/** Is shown the status and headers of the response, whether it is a success or not. */
type OnResponse = (
  response: Pick<Response, "status" | "statusText" | "ok" | "headers" | "url" | "redirected">,
) => unknown;

type Table<R extends Route> = { [Each in R as Each["~key"]]: Each };

/** Any call may have a signal and further headers, and a query unless the route has a schema for it. */
type Full<Input> = Input & {
  readonly signal?: AbortSignal | undefined;
  readonly onResponse?: OnResponse | undefined;
  readonly headers?: Readonly<Record<string, unknown>>;
} & ("query" extends keyof Input ? unknown : { readonly query?: RawQuery });

type Arguments<Input> = object extends Input ? [input?: Full<Input>] : [input: Full<Input>];

type Received<Failure> =
  Failure extends Told<infer Code extends string, infer Status, infer Data>
    ? ApiError<Code, Status, Data>
    : never;

/** A stream's last item may be any of the route's errors, a bug, a shutdown, or a failure to read it. */
type Delivered<Output, Failure> =
  Output extends AsyncIterable<infer Item>
    ? AsyncIterable<
        Result<
          Item,
          | Received<Failure | Told<"InternalError", 500> | Told<"ShuttingDown", 503>>
          | NetworkError
          | UnexpectedResponse
        >
      >
    : Output;

type Types<R> = (R extends Route ? R : never)["~types"];

type CallResult<R> = [Types<R>] extends [{ input: infer Input; output: infer Output; failure: infer Failure }]
  ? AsyncResult<
      Delivered<Output, Failure>,
      Received<Failure | BuiltIn<Input>> | NetworkError | UnexpectedResponse
    >
  : never;

type Overloads<R> = (
  R extends Route
    ? (call: (route: R["~key"], ...input: Arguments<Types<R>["input"]>) => CallResult<R>) => void
    : never
) extends (call: infer All) => void
  ? All
  : never;

interface Lookup<Calls> {
  <Key extends keyof Calls & string>(
    route: object extends Types<Calls[Key]>["input"] ? Key : `${Key} needs its input as a second argument`,
  ): CallResult<Calls[Key]>;
  <Key extends keyof Calls>(route: Key, input: Full<Types<Calls[Key]>["input"]>): CallResult<Calls[Key]>;
}

/** Calls a route by its method and path, and gives back its Result. */
// `Lookup` alone would do, but each call of it costs the compiler a walk over every route. It stays as the
// last overload, which is the one that an error message speaks of.
export type Client<Routes extends readonly Route[]> = Overloads<Routes[number]> &
  Lookup<Table<Routes[number]>>;

/**
 * Makes a client from the type of an API. Import the routes with `import type`, and no server code comes along.
 *
 * @example
 * import { route } from "upshot/http";
 *
 * const routes = [route("GET /greeting/:name", { handler: ({ params }) => ok(`hello, ${params.name}`) })];
 * const api = createClient<typeof routes>("https://example.com");
 * const greeting = api("GET /greeting/:name", { params: { name: "world" } });
 */
export function createClient<Routes extends readonly Route[]>(
  baseUrl: string | URL,
  options?: ClientOptions,
): Client<Routes>;
export function createClient(
  baseUrl: string | URL,
  { fetch: send, headers: shared, init }: ClientOptions = {},
): unknown {
  const base = String(baseUrl).replace(/\/+$/, "");

  async function call(route: string, input: CallInput & { onResponse?: OnResponse }): Promise<AnyResult> {
    const [, method = "", path = ""] =
      /^([A-Z]+) (\/.*)$/.exec(route) ?? panic(`${describe(route)} must be like "GET /orders/:id"`);
    const { signal = null } = input;
    const [body, type] = bodyOf(input.body);
    const defaults = await (typeof shared === "function" ? shared() : shared);

    const failed = (thrown: unknown): NetworkError => networkError(route, thrown, signal);

    const sent = await attemptAsync(() => {
      const headers = new Headers();
      addHeaders(headers, defaults);
      // The body says what it is; a form does so by itself, with its boundary.
      headers.delete("content-type");
      addHeaders(headers, { "content-type": type, ...input.headers });
      const own = headers.get("accept");
      // The server knows this ending, and shows a route the user's value without it.
      headers.set(
        "accept",
        own ? `${own}, application/problem+json;q=0.001` : "*/*, application/problem+json",
      );
      return (send ?? fetch)(base + targetOf(path, input), { ...init, method, headers, body, signal });
    }, failed);
    if (sent.isErr()) return sent;

    const response = sent.value;
    await input.onResponse?.(response);
    const format = formatOf(response);
    if (format === "events") return ok(itemsOf(route, response, signal));
    const read = await attemptAsync(() => readBody(response, format), failed);
    return read.andThen((body) => resultOfResponse(route, response, format, body));
  }

  return (route: string, input: CallInput = {}) => asAsyncResult(call(route, input));
}
