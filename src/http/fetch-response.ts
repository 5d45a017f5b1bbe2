// A Fetch `Response` as a handler's success, which is often an upstream server's.
import { type WireHeaders, endToEnd, toWire, withoutHeaders } from "./headers.js";

export function isResponse(value: unknown): value is Response {
  // Hono's Node server replaces the global class, after which `instanceof` misses what `fetch` returns.
  return (value as Partial<Record<symbol, unknown>> | undefined)?.[Symbol.toStringTag] === "Response";
}

/** Only `fetch` gives a Response a URL. */
export function isFetched(response: Response): boolean {
  return response.url !== "";
}

/** The headers that are true of a Response's body as it is now. */
export function headersOf(response: Response): WireHeaders {
  const headers = toWire(response.headers);
  if (!isFetched(response)) return headers;
  // `fetch` undoes the encodings that it knows, and leaves the headers as they came.
  const isDecoded = String(headers["content-encoding"])
    .toLowerCase()
    .split(/\s*,\s*/)
    .every(isDecodedByFetch);
  return withoutHeaders(endToEnd(headers), isDecoded ? ["content-encoding", "content-length"] : []);
}

function isDecodedByFetch(coding: string): boolean {
  if (coding !== "zstd") return ["gzip", "x-gzip", "deflate", "br"].includes(coding);
  // Node's `fetch` has known it since undici 7.11.
  const undici = typeof process === "undefined" ? undefined : process.versions.undici;
  return "Bun" in globalThis || (undici ?? "0").localeCompare("7.11", "en", { numeric: true }) >= 0;
}
