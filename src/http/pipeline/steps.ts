// The stages of a request. Each is prepared once for a route, and gives a Result, now or later.
import type { AnyResult } from "../../core/infer.js";
import { expectResult } from "../../core/kind.js";
import { runnable } from "../../core/outcome.js";
import { err, ok } from "../../core/result.js";
import { Panic, panic } from "../../errors/panic.js";
import type { Schema, SchemaResult } from "../../tools/schema.js";
import { resultOf } from "../../tools/validate.js";
import { isResponse } from "../response/answer.js";
import { bodyParser, tooLarge } from "../request/body.js";
import { Call, type Incoming } from "./request-input.js";
import { MAX_FIELD_ERRORS, fieldErrors } from "../request/field-errors.js";
import { parseUrlEncoded } from "../request/forms.js";
import type { AnyGuard } from "../routes/guard.js";
import { jsonSchemaOf } from "../request/json-schema.js";
import { isThenable } from "../response/options.js";
import { paramNames } from "../routes/path.js";
import { type FieldError, InvalidRequest } from "../response/refusals.js";
import { isReply, reply } from "../response/reply.js";
import type { Endpoint } from "../routes/route.js";
import { shaper } from "../request/shape.js";
import { malformed, percentDecode, unsupported } from "../request/text.js";

export type Step = (call: Call, incoming: Incoming) => unknown;

const DONE = ok();

/** Goes on with a value now or later, without making a promise of one that is here. */
function whenReady<T, U>(value: T | PromiseLike<T>, next: (value: T) => U): U | PromiseLike<U> {
  return isThenable(value) ? value.then(next) : next(value);
}

/** Takes the params that the host matched, so that a handler sees what the host's middleware saw, and reads the query. */
export function readTarget(path: string): Step {
  const names = paramNames(path);
  return (call, incoming) => {
    const { target } = incoming;
    // No client sends a fragment, and the hosts disagree on whether one ends the path or starts the query.
    if (target.includes("#")) return malformed("the URL has a fragment; write # as %23");
    const mark = target.indexOf("?");
    const encoding = checkEncoding(mark < 0 ? target : target.slice(0, mark));
    if (encoding.isErr()) return encoding;
    for (const name of names) call.params[name] = incoming.param(name) ?? "";
    if (mark < 0) return DONE;
    const query = parseUrlEncoded(target.slice(mark + 1), "the query");
    if (query.isOk()) call.query = query.value;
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

export function passGuard({ check }: AnyGuard): Step {
  // `guard` has typed it.
  const run = runnable(check as (call: Call) => unknown);
  return (call) =>
    whenReady(run(call), (outcome) =>
      expectResult(outcome).map((added) => {
        // Only fields are merged, so an instance would lose its methods.
        if (added !== undefined && !isPlain(added)) {
          panic("a guard's Ok is nothing or a plain object: write ok({ user }), not ok(user)");
        }
        call.context = { ...call.context, ...added };
      }),
    );
}

function isPlain(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null
  );
}

/** Reads the body even without a schema, so that the limit holds for a handler that reads `request`. */
export function readBody(schema: Schema | undefined, limit: number): Step {
  const parse = schema && bodyParser(jsonSchemaOf(schema, "input"));

  async function read(call: Call, incoming: Incoming): Promise<AnyResult> {
    let payload;
    try {
      payload = await incoming.read(limit);
    } catch (cause) {
      if (incoming.isGone()) return malformed("the body was cut off", cause);
      throw cause;
    }
    if (!payload) return tooLarge(limit);
    Call.receive(call, payload);
    if (!parse) return DONE;
    if (payload instanceof Uint8Array && !/^(identity)?$/i.test(incoming.header("content-encoding") ?? "")) {
      return unsupported("Content-Encoding is not supported; send the body uncompressed");
    }
    return parse(payload, incoming.header("content-type")).map((body) => (call.body = body));
  }

  return (call, incoming) => {
    if (incoming.method === "GET" || incoming.method === "HEAD" || !incoming.hasBody()) return DONE;
    return Number(incoming.header("content-length")) > limit ? tooLarge(limit) : read(call, incoming);
  };
}

/** Checks every part, so that one 422 lists all that is wrong. */
export function validateParts(endpoint: Endpoint): Step {
  const parts = (["params", "query", "headers", "body"] as const).flatMap((name) => {
    const schema = endpoint[name];
    if (!schema) return [];
    const shape = name === "body" ? undefined : shaper(jsonSchemaOf(schema, "input"), name === "headers");
    return {
      standard: schema["~standard"],
      name,
      sentBy: (call: Call) => (name === "body" ? call.body : shape?.(call[name])),
    };
  });

  function check(call: Call, index: number, fields: FieldError[]): unknown {
    const part = parts[index];
    if (!part) {
      return fields.length > 0
        ? err(new InvalidRequest({ fields: fields.slice(0, MAX_FIELD_ERRORS) }))
        : DONE;
    }
    const sent = part.sentBy(call);
    return whenReady(part.standard.validate(sent), (verdict: SchemaResult<unknown>) => {
      if (verdict.issues) {
        return check(call, index + 1, [...fields, ...fieldErrors(part.name, verdict.issues, sent)]);
      }
      // From here on, the handler's type for this part is the schema's output.
      (call as Record<typeof part.name, unknown>)[part.name] = verdict.value;
      return check(call, index + 1, fields);
    });
  }

  return (call) => check(call, 0, []);
}

/** Runs the handler, and has its success keep to the route's `output` and `status`. */
export function runHandler({ handler, output, status }: Endpoint): Step {
  // `route` has typed it.
  const run = runnable(handler as (call: Call) => unknown);
  if (!output && !status) return (call) => run(call);

  function conform(value: unknown): unknown {
    if (isResponse(value)) return ok(value);
    const given = isReply(value) ? value : undefined;
    const chosen = given?.status ?? status;
    if (given && given.format !== "json") return ok(chosen ? given.with({ status: chosen }) : given);
    const body = given ? given.body : value;
    return whenReady(
      output ? output["~standard"].validate(body) : { value: body },
      (verdict: SchemaResult<unknown>) => {
        const checked = resultOf(verdict);
        if (checked.isErr()) {
          throw new Panic("the handler's success breaks its output schema", { cause: checked.error });
        }
        return given || chosen
          ? ok(reply.json(checked.value, { status: chosen ?? 200, headers: given?.headers ?? {} }))
          : checked;
      },
    );
  }

  return (call) =>
    whenReady(run(call), (outcome) => {
      const result = expectResult(outcome);
      return result.isOk() ? conform(result.value) : result;
    });
}
