import { upgradeWebSocket } from "@hono/node-server";
import { expectType } from "tsd";
import { type Aborted, type AsyncResult, type Result, ok } from "upshot";
import { websocket } from "upshot/hono";
import { bearer, rateLimit, scope } from "upshot/http";
import { type Overloaded, type WorkerDied, workerPool } from "upshot/node";
import type { NotFound } from "../errors/fixtures.js";

declare const find: (id: number) => Promise<Result<string, NotFound>>;
const pool = workerPool<{ find: typeof find; version: string }>("", { errors: [] });

expectType<AsyncResult<string, NotFound | Overloaded | WorkerDied>>(pool.run("find", 1));
expectType<AsyncResult<string, NotFound | Overloaded | WorkerDied | Aborted>>(pool.run("find", 1, { signal: AbortSignal.abort() }));
// @ts-expect-error a wrong argument
pool.run("find", "1");
// @ts-expect-error not a task
pool.run("version");

const user = bearer((name) => ok({ name }));
scope("", { guards: [user] }).scope("", { guards: [rateLimit({ consume: async () => 1 }, { key: ({ context }) => context.name })] });

websocket(upgradeWebSocket, { guards: [user], errors: { NotFound: 404 }, message: ({ context, data }) => find(context.name.length + data.length) });
// @ts-expect-error NotFound is left out
websocket(upgradeWebSocket, { message: ({ data }) => find(data.length) });
