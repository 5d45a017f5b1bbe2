import type { Env, Hono } from "hono";

/** A Hono app with any routes and base path. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parameters are invariant, so nothing else takes them all
export type App<E extends Env> = Hono<E, any, any>;
