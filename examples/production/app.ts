// The app: the host's middleware first, then the routes, then the fallback.
import { fileURLToPath } from "node:url";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { register } from "prom-client";
import { fallback, mount } from "upshot/hono";
import { type Problem, type RateLimit, health, reply } from "upshot/http";
import type { WorkerPool } from "upshot/node";
import { docsFor } from "../orders/docs.js";
import { shopOn } from "../orders/domain.js";
import { routesFor } from "../orders/routes.js";
import type { Store } from "../orders/store.js";
import { bulkRoute } from "./bulk.js";
import { filesIn } from "./files.js";
import { goLive } from "./live.js";
import { extraRoutes } from "./routes.js";
import type { Settings } from "./settings.js";
import { type Env, identify, observerFor } from "./telemetry.js";
import type * as Work from "./work.js";

/** A path that no route has is most likely a person's typo, so it gets a page. */
const render = ({ code, title }: Problem) =>
  code === "RouteNotFound"
    ? reply.html`<!doctype html><title>${title}</title><h1>Nothing on this shelf</h1><a href="/">Back to the shop</a>`
    : undefined;

export function appFor(settings: Settings, store: Store, limit: RateLimit, pool: WorkerPool<typeof Work>) {
  const observe = observerFor(settings.slowMs);
  const live = goLive(shopOn(store), limit, observe);
  const routes = [
    ...routesFor(live.shop, [limit]),
    bulkRoute(live.shop, limit),
    ...extraRoutes(limit, pool, settings),
    ...health({ checks: { database: store.ping } }),
  ];

  const app = new Hono<Env>().use(identify);
  if (settings.corsOrigin) app.use(cors({ origin: settings.corsOrigin, exposeHeaders: ["retry-after"] }));
  mount(app, routes, { observe });
  app.get("/live", live.handler);
  app.get("/metrics", async (c) =>
    c.text(await register.metrics(), 200, { "content-type": register.contentType }),
  );
  app.route("/", docsFor(routes));
  app.route("/", filesIn(fileURLToPath(new URL("public", import.meta.url))));
  fallback(app, { observe, render });
  return app;
}
