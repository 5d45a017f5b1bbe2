import { KIND, kindOf } from "../core/brand.js";
import type { Result } from "../core/result.js";
import { panic } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import {
  type HeaderValues,
  type WireHeaders,
  encodeLocation,
  mergeHeaders,
  percentEncode,
  toWire,
} from "./headers.js";
import type { WithoutBody } from "./status.js";
import { type EventErrorOf, type EventItem, type EventOf, feedOf } from "./stream/event-feed.js";

export type Format = "json" | "text" | "html" | "binary" | "events" | "redirect" | "empty";

/** What `reply.binary` takes. */
export type Bytes = Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array>;

export interface ReplyOptions {
  readonly status?: number;
  readonly headers?: HeaderValues | Headers;
}

/** A success with a status, headers or format of its own. Make one with `reply`, and return it in `ok()`. */
export interface Reply<Body, F extends Format = "json"> {
  readonly format: F;
  readonly body: Body;
  /** When there is none, it is the route's `status`, or 200, or the error's status for a reply from `render`. */
  readonly status: number | undefined;
  readonly headers: Readonly<WireHeaders>;
  /** The same reply with a status such as 204, under which its body is not sent. */
  with<Status extends WithoutBody["status"]>(
    options: ReplyOptions & { readonly status: Status },
  ): Reply<Body, F> & { readonly status: Status };
  /** The same reply with another status, or with more headers. Cookies and `Vary` add up; other headers are replaced. */
  with(options: ReplyOptions): Reply<Body, F>;
}

type Options<Status> = ReplyOptions & { readonly status?: Status };

/** A reply's type keeps a status that has no body, so that the client is promised none. */
type ReplyWith<Status, Made> = [Status] extends [WithoutBody["status"]]
  ? Made & { readonly status: Status }
  : Made;

export type AnyReply = Reply<unknown, Format>;

export type EventsReply<T, E> = Reply<AsyncIterable<Result<T, E>>, "events">;

export function isReply(value: unknown): value is AnyReply {
  return kindOf(value) === "Reply";
}

class ReplyValue<Body, F extends Format> implements Reply<Body, F> {
  constructor(
    readonly format: F,
    readonly body: Body,
    readonly status: number | undefined,
    readonly headers: WireHeaders,
  ) {
    if (status !== undefined && !(Number.isInteger(status) && status >= 200 && status <= 599)) {
      panic(`a reply's status must be from 200 to 599, got ${describe(status)}`);
    }
  }

  get [KIND](): string {
    return "Reply";
  }

  with<Status>(options: Options<Status>): Reply<Body, F> & { readonly status: Status };
  with({ status = this.status, headers }: ReplyOptions): Reply<Body, F> {
    return new ReplyValue(this.format, this.body, status, mergeHeaders(this.headers, toWire(headers)));
  }
}

/** `reply.json`, for the adapter, whose bundle need not have the other replies. */
export function jsonReply(body: unknown, status: number): AnyReply {
  return new ReplyValue("json", body, status, {});
}

/** The same reply with another body. */
export function withBody({ format, status, headers }: AnyReply, body: unknown): AnyReply {
  return new ReplyValue(format, body, status, headers);
}

function make<Body, F extends Format, Status = number>(
  format: F,
  body: Body,
  own: HeaderValues,
  options?: Options<Status>,
): ReplyWith<Status, Reply<Body, F>>;
function make<Body, F extends Format>(
  format: F,
  body: Body,
  own: HeaderValues,
  { status, headers }: ReplyOptions = {},
): Reply<Body, F> {
  return new ReplyValue(format, body, status, Object.assign(toWire(own), toWire(headers)));
}

