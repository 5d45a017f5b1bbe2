import type { FastifyInstance, FastifyRequest } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import type { HostOptions } from "../../http/options.js";
import { hostError, notFound } from "../../http/unrouted.js";
import { wrongMethod } from "../../routes/pipeline/wrong-method.js";
import { wasCut } from "../node-http/exchange.js";
import { headersAskedBy } from "../node-http/message.js";
import { type App, checkVersion } from "./app.js";
import { FastifyExchange, detach } from "./exchange.js";
import { findWrongMethod } from "./wrong-method.js";

/** Gives Fastify's own 404s and errors the same format as a route's. */
export function fallback(app: App, options?: HostOptions<FastifyRequest>): void;
export function fallback(app: FastifyInstance, options: HostOptions<FastifyRequest> = {}): void {
  checkVersion(app);
  app.setNotFoundHandler((request, reply) => {
    const found = findWrongMethod(request);
    const exchange = new FastifyExchange(request, reply, found?.pattern ?? "*");
    detach(found ? wrongMethod(exchange, found.taken, found.options) : notFound(exchange, options), reply);
  });
  app.setErrorHandler((error, request, reply) => {
    // Fastify passes on the failure of a stream that had sent nothing yet, and that has been dealt with.
    if (wasCut(reply.raw)) return;
    const status = peek(error, "statusCode") ?? peek(error, "status");
    hostError(
      new FastifyExchange(request, reply),
      { error, status, headers: headersAskedBy(error) },
      options,
    );
  });
}
