// Static files with Range, ETag and compression. Nothing is cached here, so a changed file is served as it now is.
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { etag } from "hono/etag";

export const filesIn = (root: string) =>
  new Hono().on(
    "GET",
    ["/", "/static/*"],
    // The offsets of a range are into the file as it is, so a part is sent with neither.
    (c, next) => (c.req.header("range") ? next() : compress()(c, next)),
    (c, next) => (c.req.header("range") ? next() : etag()(c, next)),
    (c, next) => (c.header("cache-control", "no-cache"), next()),
    serveStatic({ root, rewriteRequestPath: (path) => path.replace(/^\/static/, "") }),
  );
