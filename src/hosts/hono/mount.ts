import type { Context, Env, Hono } from "hono";
import { type HostMountOptions, pipelineFor } from "../../routes/pipeline/pipeline.js";
import type { Route } from "../../routes/route.js";
import { register } from "../../routes/table.js";
import type { App } from "./app.js";
import { HonoIncoming } from "./incoming.js";
import { refuseOtherMethods } from "./wrong-method.js";

/**
 * Serves routes on a Hono app. Its middleware runs for them as for its own.
 *
 * @example
 * import { Hono } from "hono";
 * import { route } from "upshot/http";
 *
 * mount(new Hono(), [route("GET /ping", { handler: () => ok("pong") })]);
 */
export function mount<E extends Env>(
  app: App<E>,
  routes: readonly Route[],
  options?: HostMountOptions<Context<E>>,
): void;
export function mount(app: Hono, routes: readonly Route[], options: HostMountOptions<Context> = {}): void {
  const entries = register(app, routes);
  for (const { method, path, route } of entries) {
    const run = pipelineFor(route, "Hono", options);
    app.on(method, path, (c) => run(new HonoIncoming(c)));
  }

  refuseOtherMethods(app, entries, options);
}
