import { expectType } from "tsd";
import { ok } from "upshot";
import { createClient } from "upshot/client";
import { route, toResponse } from "upshot/http";
import type { NotFound } from "../errors/fixtures.js";

declare const failed: { tagged: NotFound; plain: Error; contact: { name: string; message: string } };
export const routes = [route("GET /", { handler: () => ok(failed) })];
const arrived = await createClient<typeof routes>("")("GET /").unwrap();

expectType<{ _tag: "NotFound"; id: number }>(arrived.tagged);
expectType<{ name: string; message: string }>(arrived.contact);
// @ts-expect-error an Error's message is not sent
arrived.plain.message;

// @ts-expect-error bytes
toResponse(ok(new ArrayBuffer(1)), {});
// @ts-expect-error bytes in a field
toResponse(ok({ files: [new Blob()] }), {});
// @ts-expect-error a stream
route("GET /", { handler: () => ok(new ReadableStream<Uint8Array>()) });
// @ts-expect-error an async generator
route("GET /", { handler: () => ok((async function* () {})()) });
// @ts-expect-error an iterator
route("GET /", { handler: () => ok(new Map<string, number>().keys()) });
