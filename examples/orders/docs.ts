// The OpenAPI document, and Swagger UI for it from a local package.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { type Route, openapi } from "upshot/http";

const root = dirname(fileURLToPath(import.meta.resolve("swagger-ui-dist/package.json")));

const PAGE = `<!doctype html>
<title>Orders</title>
<link rel="icon" href="/docs/favicon-32x32.png" />
<link rel="stylesheet" href="/docs/swagger-ui.css" />
<div id="ui"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: "/openapi.json", dom_id: "#ui" })</script>`;

export function docsFor(routes: Route[]) {
  const document = openapi(routes, { title: "Orders", version: "1.0.0" });
  return new Hono()
    .get("/openapi.json", () => Response.json(document))
    .get("/docs", (c) => c.html(PAGE))
    .get(
      "/docs/:file{swagger-ui.*|favicon.*}",
      serveStatic({ root, rewriteRequestPath: (path) => path.slice("/docs".length) }),
    );
}
