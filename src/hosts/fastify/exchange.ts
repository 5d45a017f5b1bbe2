import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import type { Answer, Head } from "../../http/answer.js";
import type { Exchange } from "../../http/exchange.js";
import { LIST_HEADERS, endToEnd } from "../../http/headers.js";
import { forLoggers } from "../../http/host-error.js";
import { NodeExchange } from "../node-http/exchange.js";

/** It stays on the reply, so if an `onSend` hook fails, it is given what the app's error handler sends. */
const serialize = (payload: unknown): string =>
  typeof payload === "string" ? payload : JSON.stringify(payload);

export class FastifyExchange extends NodeExchange implements Exchange<void> {
  declare readonly hostRequest: FastifyRequest;

  constructor(
    request: FastifyRequest,
    protected readonly reply: FastifyReply,
    readonly route = request.routeOptions.url ?? "*",
  ) {
    super(request, request.raw, reply.raw);
  }

  recordError(error: unknown): void {
    // The method has this name when Fastify has no logger, and when pino's level leaves errors out.
    if (this.hostRequest.log.error.name === "noop") return;
    const err = forLoggers(error);
    this.hostRequest.log.error({ req: this.hostRequest, err }, String(peek(err, "message")));
  }

  send(answer: Answer): void {
    if (!this.reply.sent) this.reply.send(this.prepare(answer));
  }

  protected setHead({ status, headers }: Head): void {
    const { reply } = this;
    const lists = LIST_HEADERS.map((name) => [name, headers[name] && reply.getHeader(name)] as const);
    reply.code(status).headers(this.message.httpVersionMajor > 1 ? endToEnd(headers) : headers);
    for (const [name, earlier] of lists) {
      if (earlier) reply.header(name, [earlier, headers[name]].flat().join(", "));
    }
  }

  /** Sets the reply's status and headers, and gives its payload. */
  protected prepare(answer: Answer): unknown {
    const { headers, body } = answer;
    this.setHead(answer);
    // With a serializer of its own, a reply keeps its Content-Type as it is.
    if (typeof body === "string") this.reply.serializer(serialize);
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
