import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import type { Answer } from "../../http/answer.js";
import { LIST_HEADERS, endToEnd } from "../../http/headers.js";
import { forLoggers } from "../../http/host-error.js";
import type { Payload } from "../../routes/request/body.js";
import { readStream } from "../node-http/body.js";
import { NodeIncoming } from "../node-http/incoming.js";
import { checkTrust, having } from "../node-http/proxies.js";

/** It stays on the reply, so if an `onSend` hook fails, it is given what the app's error handler sends. */
const serialize = (payload: unknown): string =>
  typeof payload === "string" ? payload : JSON.stringify(payload);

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

export class FastifyIncoming extends NodeIncoming {
  declare readonly hostRequest: FastifyRequest;

  constructor(
    request: FastifyRequest,
    protected readonly reply: FastifyReply,
    readonly route = request.routeOptions.url ?? "*",
  ) {
    super(request, request.raw, reply.raw);
  }

  get target(): string {
    const { url, server } = this.hostRequest;
    if (!url.includes(";")) return url;
    const { initialConfig } = server;
    const endsPath = [initialConfig, initialConfig.routerOptions].some((each) =>
      peek(each, "useSemicolonDelimiter"),
    );
    return endsPath ? url.replace(/^([^?;]*);/, "$1?") : url;
  }

  hostArguments(): unknown[] {
    return [this.hostRequest, this.reply];
  }

  recordError(error: unknown): void {
    // The method has this name when Fastify has no logger, and when pino's level leaves errors out.
    if (this.hostRequest.log.error.name === "noop") return;
    const err = forLoggers(error);
    this.hostRequest.log.error({ req: this.hostRequest, err }, String(peek(err, "message")));
  }

  param(name: string): string | undefined {
    // Fastify types params only through a route's own generics.
    return (this.hostRequest.params as Partial<Record<string, string>>)[name];
  }

  url(): string {
    const { protocol, host, hostname, originalUrl } = this.hostRequest;
    // Fastify 4 has only `hostname`, with the port in it.
    return this.urlOf(protocol, host ?? hostname, originalUrl);
  }

  bodyLimit(): number | undefined {
    return this.hostRequest.routeOptions.bodyLimit;
  }

  address(): string | undefined {
    const request = this.hostRequest;
    const addressFor = (headers: object): string =>
      having(request, "raw", having(request.raw, "headers", headers)).ip;
    checkTrust(request.server.server, "Fastify's trustProxy", addressFor);
    return request.ip;
  }

  get #stream(): Readable {
    return unreadBodies.get(this.hostRequest) ?? this.message;
  }

  /** `app.inject` declares no length for a stream. */
  override hasBody(): boolean {
    return (
      super.hasBody() || (this.header("content-length") === undefined && unreadBodies.has(this.hostRequest))
    );
  }

  /** Fastify has a hook that changes the body's length say so with this property. */
  isDecompressed(): boolean {
    return this.#stream !== this.message && "receivedEncodedLength" in this.#stream;
  }

  read(limit: number): Promise<Payload | undefined> {
    return readStream(this.message, this.#stream, limit);
  }

  send(answer: Answer): void {
    if (!this.reply.sent) this.reply.send(this.prepare(answer));
  }

  /** Sets the reply's status and headers, and gives its payload. */
  protected prepare({ status, headers, body }: Answer): unknown {
    const { reply } = this;
    const lists = LIST_HEADERS.map((name) => [name, headers[name] && reply.getHeader(name)] as const);
    reply.code(status).headers(this.message.httpVersionMajor > 1 ? endToEnd(headers) : headers);
    for (const [name, earlier] of lists) {
      if (earlier) reply.header(name, [earlier, headers[name]].flat().join(", "));
    }
    // With a serializer of its own, a reply keeps its Content-Type as it is.
    if (typeof body === "string") reply.serializer(serialize);
    if (body instanceof ReadableStream) return this.streamOf(body);
    // Unless HEAD is given a stream, Fastify says that its length is 0.
    const standsForStream = body === null && this.method === "HEAD" && "content-type" in headers;
    return standsForStream ? Readable.from([]) : (body ?? undefined);
  }
}

/** Given a promise, Fastify would answer when it resolves, even while our own answer is still in its hooks. */
export function detach(sending: void | Promise<void>, reply: FastifyReply): void {
  sending?.catch((bug: unknown) => reply.send(bug));
}
