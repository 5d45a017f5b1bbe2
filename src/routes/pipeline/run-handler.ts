import { runnable } from "../../core/outcome.js";
import { expectResult, ok } from "../../core/result.js";
import { whenReady } from "../../core/thenable.js";
import { Panic } from "../../errors/panic.js";
import { isResponse } from "../../http/fetch-response.js";
import { isReply, reply, withBody } from "../../http/reply.js";
import type { EventFeed } from "../../http/stream/event-feed.js";
import { runnerOf } from "../../schema/run.js";
import type { SchemaResult } from "../../schema/standard.js";
import { resultOfValidation } from "../../schema/validate.js";
import type { Endpoint } from "../route.js";
import type { RequestInput } from "./request-input.js";
import type { Step } from "./steps.js";

/** Runs the handler, and has its success keep to the route's `output` and `status`. */
export function runHandler({ handler, output, status }: Endpoint): Step {
  // `route` has typed it.
  const run = runnable(handler as (input: RequestInput) => unknown);
  if (!output && !status) return (input) => run(input);

  function check(body: unknown): unknown {
    if (!output) return body;
    return whenReady(runnerOf(output).run(body), (verdict: SchemaResult<unknown>) =>
      resultOfValidation(verdict).unwrapOrElse((cause) => {
        throw new Panic("the handler's success breaks its output schema", { cause });
      }),
    );
  }

  function conform(value: unknown): unknown {
    if (isResponse(value)) return ok(value);
    if (!isReply(value)) {
      return whenReady(check(value), (body) => ok(status ? reply.json(body, { status }) : body));
    }
    const given = status && !value.status ? value.with({ status }) : value;
    if (given.format === "json") return whenReady(check(given.body), (body) => ok(withBody(given, body)));
    if (given.format !== "events" || !output) return ok(given);
    // Only `reply.events` makes this format.
    return ok(withBody(given, { ...(given.body as EventFeed), check }));
  }

  return (input) =>
    whenReady(run(input), (outcome) => {
      const result = expectResult(outcome);
      return result.isOk() ? conform(result.value) : result;
    });
}
