// A route for each other method would clash with one that the app adds later, so its 404 is turned into the 405.
import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Answer } from "../../http/answer.js";
import { BODY_HEADERS } from "../../http/headers.js";
import type { AnyOptions } from "../../http/options.js";
import { shared } from "../../lifecycle/shared.js";
import { METHODS } from "../../routes/path.js";
import { wrongMethod } from "../../routes/pipeline/wrong-method.js";
import { type Entry, fits } from "../../routes/table.js";
import { FastifyExchange, detach } from "./exchange.js";

interface MountedPath {
  readonly pattern: string;
  readonly segments: readonly string[];
  readonly options: AnyOptions;
}

const pathsByRoot = shared("fastify.pathsByRoot", () => new WeakMap<FastifyInstance, MountedPath[]>());

export function refuseOtherMethods(
  app: FastifyInstance,
  entries: readonly Entry[],
  options: AnyOptions,
): void {
  const root = rootOf(app);
  // Only the root's hooks see a 404.
  if (!pathsByRoot().has(root)) root.addHook("onSend", replaceNotFound);
  const added = entries.map(({ path }) => {
    const pattern = app.prefix + path;
    return { pattern, segments: looseSegments(pattern), options };
  });
  pathsByRoot().set(root, [...(pathsByRoot().get(root) ?? []), ...added]);
}

/** If the request has a path of ours and a method that the app has no route for: that path, and the methods it has. */
export function findWrongMethod({
  server,
  url,
  method,
}: FastifyRequest): (MountedPath & { taken: string[] }) | undefined {
  const segments = looseSegments(url);
  const path = pathsByRoot()
    .get(rootOf(server))
    ?.find((each) => fits(each.segments, segments));
  const taken = path ? [...METHODS, "HEAD"].filter((each) => server.findRoute({ method: each, url })) : [];
  return path && taken.length > 0 && !taken.includes(method) ? { ...path, taken } : undefined;
}

function replaceNotFound(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: (error: null, payload: unknown) => void,
): void {
  const found = reply.statusCode === 404 && request.is404 && findWrongMethod(request);
  if (!found) return done(null, payload);
  for (const name of BODY_HEADERS) reply.removeHeader(name);
  if (payload instanceof Readable) payload.destroy();
  class Replacement extends FastifyExchange {
    override send(answer: Answer): void {
      done(null, this.prepare(answer) ?? null);
    }
  }
  detach(wrongMethod(new Replacement(request, reply, found.pattern), found.taken, found.options), reply);
}

/** As loose as any router option makes it. This only names the path; `findRoute` says whether there is a route. */
function looseSegments(url: string): string[] {
  const [path = ""] = url.split(/[?;]/, 1);
  return path.toLowerCase().split("/").filter(Boolean);
}

function rootOf(app: FastifyInstance): FastifyInstance {
  // A plugin's instance has its parent's as its prototype.
  const parent = Object.getPrototypeOf(app) as FastifyInstance;
  return "addHook" in parent ? rootOf(parent) : app;
}
