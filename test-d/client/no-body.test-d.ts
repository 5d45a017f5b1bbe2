import { expectType } from "tsd";
import { ok } from "upshot";
import { createClient } from "upshot/client";
import { type Reply, reply, resource, route } from "upshot/http";
import { z } from "zod";

declare const anyStatus: number;
export const routes = [
  route("DELETE /plain", { status: 204, handler: () => ok({ id: 1 }) }),
  route("DELETE /checked", { body: z.string(), output: z.int(), handler: ({ body }) => ok(body.length), status: 205 }),
  route("DELETE /reply", { status: 204, handler: () => ok(reply.created(1)) }),
  route("GET /accepted", { status: 202, handler: () => ok({ status: 204 as const }) }),
  route("GET /unknown", { status: anyStatus, handler: () => ok(1) }),
  route("GET /json", { handler: () => ok(reply.json({ id: 1 }, { status: 204 })) }),
  route("GET /text", { handler: () => ok(reply.text("a", { status: 204 })) }),
  route("GET /bytes", { handler: () => ok(reply.binary(new Blob(), { status: 204 })) }),
  route("GET /with", { handler: () => ok(reply.json(1).with({ status: 204 })) }),
  ...resource("/notes", { destroy: { status: 204, handler: () => ok("gone") } }),
];
const api = createClient<typeof routes>("");

expectType<undefined>(await api("DELETE /plain").unwrap());
expectType<undefined>(await api("DELETE /checked", { body: "" }).unwrap());
expectType<number | undefined>(await api("DELETE /reply").unwrap());
expectType<{ status: 204 }>(await api("GET /accepted").unwrap());
expectType<number>(await api("GET /unknown").unwrap());
expectType<undefined>(await api("GET /json").unwrap());
expectType<undefined>(await api("GET /text").unwrap());
expectType<undefined>(await api("GET /bytes").unwrap());
expectType<undefined>(await api("GET /with").unwrap());
expectType<undefined>(await api("DELETE /notes/:id", { params: { id: "a" } }).unwrap());

expectType<Reply<number>>(reply.json<number>(1, { status: 202 }));
export const declared: Reply<number> = reply.json(1, { status: 204 });
