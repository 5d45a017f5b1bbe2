import type { AnyResult } from "../../core/result.js";
import { paramNames } from "../path.js";
import { parseUrlEncoded } from "../request/forms.js";
import { malformed, percentDecode } from "../request/text.js";
import { DONE, type Step } from "./steps.js";

/** Takes the params that the host matched, so that a handler sees what the host's middleware saw, and reads the query. */
export function readTarget(path: string): Step {
  const names = paramNames(path);
  return (input, incoming) => {
    const { target } = incoming;
    // No client sends a fragment, and the hosts disagree on whether one ends the path or starts the query.
    if (target.includes("#")) return malformed("the URL has a fragment; write # as %23");
    const mark = target.indexOf("?");
    const encoding = checkEncoding(mark < 0 ? target : target.slice(0, mark));
    if (encoding.isErr()) return encoding;
    for (const name of names) input.params[name] = incoming.param(name) ?? "";
    if (mark < 0) return DONE;
    const query = parseUrlEncoded(target.slice(mark + 1), "the query");
    if (query.isOk()) input.query = query.value;
    return query;
  };
}

/** A stray `%` before the escapes of two hex digits, as in `%%34%31`, becomes an escape once those are decoded. */
const HIDDEN_ESCAPE = /%(?![\da-f]{2})(?:[\da-f]|%3\d|%[46][1-6]){2}/i;

/** Hono passes on what it cannot decode, and decodes in two rounds. */
function checkEncoding(path: string): AnyResult {
  if (!path.includes("%")) return DONE;
  if (HIDDEN_ESCAPE.test(path)) return malformed("the path has a % that starts no escape; write it as %25");
  return percentDecode(path, "the path");
}
