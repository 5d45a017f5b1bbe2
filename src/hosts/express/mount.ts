import type { IRouter, Request } from "express";
import { type HostMountOptions, pipelineFor } from "../../routes/pipeline/pipeline.js";
import type { Route } from "../../routes/route.js";
import { register } from "../../routes/table.js";
import { sendWaiting } from "./error-path.js";
import { ExpressIncoming } from "./incoming.js";
import { refuseParserErrors } from "./parser-errors.js";
import { noteWrongMethod } from "./wrong-method.js";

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
export function mount(app: IRouter, routes: readonly Route[], options: HostMountOptions<Request> = {}): void {
  const ours = new Set<object>();
  for (const { method, path, route } of register(app, routes)) {
    const run = pipelineFor(route, "Express", options);
    const native = app.route(path);
    // The compiler does not follow `toLowerCase`.
    native[method.toLowerCase() as Lowercase<typeof method>]((request, response, next) =>
      run(new ExpressIncoming(request, response, next)),
    );
    ours.add(native);
  }
  app.use(sendWaiting, noteWrongMethod(app, ours, options), refuseParserErrors(app, ours, options));
}
