import { pipeline } from "node:stream";
import type { ErrorRequestHandler, IRouter, Request, Response } from "express";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { attempt } from "../../core/try.js";
import { peek } from "../../errors/unknown-value.js";
import { panic } from "../../errors/panic.js";
import type { Answer } from "../../http/response/answer.js";
import type { Payload } from "../../http/request/body.js";
import { type ErrorMap, checkErrorMap } from "../../http/response/error-map.js";
import { isAdditive } from "../../http/response/headers.js";
import type { ResponseOptions } from "../../http/response/options.js";
import { segmentsOf } from "../../http/routes/path.js";
import { type MountOptions, pipelineFor } from "../../http/pipeline/pipeline.js";
import {
  MalformedRequest,
  PayloadTooLarge,
  type Refusal,
  UnsupportedMediaType,
} from "../../http/response/refusals.js";
import type { Handler } from "../../http/routes/definition.js";
import type { Route } from "../../http/routes/route.js";
import { type ErrorMapFor, serve } from "../../http/response/serve.js";
import { entriesAt, matches, register } from "../../http/routes/table.js";
import { hostError, notFound, refuse, wrongMethod } from "../../http/pipeline/unrouted.js";
import { NodeIncoming, readStream } from "../node/incoming.js";

class ExpressIncoming extends NodeIncoming {
  declare protected readonly message: Request;
  declare protected readonly response: Response;

  param(name: string): string | undefined {
    return this.message.params[name]?.toString();
  }

  url(): string {
    return this.urlOf(this.message.protocol, this.message.host, this.message.originalUrl);
  }

  async read(limit: number): Promise<Payload | undefined> {
    if (!this.message.readableEnded) return readStream(this.message, limit);
    const body: unknown = this.message.body;
    if (body === undefined) panic("a middleware has read the request's body and left no req.body");
    if (body instanceof Uint8Array) return body.length > limit ? undefined : new Uint8Array(body);
    // A length that was declared has been checked. Of a chunked or compressed body, only an estimate is left.
    const isMeasured = this.header("content-length") && !this.header("content-encoding");
    if (!isMeasured && sizeOf(body) > limit) return undefined;
    return typeof body === "string" ? { text: body } : { value: body };
  }

  send({ status, headers, body }: Answer): void {
    const { response } = this;
    if (response.headersSent) return;
    response.statusCode = status;
    for (const [name, value] of Object.entries(headers)) {
      if (isAdditive(name)) response.append(name, value);
      else response.setHeader(name, value);
    }
    if (!(body instanceof ReadableStream)) {
      // Node works the length out too, but not for HEAD.
      if (body !== null) response.setHeader("content-length", Buffer.byteLength(body));
      return void response.end(body ?? undefined);
    }
    pipeline(this.streamOf(body), response, () => undefined);
  }
}

/** A value too deep to print is too large as well. */
function sizeOf(body: unknown): number {
  return attempt(() => Buffer.byteLength(typeof body === "string" ? body : JSON.stringify(body))).unwrapOr(
    Infinity,
  );
}

function patternOf(request: Request): string {
  const path = peek(request.route, "path");
  return typeof path === "string" ? path : "*";
}

/**
 * Makes one Express handler from a function that returns a Result, or from a `?` body.
 *
 * @example
 * import express from "express";
 *
 * express().get("/stock/:item", handle({ SoldOut: 409 }, (req) => (req.params.item ? ok(3) : err({ _tag: "SoldOut" }))));
 */
export function handle<
  Req extends Request<object> = Request,
  const Errors = object,
  Keys extends string = never,
  O extends ResultOrGenerator = never,
  Early extends ResultOrGenerator = never,
>(
  errors: ErrorMapFor<O, Errors, Keys, Early>,
  handler: Handler<[request: Req, response: Response], O, Early>,
  options?: ResponseOptions,
): (request: Req, response: Response) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: Request, response: Response) => unknown,
  options: ResponseOptions = {},
): (request: Request, response: Response) => unknown {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (request, response) =>
    serve(
      new ExpressIncoming(request, response, patternOf(request)),
      () => run(request, response),
      errors,
      options,
    );
}

