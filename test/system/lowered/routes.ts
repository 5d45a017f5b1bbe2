import { defineError, err, ok } from "upshot";
import { reply, route } from "upshot/http";
import { z } from "zod";

class Gone extends defineError("Gone", { message: "c'est épuisé" }) {}

async function* progress() {
  yield ok("é");
  yield err(new Gone());
}

export const routes = [
  route("POST /echo/:id", {
    query: z.object({ tags: z.array(z.string()) }),
    body: z.object({ note: z.string() }),
    handler: ({ params, query, body }) => ok([params.id, ...query.tags, body.note]),
  }),
  route("GET /text", { handler: () => ok(reply.text("€")) }),
  route("GET /bytes", { handler: () => ok(reply.binary(new Uint8Array([0, 200, 255]))) }),
  route("DELETE /nothing", { handler: () => ok() }),
  route("GET /gone", { errors: { Gone: 410 }, handler: () => err(new Gone()) }),
  route("GET /proxied", { handler: () => ok("a proxy answers first") }),
  route("GET /events", { errors: { Gone: 410 }, handler: () => ok(reply.events(progress())) }),
];
