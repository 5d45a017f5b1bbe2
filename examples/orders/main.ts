import { once } from "node:events";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { Result, validate } from "upshot";
import { fallback, mount } from "upshot/hono";
import { runMain } from "upshot/node";
import { z } from "zod";
import { docsFor } from "./docs.js";
import { shopOn } from "./domain.js";
import { routesFor } from "./routes.js";
import { openStore } from "./store.js";

runMain(async function* () {
  const port = yield* validate(z.coerce.number().int().min(0).max(65535), process.env.PORT || 8080).note(
    "reading PORT",
  );
  const store = yield* openStore(process.env.DATABASE ?? "orders.db");
  const routes = routesFor(shopOn(store));

  const app = new Hono().route("/", docsFor(routes));
  mount(app, routes);
  fallback(app);

  const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port }, ({ port }) => {
    const url = `http://127.0.0.1:${port}`;
    console.log(`Serving ${url}, with its docs at ${url}/docs. Try:

  curl -i ${url}/orders -H 'content-type: application/json' -d '{"item":"apples","quantity":3}'
  curl -i ${url}/orders -H 'content-type: application/json' -d '{"item":"pears","quantity":999}'
  curl -i ${url}/orders/404
  curl -i ${url}/admin/stock/pears -H 'authorization: Bearer manager-token' -d quantity=5`);
  });
  yield* Result.tryAsync(
    () => once(server, "listening"),
    (cause) => new Error(`cannot listen on port ${port}`, { cause }),
  );
});
