import type { Context } from "hono";
import type { WSContext, WSEvents } from "hono/ws";
import type { FailureOf, ResultOrGenerator } from "../../core/outcome.js";
import { expectResult } from "../../core/result.js";
import { checkCount, checkDelay } from "../../errors/check-options.js";
import { panic } from "../../errors/panic.js";
import { peek } from "../../errors/unknown-value.js";
import { answerBug } from "../../http/answer.js";
import type { ErrorMap, Rules } from "../../http/error-map.js";
import { observeConclusion } from "../../http/observe.js";
import type { HostOptions } from "../../http/options.js";
import { fail, serve } from "../../http/serve.js";
import { hostError } from "../../http/unrouted.js";
import type { Mapping, Own } from "../../routes/definition.js";
import type { ContextAfter, ErrorsAfter, GuardList, InOrder, RaisedBy } from "../../routes/guard.js";
import type { RawQuery } from "../../routes/input.js";
import type { Merged } from "../../routes/merge.js";
import { passGuard } from "../../routes/pipeline/pass-guard.js";
import { readTarget } from "../../routes/pipeline/read-target.js";
import { RequestInput } from "../../routes/pipeline/request-input.js";
import { runSteps } from "../../routes/pipeline/steps.js";
import { type Shared, errorsOf, withChallenges } from "../../routes/scope.js";
import {
  Connection,
  type HostSocket,
  type Socket,
  type SocketEndpoint,
} from "../../routes/websocket/connection.js";
import { HonoIncoming } from "./incoming.js";

/** What every handler of a WebSocket gets. */
export interface SocketInput<Context> {
  /** The same object for as long as the connection lasts. */
  readonly socket: Socket;
  readonly params: Readonly<Record<string, string>>;
  readonly query: RawQuery;
  /** What the guards gave. */
  readonly context: Context;
}

type Upgrade = (c: Context, events: WSEvents) => Promise<Response>;
type Maybe = ResultOrGenerator | void | Promise<void>;

/**
 * Makes a Hono handler for a WebSocket, on the `upgradeWebSocket` of your runtime. Guards can refuse the upgrade.
 * The Ok of a handler is sent as a frame, and its Err as a problem with the socket left open; a throw closes it with 1011.
 *
 * @example
 * import { upgradeWebSocket } from "@hono/node-server";
 * import { Hono } from "hono";
 *
 * new Hono().get("/echo", websocket(upgradeWebSocket, {
 *   errors: { NotText: 415 },
 *   message: ({ data }) => (typeof data === "string" ? ok(data) : err({ _tag: "NotText" })),
 * }));
 */
export function websocket<
  const Guards extends GuardList<object> = [],
  const Errors = object,
  Keys extends string = never,
  Opened extends Maybe = never,
  Answered extends Maybe = never,
  Closed extends Maybe = never,
>(
  upgradeWebSocket: Upgrade,
  definition: {
    readonly guards?: Guards;
    readonly errors?: Errors & Rules<never, Keys>;
    /** The socket closes with 1001 when no message has passed either way for this long; two minutes by default. */
    readonly idleMs?: number;
    /** A longer message closes the socket with 1009; 1 MiB by default. */
    readonly maxBytes?: number;
    readonly open?: (input: SocketInput<ContextAfter<object, Guards>>) => Opened;
    readonly message?: (
      input: SocketInput<ContextAfter<object, Guards>> & { readonly data: string | Uint8Array },
    ) => Answered;
    readonly close?: (
      input: SocketInput<ContextAfter<object, Guards>> & { readonly code: number; readonly reason: string },
    ) => Closed;
  } & NoInfer<
    InOrder<object, Guards> &
      Mapping<
        FailureOf<Opened | Answered | Closed> | RaisedBy<Guards>,
        Merged<ErrorsAfter<object, Guards>, Own<Errors, Keys>>
      >
  >,
  options?: HostOptions<Context>,
): (c: Context) => Promise<Response>;
export function websocket(
  upgradeWebSocket: Upgrade,
  definition: object,
  options: HostOptions<Context> = {},
): (c: Context) => Promise<Response> {
  // The signature above has checked it.
  const {
    guards = [],
    idleMs = 120_000,
    maxBytes = 2 ** 20,
    ...given
  } = definition as Shared & Partial<SocketEndpoint>;
  if (idleMs !== Infinity) checkDelay("idleMs", idleMs);
  checkCount("maxBytes", maxBytes);
  const errors: ErrorMap = withChallenges({ ...errorsOf(guards), ...given.errors }, guards);
  const steps = [readTarget("/"), ...guards.map((guard) => passGuard(guard, "Hono", "this WebSocket"))];

  return async (c) => {
    const start = performance.now();
    const incoming = new HonoIncoming(c);
    const call = Object.assign(new RequestInput(incoming), { params: c.req.param() });
    const verdict = (async () => expectResult(await runSteps(steps, call, incoming)))();
    const isAdmitted = await verdict.then(
      (result) => result.isOk(),
      () => false,
    );
    if (!isAdmitted) return serve(incoming, () => verdict, errors, options);
    if (incoming.header("upgrade")?.toLowerCase() !== "websocket") {
      const error = "this route takes only WebSockets";
      return hostError(incoming, { error, status: 426, headers: { upgrade: "websocket" } }, options);
    }

    const { method, route } = incoming;
    const { params, query, context } = call;
    let connection: Connection | undefined;
    // Cloudflare Workers has no open event, so whichever event comes first starts the connection.
    const on = (ws: WSContext): Connection =>
      (connection ??= new Connection(
        hostSocketOf(ws),
        { ...given, route, errors, idleMs, maxBytes },
        { params, query, context },
        incoming,
        options,
      ));
    const response = await upgradeWebSocket(c, {
      onOpen: (_event, ws) => void on(ws),
      // A Blob comes only to a socket whose `binaryType` asks for one.
      onMessage: ({ data }, ws) =>
        on(ws).receive(typeof data === "string" ? data : new Uint8Array(data as ArrayBuffer)),
      onClose: ({ code, reason }, ws) => on(ws).closed(code, reason),
    });
    // An older helper knows only the form that makes middleware.
    if (typeof response === "function") panic("websocket needs Hono 4.8 or later");
    if (response.status >= 400) {
      return fail(incoming, answerBug("the server is not set up for WebSockets"), options);
    }
    observeConclusion({ method, route, hostRequest: c }, { status: 101 }, options, start);
    return response;
  };
}

function hostSocketOf(ws: WSContext): HostSocket {
  return {
    // Hono's type shuts out a Uint8Array that might be over shared memory.
    send: (data) => ws.send(data as string),
    close: (code, reason) => ws.close(code, reason),
    throttle(isPaused): void {
      const method = peek(ws.raw, isPaused ? "pause" : "resume");
      if (typeof method === "function") method.call(ws.raw);
    },
  };
}
