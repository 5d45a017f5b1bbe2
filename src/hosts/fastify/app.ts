import type { FastifyInstance } from "fastify";
import { panic } from "../../errors/panic.js";
import { peek } from "../../errors/unknown-value.js";

/** A Fastify app with any server, logger or type provider. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parameters are invariant, so nothing else takes them all
export type App = FastifyInstance<any, any, any, any, any>;

export function checkVersion(app: FastifyInstance): void {
  if (!peek(app, "findRoute")) {
    panic(`upshot/fastify needs Fastify 4.26 or later, and this is ${app.version}`);
  }
}
