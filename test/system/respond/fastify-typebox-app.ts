import { Type, type TypeBoxTypeProvider } from "@fastify/type-provider-typebox";
import Fastify from "fastify";
import { ok } from "upshot";
import { respond } from "upshot/fastify";
import { order } from "./shop.js";

const schema = {
  params: Type.Object({ item: Type.String() }),
  body: Type.Object({ quantity: Type.Integer() }),
  response: { 201: Type.Object({ item: Type.String() }), 404: Type.Object({ why: Type.String() }) },
};

export const app = Fastify().withTypeProvider<TypeBoxTypeProvider>();

app.post("/orders/:item", { schema }, (request, reply) =>
  respond(
    reply,
    order(request.params.item, request.body.quantity),
    { UnknownItem: 404, SoldOut: { status: 409, expose: ["left"] } },
    { status: 201 },
  ),
);
// @ts-expect-error -- the success does not fit the schema
app.post("/wrong/:item", { schema }, (_request, reply) => respond(reply, ok({ item: 7 }), {}));
// @ts-expect-error -- it fits only the schema of another status
app.post("/other/:item", { schema }, (_request, reply) => respond(reply.code(201), ok({ why: "" }), {}));
