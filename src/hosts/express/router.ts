// What Express's router knows and has no method for. Only this file reads its layers.
import type { Application, IRouter, Request } from "express";
import { attempt } from "../../core/try.js";
import { peek } from "../../errors/unknown-value.js";

interface Match {
  readonly path: string;
  readonly params: Readonly<Record<string, unknown>>;
  /** Only the latest routers keep it. */
  readonly pattern?: unknown;
}

interface Layer extends Match {
  readonly name: string;
  readonly handle: { readonly stack?: Layer[] };
  readonly route?: { readonly path: unknown; readonly methods: object };
  /** Older routers answer `true`, and leave the match on the layer. */
  match(path: string): Match | boolean;
}

function layersOf(router: IRouter): Layer[] {
  // A Router has the stack itself. An app has a router: `_router` in Express 4, where reading `router` throws.
  const holder = router as { stack?: unknown; _router?: IRouter; router?: IRouter };
  return (holder.stack ?? (holder._router ?? holder.router)?.stack) as Layer[];
}

function matchOf(layer: Layer, path: string): Match | undefined {
  // It throws only for a path that matches and has a param that does not decode.
  const match = attempt(() => layer.match(path)).unwrapOr({ path, params: {} });
  if (typeof match === "object") return match;
  return match ? { path: layer.path, params: layer.params } : undefined;
}

export interface MatchedRoute {
  readonly route: object;
  readonly methods: readonly string[];
}

/** The routes of this router that match a path, whatever their methods. */
export function routesAt(router: IRouter, path: string): MatchedRoute[] {
  return layersOf(router).flatMap((layer) => {
    const { route } = layer;
    if (!route || !matchOf(layer, path)) return [];
    return { route, methods: Object.keys(route.methods).map((method) => method.toUpperCase()) };
  });
}

/** An app, after the apps that it is mounted in. */
export function appsOf(inner: Application): [Application, ...Application[]] {
  const apps: [Application, ...Application[]] = [inner];
  // `use` gives an app its `parent`, which the types leave out.
  const parentOf = (app: Application): Application | undefined => (app as { parent?: Application }).parent;
  for (let app = parentOf(inner); app; app = parentOf(app)) apps.unshift(app);
  return apps;
}

/** Where in the app a request is. The router rewrites these as the request moves on. */
export type Position = Pick<Request, "app" | "baseUrl" | "path">;

/** The whole pattern of a route, with those of the routers above it. `baseUrl` would have the params' values. */
export function patternOf(route: unknown, { app, baseUrl, path }: Position): string {
  const own = peek(route, "path");
  if (typeof own !== "string") return "*";
  const [root, ...inner] = appsOf(app);
  // A router that is called from a function of the user's cannot be found.
  const prefix = prefixOf(route, baseUrl + path, layersOf(root), inner) ?? (baseUrl && "/*");
  return prefix && own === "/" ? prefix : prefix + own;
}

function prefixOf(route: unknown, path: string, layers: Layer[], apps: Application[]): string | undefined {
  if (layers.some((layer) => layer.route === route)) return "";
  const [app, ...innerApps] = apps;
  for (const layer of layers) {
    const isApp = app !== undefined && layer.name === "mounted_app";
    const below = isApp ? layersOf(app) : layer.handle.stack;
    const match = below && matchOf(layer, path);
    if (!match) continue;
    const matched = match.path.replace(/\/$/, "");
    const rest = prefixOf(route, path.slice(matched.length) || "/", below, isApp ? innerApps : apps);
    if (rest !== undefined) return patternBehind(match).replace(/\/$/, "") + rest;
  }
  return undefined;
}

function patternBehind({ path, params, pattern }: Match): string {
  if (typeof pattern === "string") return pattern;
  const left = Object.entries(params);
  const segments = path.split("/").map((segment) => {
    const [param] = left;
    if (param === undefined || param[1] !== attempt(() => decodeURIComponent(segment)).unwrapOr(segment)) {
      return segment;
    }
    left.shift();
    return `:${param[0]}`;
  });
  // A param that is not a whole segment must not get into a metric's label.
  return left.length === 0 ? segments.join("/") : "/*";
}
