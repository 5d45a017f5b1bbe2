import type { Cases } from "./case.js";

const BOTH = `const both = [ok(1), err("e")] as Result<number, string>[];`;
const CHECK = `const check = (n: number): Result<"fine", "small"> => (log("check", n), n > 1 ? ok("fine") : err("small"));`;

export const methods: Cases = {
  "names the arms of match": {
    code: `${BOTH}
for (const r of both) log(r.match((n) => n + 1, String), await r.asyncMap(async (n) => n).match(async (n) => n, (e) => e.length));`,
    gives: ["r.match({ ok: (n) => n + 1, err: String })"],
  },
  "calls an arm that is a method with no this": {
    code: `${BOTH}
const view = { prefix: "#", show(this: { prefix: string } | void, n: number) { return this ? this.prefix + n : "no this"; } };
for (const r of both) log(r.match(view.show, String));`,
    gives: ["r.mapOrElse(String, view.show)"],
  },
  "keeps the layout and comments of a match": {
    code: `ok(1).match(
  // the good case
  (n) => log(n), /* then */
  (e) => log(e), // the bad case
);`,
    gives: [
      "match({\n  // the good case\n  ok: (n) => log(n), /* then */\n  err: (e) => log(e), // the bad case\n});",
    ],
  },
  "unwraps, and throws on the wrong variant": {
    code: `${BOTH}
for (const r of both) {
  try { log(r._unsafeUnwrap({ withStackTrace: true })); } catch { log("threw"); }
  try { log(r["_unsafeUnwrapErr"]()); } catch { log("threw"); }
}
log(both[0]!._unsafeUnwrap.bind(both[0])());`,
    gives: ["r.unwrap()", 'r["unwrapErr"]()'],
  },
  "goes async first, for asyncAndThen and asyncMap": {
    code: `${BOTH}
for (const r of both) {
  let total = 1;
  total += 1;
  const first = r.asyncAndThen((n) => okAsync(n + 1));
  const second = r["asyncMap"](async (n) => { let own = n; own += 2; return own; });
  const returned = () => { return r.asyncMap(async (n) => n + total); };
  log(await first.map((n) => n.toFixed()), await second, await returned());
  try { await r.asyncMap(async () => total++).map(() => { throw 1; }); } catch { log("rejected"); }
}`,
    gives: [
      "r.toAsync().andThen((n) => AsyncResult.ok(n + 1));",
      'r["toAsync"]().map(async (n) => { let',
      "return r.toAsync().map(async (n) => n + total);",
      "await r.toAsync().map(async () => total++)",
    ],
  },
  "runs their callbacks at once where a catch or a changing variable would notice": {
    code: `${BOTH}
for (const r of both) {
  let id = 1;
  const first = r.asyncAndThen((n) => okAsync(n + id));
  const second = r.asyncMap(async () => ++id);
  const third = r.asyncAndThrough(() => (id > 5 ? errAsync("late") : okAsync(0)));
  log(id);
  id = 10;
  log(await first.map((n) => n.toFixed()), await second.map((n) => n.toFixed()), await third);
  try { r.asyncAndThen((): ResultAsync<1, 2> => { throw 1; }); } catch { log("threw at once"); }
}`,
    gives: [").toAsync().flatten();", ".toAsync().map((promise) => promise);"],
  },
  "adds no line to a broken chain": {
    code: `log(await ok(1)
  .asyncAndThen((n) => okAsync(n))
  .andTee(() => {})); // differs`,
    gives: ["ok(1)\n  .toAsync().andThen((n) => AsyncResult.ok(n))\n  .inspect("],
  },
  "follows optional chains": {
    code: `for (const r of [undefined, ok(1)] as (Result<number, string> | undefined)[]) {
  log(r?._unsafeUnwrap(), r?.match(String, String), await r?.asyncAndThen(okAsync).unwrapOr(0), await r?.asyncMap(async (n) => n), r?.match?.(String, String));
}`,
  },
  "keeps the value through a check of any kind": {
    code: `${CHECK}
const later = (n: number) => okAsync(n).andThen(check);
const mixed = (n: number) => (n > 2 ? later(n) : check(n));
for (const n of [1, 2, 3]) {
  log(ok(n).andThrough(check), ok(n).andThrough((m) => check(m + 1)), ok(n).andThrough(() => check(1)), ok(n).andThrough(() => err<1, "cast">("cast")));
  log(await okAsync(n).andThrough(later), await okAsync(n).andThrough(mixed), await okAsync(n).andThrough((m) => (m > 1 ? later(m) : err("one"))));
  const started = ok(n).asyncAndThrough((m) => (log("started"), later(m)));
  log(await started.map((m) => m.toFixed()));
}`,
    gives: [
      "ok(n).andThrough(check), ok(n).andThrough((m) => check(m + 1))",
      "AsyncResult.ok(n).andThrough(mixed)",
      'ok(n).toAsync().andThrough((m) => (log("started"), later(m)))',
    ],
  },
  "keeps the value through a check with a block, a pattern or a maker": {
    code: `${CHECK}
const make = () => check;
log(ok({ n: 2, m: 0 }).andThrough(({ n }) => check(n)).map(({ m }) => m), err(0).andThrough(make()), ok(1).andThrough((n) => check(++n)));
log(await okAsync(2).andThrough((n) => { if (n > 5) return errAsync("small" as const); return check(n); }).map((n) => n.toFixed()));
log(ok(2).andThrough((n: number) => check(n)), ok(2).andThrough((n) => { { const n = 5; return check(n); } }), ok(2).andThrough(function () { return check(3); }));
log(ok({ n: 2, m: 0 }).andThrough((part: { n: number }) => check(part.n)).map(({ m }) => m));`,
    gives: [
      'return AsyncResult.err("small" as const); return check(n); })',
      "andThrough((n: number) => check(n))",
    ],
  },
  "moves the type argument of andThrough to its check": {
    code: `${BOTH}
${CHECK}
type Fault = { kind: "low" | "high" };
for (const r of both) {
  const now: Result<number, string | Fault> = r.andThrough<Fault>(() => err({ kind: "low" }));
  const later: ResultAsync<number, string | Fault> = r.asyncAndThrough<Fault>(() => errAsync({ kind: "low" })).andThrough<Fault>((n) => (n ? okAsync(n) : err({ kind: "high" })));
  log(now, await later, r.andThrough<"small">(check), ok(1).andThrough<Result<0, Fault>>(_ => ok(0)), await ok(1).asyncAndThrough<ResultAsync<0, Fault>>(() => okAsync(0)));
}`,
    gives: ["r.andThrough((): Result<unknown, Fault> =>", "(_): Result<0, Fault> =>", "r.andThrough(check)"],
  },
  "runs an async check at once where that shows, whatever its form": {
    code: `${CHECK}
const later = (n: number) => (log("later"), okAsync(n).andThen(check));
for (let value = 1; value < 3; value++) {
  try {
    const named = ok(value).asyncAndThrough(later);
    const inline = ok({ n: 0, m: 1 }).asyncAndThrough<{ at: 0 }>(({ n }) => later(n + value).mapErr(() => ({ at: 0 })));
    log("started");
    log(await named, await inline.map(({ m }) => m));
    ok(value).asyncAndThrough((): ResultAsync<1, 2> => { throw 1; });
  } catch { log("threw at once"); }
}`,
    gives: ["ok(value).map((value) => later(value).map(() => value)).toAsync().flatten()"],
  },
  "evaluates the maker of a check even for an Err": {
    code: `${CHECK}
log(err(0).andThrough((log("made"), check)), await err(0).asyncAndThrough((log("made"), () => okAsync(1))));`,
  },
  "lists an async check on a Result, which only JavaScript allows": {
    code: `ok(1).andThrough((n) => okAsync(n)); // differs
okAsync(1).andThrough((n) => okAsync(n));`,
    extension: "js",
    isStatic: true,
  },
  "turns a tee into inspect, and lists it": {
    code: `log(ok(1).andTee(log)); // differs
log(await errAsync(2).orTee(async (e) => log(await e))); // differs`,
    gives: ["inspect(log)", "inspectErr(async"],
  },
  "moves type arguments to the callbacks": {
    code: `${BOTH}
type Shape = { kind: "dot" | "line" };
for (const r of both) {
  const shape: Result<Shape, Shape> = r.map<Shape>(_ => ({ kind: "dot" })).mapErr<Shape>(() => ({ kind: "line" }));
  const next: Result<Shape, string> = r.andThen<Shape, string>(() => ok({ kind: "dot" })).orElse<Result<Shape, string>>((e) => err(e));
  const later: ResultAsync<Shape, string> = r.asyncMap<Shape>(async () => ({ kind: "dot" })).map<Shape>(async (s) => s).andThen<Shape, string>((s) => okAsync(s));
  log(shape, next, await later, r.match<Shape>(() => ({ kind: "dot" }), () => ({ kind: "line" })), r.unwrapOr<null>(null));
}`,
    gives: ['map((_): Shape => ({ kind: "dot" }))', "(): Result<Shape, string> =>", "r.unwrapOr(null)"],
  },
  "finds Results behind generics, aliases and unions": {
    code: `type Mine = Readonly<{ r: Result<number, string> | ResultAsync<number, string> }>;
const open = <R extends Result<unknown, unknown>>(r: R) => r.match(String, String);
const each = ({ r }: Mine) => r.match(String, String); // type error
log(open(ok(1)), await each({ r: okAsync(2) }));`,
  },
  "touches nothing else of the same name": {
    code: `const other = { match: (a: number, b: number) => a + b, andTee: () => 1, _unsafeUnwrap: () => 2, okAsync: 3, combine: () => 4 };
function shadowed(okAsync: () => string, Ok = Array) { return [okAsync(), [] instanceof Ok]; }
// okAsync(1)._unsafeUnwrap()
log(other.match(1, 2), other.andTee(), other._unsafeUnwrap(), other.okAsync, other.combine(), shadowed(() => "okAsync"), "a".match(/a/)?.[0], await okAsync(1), ((n: Ok<1, 0>) => n)(new Ok(1)));`,
    gives: [
      "[okAsync(), [] instanceof Ok]",
      "// okAsync(1)._unsafeUnwrap()",
      "other.match(1, 2), other.andTee(), other._unsafeUnwrap(), other.okAsync, other.combine()",
    ],
  },
  "rewrites neverthrow's methods on a Result that has moved already": {
    code: `// @ts-nocheck
import { ok } from "upshot";
export const n = ok(1).asyncMap(async (n: number) => n).match(String, String);`,
    gives: [".match({ ok: String, err: String })"],
    isStatic: true,
  },
  "lists what it cannot be sure of": {
    code: `declare const unknown: any, arms: [() => 1, () => 2];
unknown._unsafeUnwrap(); // differs
unknown.match(String, String); // left
unknown.match(/a/);
unknown.asyncAndThen(String); // left
ok(1).match(...arms); // left
export const { andTee } = ok(1); // left
export const fake = { isOk: () => true, value: 1 } as any; // left`,
    gives: ["unknown.unwrap()", "unknown.match(String, String)"],
    isStatic: true,
  },
  "lists where a Result's shape shows": {
    code: `declare const res: { json(body: unknown): void }, expect: any;
JSON.stringify(ok(1)); // differs
JSON.stringify(ok(1).value);
res.json({ items: [err(1)] }); // differs
export const copy = { ...ok(1) }; // differs
Object.keys(ok(1)); // differs
log(okAsync(1) instanceof Promise); // differs
expect(ok(1)).toEqual({ value: 1 }); // differs
expect(ok(1)).toEqual(ok(1));
expect(ok(1)).toMatchSnapshot(); // differs
expect(() => err(1)._unsafeUnwrap()).toThrow("Called"); // differs
try { err(1)._unsafeUnwrap(); }
catch (thrown) { log(thrown); } // differs`,
    isStatic: true,
  },
  "lists a type error that it brings, and not one that was there": {
    code: `// @ts-expect-error
export const old: string = ok(1);
export type Both = Result<1, 2>["asyncMap"]; // type error`,
    isStatic: true,
  },
};
