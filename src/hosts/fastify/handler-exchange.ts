import { attempt } from "../../core/try.js";
import { peek } from "../../errors/unknown-value.js";
import type { Head } from "../../http/answer.js";
import type { HandlerExchange } from "../../http/handle.js";
import { checkPrinted, dataOf, refuseErrs } from "../../http/losses.js";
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

  checkJson(value: unknown, status: number): void {
    // A hook may yet move the value to where the schema keeps what it leaves out here.
    refuseErrs(value);
    checkPrinted(value, parsed(this.#print(value, status)));
  }

  sendJson(head: Head, value: unknown): void {
    const { reply } = this;
    if (reply.sent) return;
    this.setHead(head);
    if (isOtherThanJson(reply.getHeader("content-type"))) {
      // Under such a type, Fastify fails unless the reply has a serializer of its own. Plain JSON is sent all the same.
      const body = attempt(() => this.#print(value, head.status)).unwrapOr("");
      // YAML's `null` and `{}` are JSON too, but for the line break that they end with.
      if (parsed(body) !== undefined && !body.endsWith("\n")) {
        if (head.headers["content-type"]) return void reply.send(Buffer.from(body));
        reply.type("application/json");
      }
    }
    reply.send(value instanceof Error ? asData(value) : value);
  }

  /** What the app's serializer makes of a value. It is chosen by the status. */
  #print(value: unknown, status: number): string {
    const { reply } = this;
    const before = reply.statusCode;
    // `reply.serialize` fails on a schema that is listed by content type.
    const keys = [`${status}`, `${Math.floor(status / 100)}xx`, "default"];
    const key = keys.find((each) => reply.getSerializationFunction(each));
    const [ownType] = String(reply.getHeader("content-type")).split(";");
    const types = [ownType, "application/json", "*/*"];
    const byType = key && types.map((type) => reply.getSerializationFunction(key, type)).find(Boolean);
    try {
      // Fastify's types ask for an object, and allow for bytes, which are then no JSON.
      return (byType ? byType(value as never) : reply.code(status).serialize(value)) as string;
    } finally {
      reply.code(before);
    }
  }
}

/** Fastify would take an Error for a failure. This prints as the Error does. */
function asData(error: Error): object {
  return "toJSON" in error ? { toJSON: () => dataOf(error) } : { ...error };
}

/** The data in a body, or `undefined` if it is in another format. */
function parsed(body: string): unknown {
  return attempt((): unknown => JSON.parse(body)).unwrapOr(undefined);
}
