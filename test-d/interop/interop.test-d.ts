import type { Either } from "fp-ts/lib/Either.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import * as neverthrow from "neverthrow";
import { P, match } from "ts-pattern";
import { expectType } from "tsd";
import type { AsyncResult, Context, Option, Result } from "upshot";
import { fromEither, fromTaskEither, toEither, toTaskEither } from "upshot/fp-ts";
import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";
import { Err, None, Ok, Some, tagged } from "upshot/ts-pattern";
import type { NotFound, StoreDown, StoreFull } from "../errors/fixtures.js";

declare const found: Result<number, NotFound>;

expectType<neverthrow.Result<number, NotFound>>(toNeverthrow(found));
expectType<neverthrow.ResultAsync<number, NotFound>>(toNeverthrow(found.toAsync()));
expectType<Result<number, NotFound>>(fromNeverthrow(toNeverthrow(found)));
expectType<AsyncResult<number, never>>(fromNeverthrow(neverthrow.okAsync(1 as number)));
expectType<Either<NotFound, number>>(toEither(found));
expectType<Result<number, NotFound>>(fromEither(toEither(found)));
expectType<TaskEither<NotFound, number>>(toTaskEither(() => found.toAsync()));
expectType<AsyncResult<number, NotFound>>(fromTaskEither(toTaskEither(found)));

declare const result: Result<Option<number>, NotFound | StoreDown | StoreFull>;
match(result)
  .with(Ok(Some(P.select())), (n) => expectType<number>(n))
  .with(Ok(None), () => 0)
  .with(Err(P.select(tagged("NotFound"))), (e) => expectType<NotFound>(e))
  .with(Err(tagged("StoreError")), ({ error }) => expectType<StoreDown | StoreFull>(error))
  .exhaustive();

match(result)
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreDown")), () => 1)
  // @ts-expect-error StoreFull is left out
  .exhaustive();

declare const wrapped: Result<number, NotFound | Context<StoreDown | NotFound | StoreFull>>;
match(wrapped)
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreError")), () => 1)
  .exhaustive();

match(wrapped)
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreDown")), () => 1)
  // @ts-expect-error StoreFull is left out, under its context
  .exhaustive();

match(found)
  // @ts-expect-error the value is a number
  .with(Ok("text"), () => 0);

const twice = match(result.context("a").context("b"))
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1);
twice.with(Err(tagged("StoreError")), () => 1).exhaustive();
// @ts-expect-error the store's errors are left out
twice.exhaustive();

declare const nested: Result<number, NotFound | Context<StoreDown | NotFound | Context<StoreFull>>>;
match(nested)
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreError")), () => 1)
  .exhaustive();
match(result.context("a"))
  .with(Ok(), () => 0)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreError")), () => 1)
  .exhaustive();
match(wrapped.context("a"))
  .with(Ok(), () => 0)
  .with(Err(tagged("StoreDown")), () => 1)
  .with(Err(tagged("NotFound")), () => 1)
  .with(Err(tagged("StoreFull")), () => 1)
  .exhaustive();
