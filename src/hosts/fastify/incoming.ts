import type { Readable } from "node:stream";
import type { FastifyRequest } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import type { RawHeaders } from "../../routes/input.js";
import type { Incoming } from "../../routes/pipeline/incoming.js";
import type { Payload } from "../../routes/request/body.js";
import { rawHeadersOf, readStream, urlOf } from "../node-http/incoming.js";
import { declaresBody } from "../node-http/message.js";
import { checkTrust, withProperty } from "../node-http/proxies.js";
import { TracedExchange } from "./error-path.js";

const unreadBodies = new WeakMap<FastifyRequest, Readable>();

/**
 * The parser of mounted routes. It keeps the stream, with which any `preParsing` hook has had its turn, out of
 * `request.body`: a hook that logs that would write all the request's headers.
 */
export function leaveUnread(request: FastifyRequest, stream: Readable, done: (error: null) => void): void {
  // Most requests are their own stream and declare a length, and noting those would cost a tenth of their speed.
  if (stream !== request.raw || !request.headers["content-length"]) unreadBodies.set(request, stream);
  done(null);
}

export class FastifyIncoming extends TracedExchange implements Incoming<void> {
  get target(): string {
    const { url, server } = this.hostRequest;
    if (!url.includes(";")) return url;
    const { initialConfig } = server;
    const endsPath = [initialConfig, initialConfig.routerOptions].some((each) =>
      peek(each, "useSemicolonDelimiter"),
    );
    return endsPath ? url.replace(/^([^?;]*);/, "$1?") : url;
  }

  headers(): RawHeaders {
    return rawHeadersOf(this.hostRequest.headers);
  }

  peer(): string | undefined {
    return this.message.socket.remoteAddress;
  }

  hostArguments(): unknown[] {
    return [this.hostRequest, this.reply];
  }

  param(name: string): string | undefined {
    // Fastify types params only through a route's own generics.
    return (this.hostRequest.params as Partial<Record<string, string>>)[name];
  }

  url(): string {
    const { protocol, host, hostname, originalUrl } = this.hostRequest;
    // Fastify 4 has only `hostname`, with the port in it.
    return urlOf(protocol, host ?? hostname, originalUrl);
  }

  bodyLimit(): number | undefined {
    return this.hostRequest.routeOptions.bodyLimit;
  }

  address(): string | undefined {
    const request = this.hostRequest;
    const addressFor = (headers: object): string =>
      withProperty(request, "raw", withProperty(request.raw, "headers", headers)).ip;
    checkTrust(request.server.server, "Fastify's trustProxy", addressFor);
    return request.ip;
  }

  get #stream(): Readable {
    return unreadBodies.get(this.hostRequest) ?? this.message;
  }

  /** `app.inject` declares no length for a stream. */
  hasBody(): boolean {
    if (declaresBody(this.message)) return true;
    return this.header("content-length") === undefined && unreadBodies.has(this.hostRequest);
  }

  /** Fastify has a hook that changes the body's length say so with this property. */
  isDecompressed(): boolean {
    return this.#stream !== this.message && "receivedEncodedLength" in this.#stream;
  }

  read(limit: number): Promise<Payload | undefined> {
    return readStream(this.message, this.#stream, limit);
  }
}
