// The service that the checks call, and what they must give.
import { readFileSync } from "node:fs";
import { Hono } from "hono";
import { mount } from "upshot/hono";
import { routes } from "./routes.js";

export const sourceOf = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

export function service() {
  const app = new Hono().use("/proxied", async (c) => c.html("<p>é</p>", 502));
  mount(app, routes);
  return app;
}

export const ANSWERS = {
  "sync bodies": 'Ok(2),Err("odd"),Some(1),finally,finally',
  "an async body": "Ok(4),awaited,propagated,plain,outer",
  "an async body's finally, on an Err": "doubling: orders is down,awaited,propagated,plain,outer",
  "a bug in an async body": "bug",
  "traversing an async generator": "Ok([2,4])",
  "several bugs": "AggregateError,a,b",
  "retry and timeout": "Ok(3),TimedOut",
  errors: "é€😀,true,saving: é€😀 is down: full",
  "test helpers": "expected Ok, got an Err of StoreDown",
  "JSON both ways": 'Ok(["a b","é","&","€😀"])',
  "text, bytes and nothing": 'Ok("€"),Ok("0-200-255"),Ok(undefined)',
  "a route's error": "Gone,c'est épuisé,false",
  "a proxy's page": "UnexpectedResponse,<p>é</p>",
  events: "é,Gone",
  "an aborted call": "NetworkError,Aborted",
};
