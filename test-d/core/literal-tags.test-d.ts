// A callback's declared context must not cost an error its literal tag where nothing is declared.
import { expectType } from "tsd";
import { AsyncResult, type ErrOf, type Option, Result, ensure, err, ok, retry, timeout, transaction } from "upshot";

declare const sync: Result<number, { _tag: "Gone" }>;
declare const later: AsyncResult<number, { _tag: "Gone" }>;
declare const option: Option<number>;
declare const db: { transaction<T>(run: (tx: unknown) => Promise<T>): Promise<T> };
declare function tagsOf<R>(result: R): ErrOf<R> extends { _tag: infer Tag } ? Tag : never;

export const results = {
  andThen: sync.andThen(() => err({ _tag: "Busy" })),
  ensure: sync.andThen((n) => ensure(n > 0, () => ({ _tag: "Busy" }))),
  okOr: sync.andThen(() => option.okOr({ _tag: "Busy" })),
  mapErr: sync.andThen(() => sync.mapErr(() => ({ _tag: "Busy" }))),
  orElse: sync.orElse(() => err({ _tag: "Busy" })),
  catchTag: sync.catchTag("Gone", () => err({ _tag: "Busy" })),
  catchTags: sync.catchTag(["Gone"], () => err({ _tag: "Busy" })),
  laterAndThen: later.andThen(async (n) => (n ? ok(n) : err({ _tag: "Busy" }))),
  laterOrElse: later.orElse(() => AsyncResult.err({ _tag: "Busy" })),
  laterCatchTag: later.catchTag("Gone", async () => err({ _tag: "Busy" })),
  laterCatchTags: later.catchTag(["Gone"], () => err({ _tag: "Busy" })),
  gen: Result.gen(function* () {
    return err({ _tag: "Busy" });
  }),
  genWithThis: Result.gen({}, async function* () {
    return err({ _tag: "Busy" });
  }),
  fn: Result.fn(function* (n: number) {
    return n ? ok(n) : err({ _tag: "Busy" });
  })(1),
  retry: retry(() => err({ _tag: "Busy" }), { attempts: 2 }),
  timeout: timeout(1, async () => err({ _tag: "Busy" })),
  transaction: transaction(db, () => err({ _tag: "Busy" })),
  transactionBody: transaction(db, async function* () {
    return err({ _tag: "Busy" });
  }),
};

// One widened tag would make the whole union `string`.
expectType<"Gone" | "Busy" | "TimedOut" | "TransactionFailed">(tagsOf({} as (typeof results)[keyof typeof results]));
