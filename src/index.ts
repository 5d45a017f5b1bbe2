export { ensure } from "./core/ensure.js";
export type { ErrOf, OkOf } from "./core/contents.js";
export type { ResultLike } from "./core/result.js";
export { AsyncResult, Option, Result } from "./core/namespaces.js";
export { type None, type Some, none, some } from "./core/option.js";
export type { EarlyExit } from "./core/early-exit.js";
export { type Err, type Ok, err, ok } from "./core/result.js";
export { Thrown } from "./core/try.js";

export { Aborted } from "./errors/aborted.js";
export { causes, rootCause } from "./errors/chain.js";
export { Context, MissingValue } from "./errors/context.js";
export { type FamilyClass, type FamilyMember, defineError, errorFamily } from "./errors/define.js";
export { toLog } from "./errors/log.js";
export { matchError } from "./errors/match.js";
export { only } from "./errors/only.js";
export { Panic, panic, unreachable } from "./errors/panic.js";
export { type ReportOptions, report } from "./errors/report.js";
export type { ErrorClass, TaggedError } from "./errors/tagged.js";

export { findCause } from "./core/find-cause.js";
export { MalformedData, deserialize } from "./serialize/deserialize.js";
export { type RetryOptions, retry } from "./async/retry.js";
export { serialize } from "./serialize/serialize.js";
export { TimedOut, timeout } from "./async/timeout.js";
export { TransactionFailed, transaction } from "./async/transaction.js";
export { type Issue, ValidationFailed } from "./errors/validation-failed.js";
export { validate, validateAsync } from "./schema/validate.js";
export type { Serializable, Serialized } from "./serialize/wire.js";

// The declarations of a user's generic wrappers name these.
export type { SomeOf } from "./core/contents.js";
export type { FailureOf, SuccessOf } from "./core/outcome.js";
export type { AbortedBy } from "./errors/aborted.js";
export type { ErrorWithTag, ErrorWithoutTag, ErrorWithoutTags, MatchedError } from "./errors/tags.js";
export type { SchemaInput, SchemaOutput } from "./schema/standard.js";
