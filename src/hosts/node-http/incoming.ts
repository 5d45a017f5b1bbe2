// What Express and Fastify have in common in reading a request.
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import type { RawHeaders } from "../../routes/input.js";
import { BodyBuffer } from "../../routes/pipeline/body-buffer.js";

/** The client chooses the Host header, so it may be no host at all. */
export function urlOf(protocol: string, host: string | undefined, target: string): string {
  const origin = `${protocol}://${host}`;
  if (!target.startsWith("/")) return target;
  return (host && !/[/?#@\\]/.test(host) && URL.canParse(origin) ? origin : "http://localhost") + target;
}

/** Each header as one string, without the pseudo-headers of HTTP/2. */
export function rawHeadersOf(headers: IncomingHttpHeaders): RawHeaders {
  const names = Object.keys(headers).filter((name) => !name.startsWith(":"));
  return Object.fromEntries(names.map((name) => [name, headers[name]?.toString()]));
}

/** Reads a request's body from `stream`, which is the request itself or what the host has piped it into. */
export function readStream(
  message: IncomingMessage,
  stream: Readable,
  limit: number,
): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const body = new BodyBuffer(limit);

    function onData(chunk: Buffer | string): void {
      if (body.add(typeof chunk === "string" ? Buffer.from(chunk) : chunk)) return;
      // The rest is read and dropped, since a client that is still sending would not see an answer on a closed socket.
      stream.off("data", onData).off("end", onEnd);
      message.unpipe().resume();
      resolve(undefined);
    }
    function onEnd(): void {
      resolve(body.take());
    }
    function onClose(): void {
      if (!stream.readableEnded) reject(stream.errored ?? new Error("the request's body was cut off"));
    }

    if (stream.readableEnded) onEnd();
    else if (stream.destroyed) onClose();
    else stream.on("data", onData).on("end", onEnd).on("error", reject).on("close", onClose).resume();
  });
}
