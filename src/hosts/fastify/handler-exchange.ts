import type { FastifyReply } from "fastify";
import { peek } from "../../errors/unknown-value.js";
import type { Head } from "../../http/answer.js";
import type { HandlerExchange } from "../../http/handle.js";
import { isOtherThanJson } from "../node-http/message.js";
import { FastifyExchange } from "./exchange.js";

export class FastifyHandlerExchange extends FastifyExchange implements HandlerExchange<void> {
  hostStatus(): number {
    return this.reply.statusCode;
  }

  /** Fastify sends text, bytes and streams as they are. */
  serializes(value: unknown): boolean {
    const isStream = typeof (peek(value, "pipe") ?? peek(value, "getReader")) === "function";
    return typeof value !== "string" && !isStream && !(peek(value, "buffer") instanceof ArrayBuffer);
  }

  /** Fastify does not show an app's serializers and hooks. */
  hasPlainSerializer(): boolean {
    return false;
  }

  override isOwnResponse(value: unknown): boolean {
    return value === this.reply || super.isOwnResponse(value);
  }

  sendJson(head: Head, value: unknown): void {
    const { reply } = this;
    if (reply.sent) return;
    this.setHead(head);
    // Under such a type, Fastify fails unless the reply has a serializer of its own.
    if (isOtherThanJson(reply.getHeader("content-type")) && !hasOwnSerializer(reply)) {
      if (head.headers["content-type"]) return void reply.send(Buffer.from(serialized(reply, value)));
      reply.type("application/json");
    }
    reply.send(value instanceof Error ? asData(value) : value);
  }
}

/** Whether `reply.serializer` has been called. Fastify keeps that under a symbol which it does not export. */
function hasOwnSerializer(reply: FastifyReply): boolean {
  const key = Object.getOwnPropertySymbols(reply).find(
    (each) => each.description === "fastify.reply.serializer",
  );
  return key !== undefined && peek(reply, key) !== null;
}

/** What the app's serializer makes of a value, under the reply's status. */
function serialized(reply: FastifyReply, value: unknown): string {
  const status = reply.statusCode;
  // `reply.serialize` fails on a schema that is listed by content type.
  const keys = [`${status}`, `${Math.floor(status / 100)}xx`, "default"];
  const key = keys.find((each) => reply.getSerializationFunction(each));
  const [ownType] = String(reply.getHeader("content-type")).split(";");
  const types = [ownType, "application/json", "*/*"];
  const byType = key && types.map((type) => reply.getSerializationFunction(key, type)).find(Boolean);
  // Fastify's types ask for an object, and allow for bytes, which `Buffer.from` takes too.
  return (byType ? byType(value as never) : reply.serialize(value)) as string;
}

/** Fastify would take an Error for a failure. This prints as the Error does. */
function asData(error: Error): object {
  const toJSON = peek(error, "toJSON");
  return typeof toJSON === "function"
    ? { toJSON: (key = ""): unknown => toJSON.call(error, key) }
    : { ...error };
}
