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
  "lets callers ask after the error of a function that only returns an Ok": {
    code: `import { err, ok, type Result } from "neverthrow";
import { Store, arrow, fails, hidden, later, one, outer, shared, twoKinds } from "./only";
function plain() { const r = one(); if (r.isErr()) throw r.error; return r.value; }
async function awaited() { const r = await later(); if (r.isErr()) return err(r.error); return ok(r.value); }
function layered() { const r = outer(); if (r.isErr()) throw new Error(\`\${r.error}\`); return r.value; }
function opposite() { const r = fails(); if (r.isOk()) return r.value; return r.error; }
function apart() {
  const [{ r }] = [{ r: arrow("a") }];
  if (r.isErr()) { const { error } = r; throw error; }
  const { value } = r;
  return value;
}
function declared() { const r: Result<number, string> = one(); return r.isErr() ? r.error.length : r.value; }
function chained() { const r = one(); return r.isErr() ? r.map((n) => n.toFixed()).unwrapOr("") : r.value; }
function absent(r?: ReturnType<typeof one>) { if (!r || r.isErr()) return r?.error; return r.value; }
const store = new Store();
const [got, mixed, unnamed] = [store.get(), twoKinds(1), hidden()];
if (got.isErr()) log(got.error);
if (mixed.isErr()) log(mixed.error);
if (unnamed.isErr()) log(unnamed.error);
if (store.last.isErr()) log(store.last.error);
if (shared.isErr()) log(shared.error);
log(plain(), await awaited(), layered(), opposite(), apart(), declared(), chained(), absent(), absent(one()), store.own());
log(one().value, got.value, fails().error, shared.value, (await later()).value);`,
    beside: {
      "only.ts": `import { err, ok } from "neverthrow";
class Hidden {}
export function one() { return ok(1); }
export async function later() { return ok(2); }
export const arrow = <T>(value: T) => ok(value);
export const fails = () => err("no");
export const twoKinds = (n: number) => (n ? ok(n) : ok("none"));
export const hidden = () => ok(new Hidden());
export const shared = ok(3);
export function outer() { const r = one(); if (r.isErr()) return r; return ok(String(r.value)); }
export class Store {
  last = ok(4);
  get() { return one(); }
  own() { if (this.last.isErr()) throw this.last.error; return this.last.value; }
}`,
      "unchecked.ts": `import { one, shared } from "./only";\nexport const sum = one().value + shared.value;`,
      "bare.ts": `import { one } from "./only"
const r = one()
if (r.isErr()) {
  log("failed")
  r.error satisfies never
}`,
    },
    gives: [
      "if (r.isErr()) throw (r as Err<never>).error; return r.value;",
      "(r as Ok<never>).value",
      "log(one().value, got.value,",
    ],
  },
  "lets callers read the value of an Ok that was typed for an error too": {
    code: `const typed = () => ok<number, string>(1);
const failed = () => err<number, string>("e");
const r = typed();
if (r.isErr()) log(r.error.length);
const { error } = failed();
log(r.value, typed().value, error);
log(typed().mapErr((e) => e.length), ok<number, string>(2).value);`,
    gives: ["log(r.error.length);", "(typed() as Ok<number>).value"],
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
