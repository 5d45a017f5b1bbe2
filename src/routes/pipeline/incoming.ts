import type { Exchange } from "../../http/exchange.js";
import type { RawHeaders } from "../input.js";
import type { Payload } from "../request/body.js";

export type HostName = "Hono" | "Express" | "Fastify";

/** An exchange, with what the pipeline needs to read its request. Each host implements it, and does no work until asked. */
export interface Incoming<Sent = unknown> extends Exchange<Sent> {
  /** The path and query as they were sent, with or without an origin before them. */
  readonly target: string;
  readonly signal: AbortSignal;
  abort(reason?: unknown): void;
  /** What the host gives its own handlers. */
  hostArguments(): unknown[];

  /** A param of the path, as the host matched and decoded it. */
  param(name: string): string | undefined;
  url(): string;
  headers(): RawHeaders;
  /** The client's address, as the host has worked it out from the proxies that it trusts. */
  address(): string | undefined;
  /** The address at the other end of the socket. */
  peer(): string | undefined;

  hasBody(): boolean;
  /** The host's own limit for this request's body, if it has one. */
  bodyLimit(): number | undefined;
  /** Whether the host undoes the body's Content-Encoding. */
  isDecompressed(): boolean;
  /** Gives `undefined`, and keeps nothing, once the body passes `limit`. */
  read(limit: number): Promise<Payload | undefined>;
}