function escapeHtml(value: unknown): string {
  if (Array.isArray(value)) return value.map(escapeHtml).join("");
  if (isReply(value) && value.format === "html") return String(value.body);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as in any template, a value says how it prints
  const text = String(value ?? "");
  return text.replace(/[&<>"']/g, (mark) => ENTITIES[mark] ?? mark);
}

const ENTITIES: Partial<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Successes other than a plain 200 with JSON. */
export const reply = {
  /**
   * JSON with a status or headers.
   *
   * @example
   * ok(reply.json({ queued: true }, { status: 202 }));
   */
  json<Body, Status extends number = number>(
    body: Body,
    options?: Options<Status>,
  ): ReplyWith<Status, Reply<Body>> {
    return make("json", body, {}, options);
  },

  /**
   * 201 with the new thing as JSON.
   *
   * @example
   * ok(reply.created({ id: 7 }, { location: "/orders/7" }));
   */
  created<Body>(
    body: Body,
    { location, headers = {} }: Omit<ReplyOptions, "status"> & { readonly location?: string | URL } = {},
  ): Reply<Body> {
    return make("json", body, { location: location && encodeLocation(location) }, { status: 201, headers });
  },

  /** Plain text in UTF-8. */
  text<Status extends number = number>(
    text: string,
    options?: Options<Status>,
  ): ReplyWith<Status, Reply<string, "text">> {
    const headers = toWire(options?.headers);
    const type = String(headers["content-type"] ?? "text/plain");
    headers["content-type"] = /charset=/i.test(type) ? type : `${type}; charset=utf-8`;
    return make("text", text, {}, { ...options, headers });
  },

  /**
   * A page. What is interpolated is escaped, unless it is itself from `reply.html`; an array is joined.
   * Escaping protects text and quoted attributes, not scripts or URLs.
   *
   * @example
   * reply.html`<p>${"<endpoint>"}</p>`.body; // => "<p>&lt;endpoint&gt;</p>"
   */
  html(markup: TemplateStringsArray, ...values: unknown[]): Reply<string, "html"> {
    if (!peek(markup, "raw")) {
      panic("reply.html is a template tag, so that it can escape: write reply.html`...`");
    }
    const page = String.raw({ raw: markup }, ...values.map(escapeHtml));
    return make("html", page, { "content-type": "text/html; charset=utf-8" });
  },

  /** Bytes or a stream of them. With a `filename`, a browser saves them. */
  binary<Status extends number = number>(
    bytes: Bytes,
    {
      type,
      filename,
      ...options
    }: Options<Status> & { readonly type?: string; readonly filename?: string } = {},
  ): ReplyWith<Status, Reply<Bytes, "binary">> {
    const own = {
      "content-type": type ?? (("type" in bytes && bytes.type) || "application/octet-stream"),
      "content-disposition":
        filename && `attachment; filename*=UTF-8''${filename.replace(/[^\w.-]+/g, percentEncode)}`,
    };
    return make("binary", bytes, own, options);
  },

  /**
   * Server-sent events: one for each Ok, with JSON as its data. An Err goes through the route's error map, is sent as a
   * problem, and ends the stream. A quiet stream sends a comment every `keepAliveMs`. The default is 5,000, since Bun
   * closes a connection after 10 s of silence.
   *
   * @example
   * async function* countdown() {
   *   for (const left of [3, 2, 1]) yield ok({ left });
   * }
   * route("GET /countdown", { handler: () => ok(reply.events(countdown())) });
   */
  events<Source extends AsyncIterable<EventItem>>(
    source: Source,
    { keepAliveMs = 5000, ...options }: ReplyOptions & { readonly keepAliveMs?: number } = {},
  ): Reply<AsyncIterable<Result<EventOf<Source>, EventErrorOf<Source>>>, "events"> {
    // The last two keep compression middleware and nginx from holding events back.
    const own = {
      "content-type": "text/event-stream",
      "cache-control": "no-cache, no-transform",
      "x-accel-buffering": "no",
    };
    // The type gives the items as they will be sent.
    return make("events", feedOf(source, keepAliveMs) as AsyncIterable<never>, own, options);
  },

  /** 302 unless the options say otherwise. Whether the target can be trusted is for you to check. */
  redirect(location: string | URL, options?: ReplyOptions): Reply<undefined, "redirect"> {
    return make("redirect", undefined, { location: encodeLocation(location) }, { status: 302, ...options });
  },

  /** 204, like `ok()`, for when it needs headers. */
  noContent(options?: ReplyOptions): Reply<undefined, "empty"> {
    return make("empty", undefined, {}, { status: 204, ...options });
  },
};
