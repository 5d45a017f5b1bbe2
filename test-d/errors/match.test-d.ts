import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import { type Context, type Result, defineError, matchError, ok } from "upshot";
import { type AppError, type Gone, NotFound, StoreDown, StoreError, type StoreFull } from "./fixtures.js";

// Classes.
expectType<"NotFound">(new NotFound({ id: 1 })._tag);
expectType<number>(new NotFound({ id: 1, cause: null }).id);
expectAssignable<StoreError>(new StoreDown());
expectAssignable<AppError>(new StoreDown());
expectNotAssignable<StoreError>(new NotFound({ id: 1 }));
expectNotAssignable<StoreError>({} as AppError);
expectNotAssignable<Gone>(new NotFound({ id: 1 }));
class Wrapped extends defineError("Wrapped", { message: (f: { cause: NotFound }) => `${f.cause.id}` }) {}
expectType<NotFound>(new Wrapped({ cause: new NotFound({ id: 1 }) }).cause);
// @ts-expect-error the cause is typed
new Wrapped({ cause: 1 });
// @ts-expect-error a field is missing
new NotFound();
// @ts-expect-error there is no such field
new StoreDown({ id: 1 });
// @ts-expect-error an error goes in as { cause }
new StoreDown(new Error());
// @ts-expect-error fields are read-only
new NotFound({ id: 1 }).id = 2;
// @ts-expect-error a family is abstract
new StoreError();

// matchError.
type Plain = { _tag: "Plain"; why: string };
declare const error: NotFound | Plain | Context<Context<StoreDown> | StoreFull>;
expectType<number | string | null>(
  matchError(error, { NotFound: (e) => e.id, Plain: (e) => e.why, StoreDown: (e) => (expectType<StoreDown>(e), null), AppError: (e) => (expectType<StoreFull>(e), null) }),
);
matchError(error, { StoreError: (e) => expectType<StoreDown | StoreFull>(e), _: (e) => expectType<NotFound | Plain>(e) });
// @ts-expect-error Plain is left out
matchError(error, { NotFound: () => 1, StoreError: () => 1 });
// @ts-expect-error a misspelt key
matchError(error, { NotFund: () => 1, _: () => 1 });
// @ts-expect-error an error with no tag needs a catch-all
matchError("" as string | NotFound, { NotFound: () => 1 });

declare const someStoreError: StoreError;
matchError(someStoreError, { StoreDown: (e) => expectType<StoreError>(e), AppError: () => 1 });
// @ts-expect-error one member does not cover the family
matchError(someStoreError, { StoreDown: () => 1 });

type Recursive = NotFound | Context<Recursive>;
expectType<number>(matchError({} as Recursive, { NotFound: (e) => e.id }));

// catchTag.
declare const result: Result<number, typeof error>;
expectType<Result<number | string, NotFound | Plain>>(result.catchTag("StoreError", (e) => ok(e.message)));
expectType<Result<number, NotFound | Plain | Context<StoreFull>>>(result.catchTag("StoreDown", () => ok(0)));
expectType<Result<number, Context<Context<StoreDown> | StoreFull> | Plain>>(result.catchTag("NotFound", (e) => ok(e.id)));
// @ts-expect-error it cannot fail that way
result.catchTag("Gone", () => ok(0));
