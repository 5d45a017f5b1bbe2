import type { IncomingMessage, ServerResponse } from "node:http";
import type { Context } from "hono";
import type { Answer } from "../../http/answer.js";
import { type Exchange, HostExchange } from "../../http/exchange.js";
import { type WireHeaders, endToEnd, isAdditive, toWire } from "../../http/headers.js";
import { defineLazily, forTracers } from "../../http/host-error.js";
import { disconnect, hasLeft } from "../node-http/message.js";
import { routePath } from "./router.js";

interface NodeBindings {
  readonly incoming: IncomingMessage;
  readonly outgoing?: ServerResponse;
}

/** Under `@hono/node-server`, `c.req.raw` is a stand-in that turns slow once its body or signal is touched. */
export class HonoExchange extends HostExchange implements Exchange<Response> {
  readonly method: string;
  /** Whether there was a response already, which ours is then meant to replace. */
  readonly #replaces: boolean;
  /** Hono 5 winds its own back as middleware returns, which may be before a stream ends. */
  readonly #routeIndex: number;

  constructor(
    protected readonly c: Context,
    private readonly pattern?: string,
  ) {
    super();
    this.method = c.req.method;
    this.#replaces = c.finalized;
    this.#routeIndex = c.req.routeIndex;
  }

  get route(): string {
    return this.pattern ?? routePath(this.c, this.#routeIndex);
  }

  get hostRequest(): Context {
    return this.c;
  }

  /** Node's own request and response, if that is the server. A WebSocket's upgrade has no response. */
  protected get node(): NodeBindings | undefined {
    // On other runtimes `env` is the user's, or nothing.
    const env = this.c.env as Partial<NodeBindings> | undefined;
    return env?.incoming?.socket ? (env as NodeBindings) : undefined;
  }

  header(name: string): string | undefined {
    return this.c.req.header(name);
  }

  isGone(): boolean {
    const node = this.node;
    return node ? hasLeft(node.incoming, node.outgoing) : this.c.req.raw.signal.aborted;
  }

  onClose(listener: () => void): void {
    const response = this.node?.outgoing;
    if (response) response.once("close", listener);
    else this.c.req.raw.signal.addEventListener("abort", listener);
  }

  reportsEveryClose(): boolean {
    return this.node?.outgoing !== undefined;
  }

  disconnect(): void {
    disconnect(this.node?.outgoing);
  }

  recordError(error: unknown): void {
    if (this.c.error !== error) defineLazily(this.c, "error", () => forTracers(error));
  }

  sentStatus(): number | undefined {
    return this.c.finalized && !this.#replaces ? this.c.res.status : undefined;
  }

  send({ status, headers, body }: Answer): Response {
    if (this.sentStatus() !== undefined) return this.c.res;
    this.setHeaders(headers);
    const type = headers["content-type"];
    // A bare `new Response` would drop what middleware set. Hono's types list statuses and buffers more narrowly.
    return this.c.newResponse(body as never, status as never, type ? { "content-type": type } : {});
  }

  /** Sets all but Content-Type on the context, since Hono lets what middleware has set there win over a response's own. */
  protected setHeaders(headers: WireHeaders): void {
    const isHttp2 = this.node?.incoming.httpVersionMajor === 2;
    for (const [name, value] of Object.entries(isHttp2 ? endToEnd(headers) : headers)) {
      if (name === "content-type") continue;
      // A Response that the context has made already has the context's cookies.
      const known = isAdditive(name) ? [toWire(this.peekResponse().headers)[name]].flat() : [];
      for (const [index, each] of [value].flat().entries()) {
        if (!known.includes(each)) this.c.header(name, each, { append: index > 0 || isAdditive(name) });
      }
    }
  }

  /** Hono shows the status and headers that have been set only in a response. */
  protected peekResponse(): Response {
    // Without the `{}`, Hono 4.6 would then send each cookie twice.
    return this.c.newResponse(null, {});
  }
}
