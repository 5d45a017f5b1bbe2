// What each host's `handle` and `respond` do: they answer as that host's own handler would, with the host's status and serializer.
import { isResult } from "../core/kind.js";
import { ok } from "../core/result.js";
import { whenReady } from "../core/thenable.js";
import { panic } from "../errors/panic.js";
import { describe, isObject } from "../errors/unknown-value.js";
import type { Head } from "./answer.js";
import { type ErrorMap, checkErrorMap } from "./error-map.js";
import type { Exchange } from "./exchange.js";
import { isResponse } from "./fetch-response.js";
import { checkJson, checkNoErr } from "./json.js";
import { observeAnswer } from "./observe.js";
import type { HandleOptions, RespondOptions } from "./options.js";
import { type AnyReply, isReply, jsonReply } from "./reply.js";
import { conclude, onBugFor, whenDone } from "./serve.js";
import { forbidsBody } from "./status.js";

/** An exchange that can leave a JSON success to its host. */
export interface HandlerExchange<Sent> extends Exchange<Sent> {
  /** The status that the handler or middleware has set, or else 200. */
  hostStatus(): number;
  /** Whether the host would serialize this value, and not take it for a body that is ready. */
  serializes?(value: unknown): boolean;
  /** Whether the host's serializer is known to be `JSON.stringify` alone. */
  hasPlainSerializer(): boolean;
  sendJson(head: Head, value: unknown): Sent;
  /** Whether this is the host's object for the response, which a handler returns when it answers by itself. */
  isOwnResponse?(value: unknown): boolean;
  /** Sends nothing, and calls the listener once the handler's own response is over. */
  leaveToHandler?(onEnd: () => void): Sent;
}

/** `serve`, for one of the host's own handlers. It throws or rejects with what the host's error handler is to get. */
export function serveHandler<Sent>(
  exchange: HandlerExchange<Sent>,
  work: () => unknown,
  errors: ErrorMap,
  options: HandleOptions<never>,
  rethrow = options.rethrow,
  status?: number,
): Sent | Promise<Sent> {
  const start = options.observe ? performance.now() : 0;
  const onBug = onBugFor(exchange, options, start, rethrow);

  function onOutcome(outcome: unknown): Sent {
    if (!isResult(outcome) || outcome.isErr()) {
      return conclude(exchange, outcome, errors, options, start, onBug);
    }
    if (exchange.leaveToHandler && exchange.isOwnResponse?.(outcome.value)) {
      return exchange.leaveToHandler(() =>
        observeAnswer(exchange, { status: exchange.hostStatus() }, options, start),
      );
    }
    let success: Success, json: JsonReply | undefined;
    try {
      success = withStatus(outcome.value, exchange, status);
      json = isForSerializer(success, exchange) ? success : undefined;
      if (json) (exchange.hasPlainSerializer() ? checkJson : checkNoErr)(json.body);
    } catch (bug) {
      return onBug(bug);
    }
    if (!json) return conclude(exchange, ok(success), errors, options, start, onBug);
    observeAnswer(exchange, json, options, start, exchange.sentStatus?.());
    return exchange.sendJson(json, json.body);
  }

  return whenDone(work, onOutcome, onBug);
}

/** `serveHandler`, for a Result that a native handler has made. Every bug is left to the host. */
export function serveResult<Sent>(
  exchange: HandlerExchange<Sent>,
  result: unknown,
  errors: ErrorMap,
  options: RespondOptions<never>,
): Sent | Promise<Sent> {
  const { status } = options;
  try {
    checkErrorMap(errors);
    if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 299)) {
      panic(`the option status must be from 200 to 299, got ${describe(status)}`);
    }
  } catch (mistake) {
    // The work has started, and may yet reject.
    return whenReady(result, () => {
      throw mistake;
    });
  }
  return serveHandler(exchange, () => result, errors, options, true, status);
}

type Success = AnyReply | Response;
type JsonReply = AnyReply & Head;

/** A success that names no status gets the `chosen` one, or else the host's. `ok()` is a 204 unless either is set. */
function withStatus(value: unknown, exchange: HandlerExchange<unknown>, chosen: number | undefined): Success {
  if (isResponse(value) || (isReply(value) && value.status !== undefined)) return value;
  const status = chosen ?? exchange.hostStatus();
  if (isReply(value)) return value.with({ status });
  return jsonReply(value, value === undefined && status === 200 && !chosen ? 204 : status);
}

/** What no serializer can take, such as a function or a stream, is left for `conclude` to refuse. */
function isForSerializer(success: Success, exchange: HandlerExchange<unknown>): success is JsonReply {
  if (!isReply(success) || success.format !== "json" || forbidsBody(success.status ?? 200)) return false;
  const { body } = success;
  const isData = isObject(body)
    ? !(Symbol.asyncIterator in body) || "toJSON" in body
    : !["undefined", "function", "symbol"].includes(typeof body);
  return isData && (exchange.serializes?.(body) ?? true);
}
