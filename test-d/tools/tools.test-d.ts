import { expectType } from "tsd";
import {
  type Aborted,
  AsyncResult,
  type MalformedData,
  type Option,
  type Result,
  type TimedOut,
  type ValidationFailed,
  deserialize,
  findCause,
  retry,
  serialize,
  timeout,
  validate,
  validateAsync,
} from "upshot";
import { assertErr, assertOk, assertSome } from "upshot/testing";
import { z } from "zod";
import { NotFound, StoreError } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;
declare const signal: AbortSignal;

expectType<AsyncResult<number[], NotFound>>(AsyncResult.traverse(["a"], async (item) => (expectType<string>(item), found)));
expectType<AsyncResult<number[], NotFound | Aborted>>(AsyncResult.traverse(["a"], () => found, { signal }));
expectType<AsyncResult<number, NotFound>>(retry(({ attempt }) => found.map(() => attempt), { attempts: 2, when: (e) => e.id > 0 }));
expectType<AsyncResult<number, NotFound | Aborted>>(retry(() => found, { attempts: 2, signal: signal as AbortSignal | undefined }));
expectType<AsyncResult<number, NotFound | TimedOut>>(timeout(1, async () => found));
expectType<Result<number, ValidationFailed>>(validate(z.string().transform(Number), 1));
expectType<AsyncResult<string, ValidationFailed>>(validateAsync(z.string(), 1));
expectType<Option<StoreError>>(findCause(null, StoreError));

expectType<Result<Result<number, NotFound>, MalformedData>>(deserialize(serialize(found), [NotFound, StoreError]));
expectType<Result<Result<unknown, unknown> | Option<unknown> | Error, MalformedData>>(deserialize(JSON.parse("")));
expectType<Result<Result<unknown, unknown> | Option<unknown> | Error, MalformedData>>(deserialize(null as unknown));
// @ts-expect-error wrap it in ok()
serialize({ id: 1 });

expectType<number>(assertOk(found));
expectType<Promise<number>>(assertOk(found.toAsync()));
expectType<NotFound>(assertErr(found));
expectType<StoreError>(assertErr(found, StoreError));
expectType<number>(assertSome(found.ok()));
