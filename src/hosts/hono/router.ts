// What Hono's router matched.
import type { Context } from "hono";
import type { RouterRoute } from "hono/types";
import { panic } from "../../errors/panic.js";
import { peek } from "../../errors/unknown-value.js";

type MatchResult = [[[handler: unknown, route: RouterRoute], params: unknown][], ...unknown[]];

/**
 * The routes and middleware that a request matched, in order. `hono/route` has this, but importing it would keep the
 * adapter from loading before Hono 4.8, and Hono 5 has dropped the older `c.req.matchedRoutes`.
 */
export function matchedRoutes({ req }: Context): RouterRoute[] {
  // Hono 4's property is a list of routes.
  if ("matchedRoutes" in req) return peek(req, "matchedRoutes") as RouterRoute[];
  const hidden = Object.getOwnPropertySymbols(Object.getPrototypeOf(req)).map((key) => peek(req, key));
  // The one list that a request keeps under a symbol is what `hono/route` reads.
  const result = hidden.find(Array.isArray) as MatchResult | undefined;
  return result?.[0].map(([[, route]]) => route) ?? panic("upshot/hono needs Hono 4 or 5");
}

export function routePath(c: Context, index = c.req.routeIndex): string {
  return matchedRoutes(c)[index]?.path ?? "*";
}
