import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { peek } from "../../errors/unknown-value.js";
import type { Answer } from "../../http/response/answer.js";
import type { Payload } from "../../http/request/body.js";
import { type ErrorMap, checkErrorMap } from "../../http/response/error-map.js";
import type { ResponseOptions } from "../../http/response/options.js";
import { METHODS, paramNames, segmentsOf } from "../../http/routes/path.js";
import { type MountOptions, pipelineFor } from "../../http/pipeline/pipeline.js";
import { UnsupportedMediaType } from "../../http/response/refusals.js";
import type { Handler } from "../../http/routes/definition.js";
import type { Route } from "../../http/routes/route.js";
import { type ErrorMapFor, serve } from "../../http/response/serve.js";
import { entriesAt, matches, pathOf, register } from "../../http/routes/table.js";
import { hostError, notFound, refuse, wrongMethod } from "../../http/pipeline/unrouted.js";
import { NodeIncoming, readStream } from "../node/incoming.js";

/** A Fastify app with any server, logger or type provider. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parameters are invariant, so nothing else takes them all
type App = FastifyInstance<any, any, any, any, any>;

const asItIs = (text: string): string => text;

class FastifyIncoming extends NodeIncoming {
  constructor(
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
    route = request.routeOptions.url ?? "*",
  ) {
    super(request.raw, reply.raw, route);
  }

  param(name: string): string | undefined {
    // Fastify types params only through a route's own generics.
    return (this.request.params as Partial<Record<string, string>>)[name];
  }

  url(): string {
    return this.urlOf(this.request.protocol, this.request.host, this.request.originalUrl);
  }

  read(limit: number): Promise<Payload | undefined> {
    // The parser that `mount` installs passes the stream on as the body, after any hook has had its turn with it.
    const { body } = this.request;
    return readStream(peek(body, "pipe") ? (body as Readable) : this.message, limit);
  }

  send({ status, headers, body }: Answer): void {
    const { reply } = this;
    if (reply.sent) return;
    const vary = headers.vary && reply.getHeader("vary");
    reply.code(status).headers(headers);
    if (vary) reply.header("vary", [vary, headers.vary].flat().join(", "));
    // With a serializer of its own, a reply keeps its Content-Type as it is.
    if (typeof body === "string") reply.serializer(asItIs);
    void reply.send(body instanceof ReadableStream ? this.streamOf(body) : (body ?? undefined));
  }
}

/**
 * Makes one Fastify handler from a function that returns a Result, or from a `?` body.
 *
 * @example
 * import Fastify from "fastify";
 *
 * Fastify().get("/stock", handle({ SoldOut: 409 }, (request) => (request.id ? ok(3) : err({ _tag: "SoldOut" }))));
 */
export function handle<
  Req extends FastifyRequest = FastifyRequest,
  const Errors = object,
  Keys extends string = never,
  O extends ResultOrGenerator = never,
  Early extends ResultOrGenerator = never,
>(
  errors: ErrorMapFor<O, Errors, Keys, Early>,
  handler: Handler<[request: Req, reply: FastifyReply], O, Early>,
  options?: ResponseOptions,
): (request: Req, reply: FastifyReply) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: FastifyRequest, reply: FastifyReply) => unknown,
  options: ResponseOptions = {},
): (request: FastifyRequest, reply: FastifyReply) => void {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (request, reply) =>
    detach(
      serve(new FastifyIncoming(request, reply), () => run(request, reply), errors, options),
      reply,
    );
}

/** Given a promise, Fastify would answer when it resolves, even while our own answer is still in its hooks. */
function detach(sending: void | Promise<void>, reply: FastifyReply): void {
  sending?.catch((bug: unknown) => reply.send(bug));
}

/**
 * Serves routes on a Fastify app or plugin. The app's hooks run for them, and its body parsers stay with its own routes.
 *
 * @example
 * import Fastify from "fastify";
 * import { route } from "upshot/http";
 *
 * mount(Fastify(), [route("GET /ping", { handler: () => ok("pong") })]);
 */
export function mount(app: App, routes: readonly Route[], options?: MountOptions): void;
export function mount(app: FastifyInstance, routes: readonly Route[], options: MountOptions = {}): void {
  const entries = register(app, routes).map((entry) => ({
    ...entry,
    run: pipelineFor(entry.route, options),
  }));

  void app.register((plugin, _options, done) => {
    plugin.removeAllContentTypeParsers();
    plugin.addContentTypeParser("*", (_request, stream, parsed) => parsed(null, stream));
    plugin.setErrorHandler((cause, request, reply) => {
      if (peek(cause, "code") !== "FST_ERR_CTP_INVALID_MEDIA_TYPE") throw cause;
      const refusal = new UnsupportedMediaType({
        message: "this Content-Type is not supported; send application/json",
        cause,
      });
      void refuse(new FastifyIncoming(request, reply), refusal, options);
    });
    for (const { method, path, run } of entries) {
      const pattern = plugin.prefix + path;
      const names = paramNames(path);
      const handler = (request: FastifyRequest, reply: FastifyReply): void => {
        // Alone among the hosts, Fastify lets an empty segment match a param.
        if (names.some((name) => peek(request.params, name) === "")) return reply.callNotFound();
        detach(run(new FastifyIncoming(request, reply, pattern)), reply);
      };
      plugin.route({ method, url: path, handler, exposeHeadRoute: true });
    }
    done();
  });

  // A route for each other method would clash with one that the app adds later, so a 404 is turned into the 405.
  // Only the root's hooks see a 404, and `preParsing` comes after those that set CORS headers.
  rootOf(app).addHook("preParsing", (request, reply, _payload, done) => {
    if (!request.is404) return done();
    const segments = segmentsOf(pathOf(request.url));
    const depth = segmentsOf(app.prefix).length;
    const [first] = matches(app.prefix, segments.slice(0, depth))
      ? entriesAt(app, segments.slice(depth))
      : [];
    const taken = first
      ? METHODS.filter((method) => app.findRoute({ method, url: pathOf(request.url) }))
      : [];
    if (!first || taken.length === 0) return done();
    void wrongMethod(new FastifyIncoming(request, reply, app.prefix + first.path), taken, options);
  });
}

function rootOf(app: FastifyInstance): FastifyInstance {
  // A plugin's instance has its parent's as its prototype.
  const parent = Object.getPrototypeOf(app) as FastifyInstance;
  return "addHook" in parent ? rootOf(parent) : app;
}

/** Gives Fastify's own 404s and errors the same format as a route's. */
export function fallback(app: App, options?: ResponseOptions): void;
export function fallback(app: FastifyInstance, options: ResponseOptions = {}): void {
  app.setNotFoundHandler(
    (request, reply) => void notFound(new FastifyIncoming(request, reply, "*"), options),
  );
  app.setErrorHandler((error, request, reply) => {
    const status = peek(error, "statusCode") ?? peek(error, "status");
    hostError(
      new FastifyIncoming(request, reply),
      { error, status, headers: peek(error, "headers") },
      options,
    );
  });
}
