import type { Cases } from "./case.js";

const SHAPE = `type Shape = { kind: "dot" };`;

export const inference: Cases = {
  "writes out a type that neverthrow took from the return type": {
    code: `${SHAPE}
const start = (): Result<number, string> => ok(1);
const chained = (): ResultAsync<Shape, string> => start().asyncAndThen(() => okAsync({ kind: "dot" }));
const mapped = (): ResultAsync<Shape, string> => start().asyncMap(async () => ({ kind: "dot" }));
const made = (): ResultAsync<Shape, string> => new ResultAsync(Promise.resolve(ok({ kind: "dot" })));
const promised = (): ResultAsync<Shape, never> => fromSafePromise(new Promise((resolve) => resolve({ kind: "dot" })));
const untouched = start().asyncAndThen(() => okAsync(2));
log(await chained(), await mapped(), await made(), await promised(), await untouched);`,
    gives: ["start().toAsync().andThen(() => AsyncResult.ok(2))"],
  },
  "lets code ask after the error of a variable that starts as an Ok": {
    code: `const typed: Result<number, string> = ok(1);
const bare = err("e");
const unasked = ok(2);
log(typed.isErr() ? typed.error.length : typed.value, bare.isOk() ? bare.value : bare.error);
log(unasked);`,
    gives: ["ok(1) as Result<number, string>", "unasked = ok(2);"],
  },
  "keeps an error as wide as it was, where another file counts on that": {
    code: `import { err, errAsync } from "neverthrow";
import { load, parse } from "./service";
const mocks: [ReturnType<typeof load>, ReturnType<typeof parse>] = [errAsync("other"), err("other")];
log(await mocks[0], mocks[1], await load(), parse());`,
    beside: {
      "service.ts": `import { fromPromise, fromThrowable } from "neverthrow";
export const load = () => fromPromise(Promise.resolve(1), () => "failed");
export const parse = fromThrowable(() => 1, () => "failed");`,
    },
  },
  "keeps the partial stubs of a test compiling": {
    code: `interface Row { id: number; state: "open" | "shut" }
class Down extends Error {}
interface Store {
  list(page: number): ResultAsync<Row[], Down>;
  find(id: number): ResultAsync<Row | null, Down>;
  save(row: Row): ResultAsync<void, Down>;
  check(row: Row): Result<Row, Down>;
}
const stubs = [
  { list: (_page: number) => okAsync([] as Row[]) } as Store,
  { find: (id: number) => okAsync({ id, state: "open" }) } as Store,
  { save: (_row: Row) => errAsync(new Down()) } as Store,
  { check: (row: Row) => ok(row) } as Store,
];
const whole: Partial<Store> = { list: () => okAsync([]), save: () => okAsync(), find: () => errAsync(new Down()) };
log(stubs.length, await whole.list!(1), await stubs[1]!.find(1));`,
  },
  "takes a query builder for a promise, and keeps both type arguments of an async constructor": {
    code: `class Query<T> implements PromiseLike<T[]> {
  then<A = T[], B = never>(onRows?: ((rows: T[]) => A | PromiseLike<A>) | null, onBug?: ((bug: unknown) => B | PromiseLike<B>) | null) {
    return Promise.resolve<T[]>([]).then(onRows, onBug);
  }
}
const rows: ResultAsync<number[], Error> = fromPromise(new Query<number>(), (thrown) => thrown as Error);
const either = (n: number) => fromPromise(n ? Promise.resolve("a") : Promise.resolve(null), () => new RangeError()).map((text) => text?.length);
const [nothing, failed] = [okAsync<void, Error>(), errAsync<number, string>("no")];
log(await rows, await either(1), await nothing.mapErr((e) => e.message), await failed.map((n) => n.toFixed()).mapErr((e) => e.length));`,
    gives: ["AsyncResult.ok<Error>()", 'AsyncResult.err<string, number>("no")'],
  },
  "wraps a promise that has no type": {
    code: `const client: any = { get: async () => 1 };
log(await fromPromise(client.get(), String), await fromPromise<number, string>(client.get(), String).map((n) => n.toFixed()));`,
  },
};
