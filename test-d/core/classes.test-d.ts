// Notes, `this`, and the wrappers of code that throws.
import { expectType } from "tsd";
import { AsyncResult, type Context, Option, Result, type Thrown, type TransactionFailed, defineError, ensure, errorFamily, ok, some, transaction } from "upshot";

class StoreError extends errorFamily("StoreError") {}
class StoreDown extends defineError("StoreDown", { family: StoreError }) {}
class NoSuchOrder extends defineError("NoSuchOrder", { message: (f: { id: number }) => `no ${f.id}` }) {}
class AlreadySent extends defineError("AlreadySent", { message: (f: { id: number }) => `sent ${f.id}` }) {}
interface Order {
  id: number;
  state: "open" | "sent" | "cancelled";
}
interface OrderStore {
  find(id: number): AsyncResult<Option<Order>, StoreError>;
  transaction<T>(run: (tx: OrderStore) => Promise<T>): Promise<T>;
}
interface OrderService {
  cancel(id: number): AsyncResult<Order, NoSuchOrder | AlreadySent | StoreError>;
}

export class Orders implements OrderService {
  constructor(private readonly store: OrderStore) {}

  cancel(id: number): AsyncResult<Order, NoSuchOrder | AlreadySent | StoreError> {
    return Result.gen(this, async function* () {
      const found = yield* this.store.find(id).note(`cancelling order ${id}`);
      const order = yield* found.okOrElse(() => new NoSuchOrder({ id }));
      yield* ensure(order.state !== "sent", () => new AlreadySent({ id }));
      return ok({ ...order, state: "cancelled" });
    });
  }

  open(id: number): AsyncResult<Order, StoreError | TransactionFailed> {
    return transaction(this.store, async function* (tx) {
      yield* tx.find(id);
      return ok({ id, state: "open" });
    });
  }

  inferred() {
    return Option.gen(this, function* () {
      return some(this.store);
    });
  }
}
declare const orders: Orders;
expectType<Option<OrderStore>>(orders.inferred());

// @ts-expect-error it declares a `this`, and is given none
Result.gen(function* (this: Orders) {
  return ok(this);
});
// @ts-expect-error likewise
Option.gen(function* (this: Orders) {
  return some(this);
});
// @ts-expect-error another `this`
Result.gen(new Date(), function* (this: Orders) {
  return ok(this);
});

type Failure = NoSuchOrder | AlreadySent | StoreDown;
declare const now: Result<number, Failure>;
declare const later: AsyncResult<number, Failure>;
expectType<Result<number, Failure>>(now.note("a"));
expectType<AsyncResult<number, Failure>>(later.note(() => "a"));
export const noted = <T, E extends Error>(r: AsyncResult<T, E>): AsyncResult<T, E> => r.note("a");
ok(1).note("a");
// @ts-expect-error a string cannot hold a note
(now as Result<number, Failure | "odd">).note("a");
// @ts-expect-error nor can what may be anything
(later as AsyncResult<number, unknown>).note("a");

const listed = now.catchTag(["NoSuchOrder", "StoreError"], (error) => (expectType<NoSuchOrder | StoreDown>(error), ok("a")));
expectType<Result<number | string, AlreadySent>>(listed);
const underContext = later.context("a").catchTag(["NoSuchOrder", "AlreadySent"], async ({ id }) => ok(id));
expectType<AsyncResult<number, Context<StoreDown>>>(underContext);
declare const someTags: "NoSuchOrder"[];
const unsure = now.catchTag(someTags, () => ok(0));
expectType<Result<number, Failure>>(unsure);
// @ts-expect-error a misspelt tag
now.catchTag(["NoSuchOrder", "AlredySent"], () => ok(0));

declare const query: PromiseLike<number[]>;
const [tried, mapped, safe] = [Result.tryAsync(query), Result.tryAsync(query, async () => "down" as const), AsyncResult.fromSafePromise(query)];
expectType<AsyncResult<number[], Thrown>>(tried);
expectType<AsyncResult<number[], "down">>(mapped);
expectType<AsyncResult<number[], never>>(safe);
// @ts-expect-error neither a function nor a promise
Result.tryAsync(1);

const parse = Result.fromThrowable(
  (text: string, radix?: number) => parseInt(text, radix),
  () => "bad",
);
const first = Result.fromThrowable(<T>(items: readonly T[]) => items[0]!);
const sum = Result.fromThrowable(function (this: { n: number }, ...more: readonly number[]) {
  return this.n + more.length;
});
const load = AsyncResult.fromThrowable(
  async <T>(value: T) => [value],
  () => ({ _tag: "Down" }),
);
const [parsed, picked, summed, loaded] = [parse("1"), first([new Date()]), sum.call({ n: 1 }, 2), load(1)];
expectType<Result<number, "bad">>(parsed);
expectType<Result<Date, Thrown>>(picked);
expectType<Result<number, Thrown>>(summed);
expectType<AsyncResult<number[], { _tag: "Down" }>>(loaded);
export const wrap = <Args extends unknown[], T>(f: (...args: Args) => T): ((...args: Args) => Result<T, Thrown>) => Result.fromThrowable(f);
Result.fromThrowable(JSON.parse)("1");
const { fromThrowable } = Result;
fromThrowable(() => 1);
// @ts-expect-error it needs its `this`
sum(1);
// @ts-expect-error it returns a promise
Result.fromThrowable(async () => 1);

declare const store: OrderStore;
export const plainWork = (): AsyncResult<Order, TransactionFailed> => transaction(store, async () => ok({ id: 1, state: "open" }));
