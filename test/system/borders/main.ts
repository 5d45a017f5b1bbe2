// Uses each recipe as an app would, and prints what came of it. The annotations are checks of the inferred types.
import "reflect-metadata";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { MutationObserver, QueryClient, QueryObserver } from "@tanstack/react-query";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { matchError } from "upshot";
import { seen } from "./api.js";
import { orderMutation } from "./mutation.js";
import { OrdersController } from "./nest.js";
import { orderQuery } from "./query.js";
import { loadOrder, router } from "./trpc.js";

async function trpc() {
  const server = createHTTPServer({ router }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const found: number = (await loadOrder(url, 7).unwrap()).id;
  const missing: number = matchError(await loadOrder(url, 8).unwrapErr(), {
    OrderNotFound: ({ data }) => data.id,
    InternalError: () => 0,
  });
  server.close();
  return [found, missing];
}

async function nest() {
  @Module({ controllers: [OrdersController] })
  class App {}
  const app = await NestFactory.create(App, { logger: false });
  await app.listen(0, "127.0.0.1");
  const responses = await Promise.all(
    ["7", "8", "7/problem", "8/problem"].map(async (path) => fetch(`${await app.getUrl()}/orders/${path}`)),
  );
  const answers = await Promise.all(
    responses.map(async (response) => [response.status, await response.json()]),
  );
  await app.close();
  return answers;
}

async function query() {
  const client = new QueryClient({ defaultOptions: { queries: { retryDelay: 0, gcTime: 0 } } });
  const outcomes = [];
  for (const id of [7, 8, 503]) {
    const { data, error } = await new QueryObserver(client, {
      ...orderQuery(id),
      gcTime: Infinity,
    }).refetch();
    const outcome: number | string | undefined = error
      ? matchError(error, { OrderNotFound: (each) => each.data.id, _: (each) => each._tag })
      : data?.id;
    outcomes.push(outcome);
  }
  const unsubscribe = new QueryObserver(client, orderQuery(0)).subscribe(() => undefined);
  while (!seen.includes(0)) await sleep(5);
  unsubscribe();
  await sleep(50);
  return { outcomes, seen };
}

async function mutation() {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: Infinity } } });
  const observer = new MutationObserver(client, orderMutation);
  const outcomes = [];
  for (const quantity of [1, 3]) {
    // The observer keeps the error, with its type, which a rejection does not have.
    await observer.mutate({ items: [{ quantity }] }).catch(() => undefined);
    const { status, data, error } = observer.getCurrentResult();
    const id: number | undefined = data?.id;
    const left: number | null =
      error && matchError(error, { SoldOut: (each) => each.data.left, CallFailed: () => -1 });
    // @ts-expect-error -- `data` is not `any`
    void data?.left;
    // @ts-expect-error -- `error` has only this route's tags
    void (error?._tag === "OrderNotFound");
    outcomes.push({ status, id, left });
  }
  return outcomes;
}

console.log(JSON.stringify({ trpc: await trpc(), nest: await nest(), query: await query() }));
console.log(`mutation: ${JSON.stringify(await mutation())}`);