/**
 * Serves routes on an Express app or router. Mount them above the app's own body parser if you can: below it, that
 * parser's limit and charsets apply too, and it reads the body before any guard has run.
 *
 * @example
 * import express from "express";
 * import { route } from "upshot/http";
 *
 * mount(express(), [route("GET /ping", { handler: () => ok("pong") })]);
 */
export function mount(app: IRouter, routes: readonly Route[], options: MountOptions = {}): void {
  for (const { method, path, route } of register(app, routes)) {
    const run = pipelineFor(route, options);
    // The compiler does not follow `toLowerCase`.
    app[method.toLowerCase() as Lowercase<typeof method>](path, (request, response) =>
      run(new ExpressIncoming(request, response, path)),
    );
  }

  app.use((request, response, next) => {
    const segments = segmentsOf(request.path);
    const [first] = entriesAt(app, segments);
    // A native route that passes a request on has not refused its method.
    const taken = first ? methodsAt(app, segments) : [];
    if (first && !taken.includes(request.method)) {
      postpone(request, () =>
        wrongMethod(new ExpressIncoming(request, response, first.path), taken, options),
      );
    }
    next();
  });

  // This only ever refuses: the error has skipped the middleware between the parser and here, which may be the app's auth.
  const onParserError: ErrorRequestHandler = (error: unknown, request, response, next) => {
    const refusal = refusalFor(error);
    const entry =
      refusal && entriesAt(app, segmentsOf(request.path)).find(({ method }) => method === request.method);
    return entry ? refuse(new ExpressIncoming(request, response, entry.path), refusal, options) : next(error);
  };
  app.use(onParserError);
}

/** The 405s that wait to see whether a later route of the app's own takes the request after all. */
const postponed = new WeakMap<Request, () => unknown>();
const appsWithTail = new WeakSet<object>();

function postpone(request: Request, refusal: () => unknown): void {
  postponed.set(request, refusal);
  // By the first request the app has all its routes, so this goes after them.
  if (!appsWithTail.has(request.app)) appsWithTail.add(request.app.use(refusePostponed));
}

function refusePostponed(request: Request, _response: Response, next: () => void): unknown {
  return (postponed.get(request) ?? next)();
}

/** The methods of all the app's routes at a path, since one of its own may come after ours. */
function methodsAt(app: IRouter, segments: string[]): string[] {
  const layers = peek(app, "stack") ?? peek(peek(app, "router"), "stack");
  return (Array.isArray(layers) ? layers : []).flatMap((layer) => {
    const [paths, methods] = ["path", "methods"].map((key) => peek(peek(layer, "route"), key));
    const isHere = [paths].flat().some((path) => typeof path === "string" && matches(path, segments));
    return isHere ? Object.keys(methods ?? {}).map((method) => method.toUpperCase()) : [];
  });
}

function refusalFor(cause: unknown): Refusal | undefined {
  const type = String(peek(cause, "type"));
  if (cause instanceof URIError) {
    return new MalformedRequest({ message: "the path is not valid percent-encoded UTF-8", cause });
  }
  if (type === "entity.parse.failed") {
    return new MalformedRequest({ message: "the body is not valid JSON", cause });
  }
  if (/^(entity\.too\.large|parameters\.too\.many)$/.test(type)) {
    return new PayloadTooLarge({ message: "the body is over the server's limit", cause });
  }
  if (/^(charset|encoding)\.unsupported$/.test(type)) {
    return new UnsupportedMediaType({
      message: "the charset or encoding is not supported; use UTF-8",
      cause,
    });
  }
  return undefined;
}

/** Gives Express's own 404s and errors the same format as a route's. Call it last. */
export function fallback(app: IRouter, options: ResponseOptions = {}): void {
  const onError: ErrorRequestHandler = (error: unknown, request, response, next) => {
    // Only Express can end a response that has started.
    if (response.headersSent) return next(error);
    const status = peek(error, "status") ?? peek(error, "statusCode");
    hostError(
      new ExpressIncoming(request, response, patternOf(request)),
      { error, status, headers: peek(error, "headers") },
      options,
    );
  };
  app.use(refusePostponed, (request, response) =>
    notFound(new ExpressIncoming(request, response, "*"), options),
  );
  app.use(onError);
}
