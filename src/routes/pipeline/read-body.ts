import type { AnyResult } from "../../core/result.js";
import type { Schema } from "../../schema/standard.js";
import { type Payload, bodyParser, tooLarge } from "../request/body.js";
import { inputSchemaOf } from "../request/input-schema.js";
import { malformed, unsupported } from "../request/text.js";
import type { Incoming } from "./incoming.js";
import { RequestInput } from "./request-input.js";
import { DONE, type Step } from "./steps.js";

const DEFAULT_LIMIT = 2 ** 20;
const NO_BYTES = new Uint8Array();

/** Reads the body even without a schema, so that the limit holds for a handler that reads `request`. */
export function readBody(schema: Schema | undefined, ownLimit: number | undefined): Step {
  let parse: ReturnType<typeof bodyParser> | undefined;

  function accept(payload: Payload, input: RequestInput, incoming: Incoming): AnyResult {
    if (!schema) return DONE;
    // No sooner, since a lazy schema may refer to one that is defined after `mount`.
    parse ??= bodyParser(inputSchemaOf(schema), schema);
    const body = parse(payload, incoming.header("content-type"));
    if (body.isOk()) input.body = body.value;
    return body;
  }

  return (input, incoming) => {
    if (incoming.method === "GET" || incoming.method === "HEAD") return DONE;
    if (!incoming.hasBody()) return accept(NO_BYTES, input, incoming);
    const limit = ownLimit ?? incoming.bodyLimit() ?? DEFAULT_LIMIT;
    if (Number(incoming.header("content-length")) > limit) return tooLarge(limit);
    const encoding = incoming.header("content-encoding");
    const isEncoded = encoding !== undefined && !/^(identity)?$/i.test(encoding);
    const isDecompressed = isEncoded && incoming.isDecompressed();

    return incoming.read(limit).then(
      (payload) => {
        if (!payload) return tooLarge(limit);
        RequestInput.receive(input, payload);
        if (schema && isEncoded && !isDecompressed && payload instanceof Uint8Array) {
          return unsupported("Content-Encoding is not supported; send the body uncompressed");
        }
        return accept(payload, input, incoming);
      },
      (cause: unknown) => {
        if (incoming.isGone()) return malformed("the body was cut off", cause);
        if (isDecompressed) return malformed("the body is not valid in its Content-Encoding", cause);
        throw cause;
      },
    );
  };
}
