// What is mounted on an app. The host routes; this only finds clashes and sets the order.
import { panic } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import { shared } from "../lifecycle/shared.js";
import { type Method, isParam, segmentsOf, withoutParamNames } from "./path.js";
import type { Route } from "./route.js";

export interface Entry {
  readonly method: Method;
  readonly path: string;
  readonly segments: readonly string[];
  readonly route: Route;
}

const mounted = shared("http.mounted", () => new WeakMap<object, readonly Entry[]>());

/** One entry for each method of each route. Two that would match the same requests are a `Panic`. */
export function entriesOf(routes: readonly Route[], earlier: readonly Entry[] = []): Entry[] {
  const entries = routes.flatMap((route) => {
    if (!peek(route, "~endpoint")) {
      panic(`expected a route, got ${Array.isArray(route) ? "an array: spread it" : describe(route)}`);
    }
    return route.methods.map((method) => ({
      method,
      path: route.path,
      segments: segmentsOf(route.path),
      route,
    }));
  });
  const names = new Map<string, string>();
  for (const { method, path } of [...earlier, ...entries]) {
    const shape = `${method} ${withoutParamNames(path)}`;
    const name = `${method} ${path}`;
    if (names.has(shape)) panic(`two routes take the same requests: ${names.get(shape)} and ${name}`);
    names.set(shape, name);
  }
  return entries;
}

/** Records routes as mounted on `app`, and gives them in the order to register: `/orders/new` before `/orders/:id`. */
export function register(app: object, routes: readonly Route[]): Entry[] {
  const earlier = mounted().get(app) ?? [];
  const entries = entriesOf(routes, earlier);
  for (const { method, path, segments } of entries) {
    // Two of the three hosts try routes in the order they were added.
    const first = earlier.find((each) => each.method === method && fits(each.segments, segments));
    if (first) {
      panic(`${method} ${path} is hidden by ${method} ${first.path}: mount it first, or in the same call`);
    }
  }
  mounted().set(app, [...earlier, ...entries]);
  return entries.sort((a, b) => rank(a).localeCompare(rank(b)));
}

/** Text that sorts a plain segment before a param in the same place. */
function rank({ segments }: Entry): string {
  return segments.map((segment) => (isParam(segment) ? "1" : "0")).join("");
}

/** Whether a pattern takes every request that these segments do. */
export function fits(pattern: readonly string[], segments: readonly string[]): boolean {
  return (
    pattern.length === segments.length && pattern.every((each, at) => isParam(each) || each === segments[at])
  );
}
