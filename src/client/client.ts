import { type AsyncResult, pending } from "../core/async-result.js";
import type { AnyResult } from "../core/infer.js";
import { attemptAsync } from "../core/try.js";
import { Aborted } from "../errors/aborted.js";
import { describe } from "../errors/unknown-value.js";
import { panic } from "../errors/panic.js";
import type { BuiltIn, Told } from "../http/routes/contract.js";
import type { RawQuery, Route } from "../http/routes/route.js";
import { type ApiError, NetworkError, type UnexpectedResponse } from "./errors.js";
import { type CallInput, addHeaders, bodyOf, targetOf } from "./request.js";
import { resultOf } from "./response.js";

type HeaderFields = Readonly<Record<string, string | undefined>>;

export interface ClientOptions {
  /** Replaces the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Sent with every call. A function is asked each time, which suits a token that changes. */
  readonly headers?: HeaderFields | (() => HeaderFields | PromiseLike<HeaderFields>);
}

type Table<R extends Route> = { [Each in R as Each["~key"]]: Each };

/** Any call may have a signal and further headers, and a query unless the route has a schema for it. */
type Full<Input> = Input & {
  readonly signal?: AbortSignal | undefined;
  readonly headers?: Readonly<Record<string, unknown>>;
} & ("query" extends keyof Input ? unknown : { readonly query?: RawQuery });

type Arguments<Input> = object extends Input ? [input?: Full<Input>] : [input: Full<Input>];

type Received<Failure> =
  Failure extends Told<infer Code extends string, infer Status, infer Data>
    ? ApiError<Code, Status, Data>
    : never;

type Types<R> = (R extends Route ? R : never)["~types"];

type Answer<R> = [Types<R>] extends [{ input: infer Input; output: infer Output; failure: infer Failure }]
  ? AsyncResult<Output, Received<Failure | BuiltIn<Input>> | NetworkError | UnexpectedResponse>
  : never;

type Overloads<R> = (
  R extends Route
    ? (call: (route: R["~key"], ...input: Arguments<Types<R>["input"]>) => Answer<R>) => void
    : never
) extends (call: infer All) => void
  ? All
  : never;

interface Lookup<Calls> {
  <Key extends keyof Calls & string>(
    route: object extends Types<Calls[Key]>["input"] ? Key : `${Key} needs its input as a second argument`,
  ): Answer<Calls[Key]>;
  <Key extends keyof Calls>(route: Key, input: Full<Types<Calls[Key]>["input"]>): Answer<Calls[Key]>;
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
  { fetch: send, headers: shared }: ClientOptions = {},
): unknown {
  const base = String(baseUrl).replace(/\/+$/, "");

  async function call(route: string, input: CallInput): Promise<AnyResult> {
    const [, method = "", path = ""] =
      /^([A-Z]+) (\/.*)$/.exec(route) ?? panic(`${describe(route)} must be like "GET /orders/:id"`);
    const { signal = null } = input;
    const [body, type] = bodyOf(input.body);
    const defaults = await (typeof shared === "function" ? shared() : shared);

    const exchange = async (): Promise<[Response, ArrayBuffer]> => {
      const headers = new Headers();
      addHeaders(headers, defaults);
      // The body says what it is; a form does so by itself, with its boundary.
      headers.delete("content-type");
      addHeaders(headers, { "content-type": type, ...input.headers });
      const response = await (send ?? fetch)(base + targetOf(path, input), { method, headers, body, signal });
      return [response, await response.arrayBuffer()];
    };
    const failed = (thrown: unknown): NetworkError =>
      new NetworkError({ route, cause: signal?.aborted ? new Aborted({ cause: signal.reason }) : thrown });
    return attemptAsync(exchange, failed).andThen(([response, bytes]) =>
      resultOf(route, response, new Uint8Array(bytes)),
    );
  }

  return (route: string, input: CallInput = {}) => pending(call(route, input));
}
