// A route as its client sees it: what to send, what arrives, and what can go wrong.
import type { SuccessOf } from "../core/outcome.js";
import type { Bare } from "../errors/tags.js";
import type { AsJson, ItemAsJson } from "../http/as-json.js";
import type { Declared, Told } from "../http/declared-errors.js";
import type { FailuresOf } from "../http/handler.js";
import type { AnyReply, Reply } from "../http/reply.js";
import type { JsonBodyOf } from "../http/sendable.js";
import type { WithoutBody } from "../http/status.js";
import type { ClientInput } from "./client-input.js";
import type { Inherited, Parsed } from "./definition.js";
import type { Merged } from "./merge.js";
import type { KeysOf } from "./path.js";
import type { Route } from "./route.js";

type Delivered = {
  text: string;
  html: never;
  binary: Uint8Array;
  redirect: unknown;
  empty: undefined;
};

type JsonOutput<Success, Schemas> = Parsed<Schemas, "output", JsonBodyOf<Success>>;

/** A route's success as its client gets it. A stream is an `AsyncIterable` of its items, which no JSON is. The client adds the errors. */
// prettier-ignore
export type ClientOutput<Success, Schemas> =
  Success extends AnyReply & WithoutBody ? undefined
  : Success extends Reply<unknown, "events"> ? AsyncIterable<ItemAsJson<JsonOutput<Success, Schemas>>>
  : Success extends Reply<unknown, infer F extends keyof Delivered> ? Delivered[F]
  : Success extends Response ? unknown
  : AsJson<JsonOutput<Success, Schemas>>;

/** Under a route's `status: 204`, only a reply with a status of its own has a body, and its type does not say if it has. */
type BodilessOutput<Success, Schemas> =
  ClientOutput<Extract<Success, AnyReply | Response>, Schemas> | undefined;

/** The errors that the pipeline adds to a route which takes this input. */
export type BuiltIn<Input> =
  | Told<"InternalError", 500>
  | Told<"TimedOut", 504>
  | ([keyof Input] extends [never] ? never : Told<"MalformedRequest", 400> | Told<"ValidationFailed", 422>)
  | ("body" extends keyof Input ? Told<"PayloadTooLarge", 413> | Told<"UnsupportedMediaType", 415> : never);

/** The route that a definition gives. The conditional makes a hover show `Route`, and not this alias. */
export type RouteOf<From extends Inherited, S, Schemas, Errors, O> = [KeysOf<From["prefix"], S>] extends [
  infer Key extends string,
]
  ? Route<
      Key,
      ClientInput<Key, Schemas>,
      Schemas extends WithoutBody
        ? BodilessOutput<SuccessOf<O>, Schemas>
        : ClientOutput<SuccessOf<O>, Schemas>,
      Declared<Bare<FailuresOf<O> | From["raised"]>, Merged<From["errors"], Errors>>
    >
  : never;
