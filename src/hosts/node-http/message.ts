// What Node's own request and response say. It imports only their types, so that Hono can use it on any runtime.
import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from "node:http";
import { isObject, peek } from "../../errors/unknown-value.js";

export function declaresBody({ headers, httpVersionMajor }: IncomingMessage): boolean {
  const length = headers["content-length"];
  return length === undefined ? "transfer-encoding" in headers || httpVersionMajor > 1 : length !== "0";
}

export function hasLeft(message: IncomingMessage, response?: ServerResponse): boolean {
  return !response?.writableEnded && (response?.destroyed === true || message.socket.destroyed);
}

/** Closes the connection, unless the whole response has gone out. */
export function disconnect(response: ServerResponse | undefined): void {
  if (response && !response.writableFinished) response.destroy();
}

/** The headers that Express and Fastify send for an error. An SDK's `Headers`, which are an upstream server's, are none. */
export function headersAskedBy(error: unknown): object | undefined {
  const headers = peek(error, "headers");
  return isObject(headers) && !peek(headers, Symbol.iterator) ? headers : undefined;
}

/** Whether a response has been given a Content-Type, and that is none of JSON's. */
export function isOtherThanJson(type: OutgoingHttpHeader | undefined): boolean {
  return type !== undefined && !/^[^;]*json/i.test(String(type));
}
