// What `respond` may send, in the form that Hono's client `hc` reads.
import type { TypedResponse } from "hono";
import type {
  InfoStatusCode,
  RedirectStatusCode,
  StatusCode,
  SuccessStatusCode,
} from "hono/utils/http-status";
import type { ErrOf, OkOf } from "../../core/contents.js";
import type { Bare } from "../../errors/tags.js";
import type { AsJson } from "../../http/as-json.js";
import type { Declared, ProblemOf, Told } from "../../http/declared-errors.js";
import type { AnyReply, Reply } from "../../http/reply.js";
import type { WithoutBody } from "../../http/status.js";

/** The type of a `reply` or a `Response` does not show its status. */
type AnyStatus = Exclude<StatusCode, InfoStatusCode>;

/** Under the format "json", `hc` would type an unknown body as `{}`, which leaves out `null`. */
type Unknown<Status extends StatusCode> = TypedResponse<unknown, Status, "body">;

/** As Hono types `c.body(null)`. */
type Empty<Status extends StatusCode> = TypedResponse<null, Status, "body">;

type Json<Body, Status extends StatusCode> = unknown extends Body
  ? Unknown<Status>
  : TypedResponse<AsJson<Body>, Status, "json">;

/** With no JSON under these statuses, `hc` still knows the problems that share them. */
type EmptyReply = Empty<SuccessStatusCode> | TypedResponse<"", Exclude<AnyStatus, SuccessStatusCode>, "text">;

// prettier-ignore
type Succeeded<Success, Status extends StatusCode> =
  unknown extends Success ? Unknown<Status>
  : Success extends AnyReply & WithoutBody ? Empty<Success["status"]>
  : Success extends Reply<unknown, "empty"> ? EmptyReply
  : Success extends Reply<infer Body> ? (Body extends undefined | void ? EmptyReply : Json<Body, AnyStatus>)
  : Success extends Reply<unknown, "text" | "html"> ? TypedResponse<string, AnyStatus, "text">
  : Success extends AnyReply | Response ? Unknown<AnyStatus>
  : Success extends undefined | void ? Empty<Status>
  : [Status] extends [WithoutBody["status"]] ? Empty<Status>
  : Json<Success, Status>;

type SuccessStatus<Options> = Options extends { readonly status: infer Status extends StatusCode }
  ? Status
  : SuccessStatusCode;

/** A status that is only a `number` may be any error's. */
type ErrorStatus<Status> = number extends Status
  ? Exclude<AnyStatus, SuccessStatusCode | RedirectStatusCode>
  : Status & StatusCode;

/** A `render` that may return a `reply` or a `Response` may choose the status too. */
// prettier-ignore
type Rendered<Render, Status extends StatusCode> =
  Render extends (...args: never) => infer Body
    ? Unknown<Response extends Body ? AnyStatus : Body extends AnyReply | Response ? AnyStatus : Status>
    : never;

type RenderOf<Options> = Options extends unknown ? NonNullable<Options["render" & keyof Options]> : never;

// prettier-ignore
type Failed<Failure, Render> =
  Failure extends Told<unknown, infer Status, unknown>
    ? [Render] extends [never] ? TypedResponse<ProblemOf<Failure>, ErrorStatus<Status>, "json">
      : Rendered<Render, ErrorStatus<Status>>
    : never;

/** An error that is known only by its family, or as an `Error`, may have any tag. */
// prettier-ignore
type WithAnyTag<E> =
  E extends { readonly _tag: infer Tag } ? (string extends Tag ? { _tag: string } : never)
  : Error extends E ? { _tag: string }
  : never;

type CodeOf<Failure> = Failure extends Told<infer Code extends string, unknown, unknown> ? Code : never;

type Failures<E, Errors> =
  Declared<E, Errors> | Declared<WithAnyTag<E>, Omit<Errors, CodeOf<Declared<E, Errors>> | "_">>;

/** The statuses of a map that Hono's types cannot hold, and so would hide from the client. */
type Unlisted<Failure> =
  Failure extends Told<unknown, infer Status extends number, unknown>
    ? number extends Status
      ? never
      : Exclude<Status, StatusCode>
    : never;

/** What Hono's `respond` resolves to, for a Result, an error map and options. */
export type Responded<R, Errors, Options> = [Failures<Bare<ErrOf<R>>, Errors>] extends [infer Failure]
  ? [Unlisted<Failure>] extends [never]
    ? Response & (Succeeded<OkOf<R>, SuccessStatus<Options>> | Failed<Failure, RenderOf<Options>>)
    : `Hono's types have no status ${Unlisted<Failure>}: write ${Unlisted<Failure>} as UnofficialStatusCode`
  : never;
