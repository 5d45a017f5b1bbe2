import Fastify from "fastify";
import { type ZodTypeProvider, serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import { ok } from "upshot";
import { respond } from "upshot/fastify";
import { z } from "zod";
import { order } from "./shop.js";

const schema = {
  params: z.object({ item: z.string() }),
  body: z.object({ quantity: z.int() }),
  response: { 200: z.object({ item: z.string() }) },
};

export const app = Fastify()
  .setValidatorCompiler(validatorCompiler)
  .setSerializerCompiler(serializerCompiler)
  .withTypeProvider<ZodTypeProvider>();

app.post("/orders/:item", { schema }, (request, reply) =>
  respond(reply, order(request.params.item, request.body.quantity), {
    UnknownItem: 404,
    SoldOut: { status: 409, expose: ["left"] },
  }),
);
app.post("/observed/:item", { schema }, async (_request, reply) =>
  respond(reply, ok({ item: "figs" }), {}, { observe: (_event, request) => request.body.quantity.toFixed() }),
);
// @ts-expect-error -- the success does not fit the schema
app.post("/wrong/:item", { schema }, (_request, reply) => respond(reply, ok({ item: 7 }), {}));
