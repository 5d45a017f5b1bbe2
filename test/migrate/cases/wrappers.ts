import type { Cases } from "./case.js";

const LOAD = `const load = async (id: number) => { log("load", id); if (id < 0) throw new Error("none"); return id; };`;
const PARSE = `function parse(text: string) { log("parse", text); if (!text) throw new Error("empty"); return text.length; }`;

export const wrappers: Cases = {
  "turns fromPromise into tryAsync, which starts as early": {
    code: `${LOAD}
const started = ResultAsync.fromPromise(load(1), () => "failed");
log("after");
log(await started, await fromPromise<number, string>(load(-1), String), await fromPromise(Promise.resolve(1), String));
log(await fromPromise((async () => 5)(), String));`,
    gives: [
      'Result.tryAsync(load(1), () => "failed")',
      "Result.tryAsync<number, string>(load(-1), String)",
      "Result.tryAsync((async () => 5)(), String)",
    ],
  },
  "keeps a throw while the promise is made a throw": {
    code: `${LOAD}
function checked(id: number) { if (id < 0) throw new Error("early"); return load(id); }
const run = (task: () => Promise<number>) => fromPromise(task(), () => "failed");
for (const attempt of [() => fromPromise(checked(-1), String), () => fromPromise(load(JSON.parse("{")), String), () => run(() => checked(-1))]) {
  try { log(await attempt()); } catch { log("threw"); }
}
log(await fromPromise(checked(2), String).map((n) => n.toFixed()), await fromPromise<number, "e">(checked(0), () => "e"));`,
    gives: ["Result.tryAsync(checked(-1), String)"],
  },
  "leaves await, narrowing and the order of arguments where they were": {
    code: `${LOAD}
const mapper = (name: string) => (log("mapper"), () => name);
const holder: { id?: number } = { id: 1 };
let id: number | undefined;
if (holder.id) log(await fromPromise(load(holder.id), String));
id = 2;
log(await fromPromise(load(id), String), await fromPromise(load(await load(3)), String), await fromPromise(load(-1), mapper("m")));
id = undefined;`,
  },
  "lists a mapper that returns a promise, and a sync wrapper round an async function": {
    code: `fromPromise(Promise.reject(1), async () => "late"); // differs
fromAsyncThrowable(async () => 1, async () => "late"); // differs
fromThrowable(async () => 1); // left`,
    isStatic: true,
  },
  "keeps an unwrap that is written inside a wrapper an Err, and lists it": {
    code: `log(await fromPromise(Promise.resolve(err(1)).then((r) => r._unsafeUnwrap()), () => "caught")); // differs
log(await ResultAsync.fromThrowable(async () => err(1)._unsafeUnwrap(), () => "caught")()); // differs
log(Result.fromThrowable(() => { return [err(1)].map((r) => r._unsafeUnwrap()); }, () => "caught")()); // differs
log(await fromSafePromise(Promise.resolve(ok(2)).then((r) => r._unsafeUnwrap())));`,
    gives: ['.then((r) => r.orThrow()), () => "caught")', ".then((r) => r.unwrap())));"],
  },
  "lists a wrapper that can reach any other unwrap": {
    code: `const inner = async () => err("e")._unsafeUnwrap();
const promise = inner();
fromPromise(promise, () => "caught"); // differs
fromAsyncThrowable(inner, () => "caught"); // differs
fromThrowable(() => ok(1)._unsafeUnwrapErr(), () => "caught"); // differs`,
    isStatic: true,
  },
  "keeps a wrapper of the project's own generic": {
    code: `const attempt = <T>(fn: () => T): Result<T, string> => fromThrowable(fn, () => "caught")();
const settle = <T>(promise: Promise<T>): ResultAsync<T, string> => fromPromise(promise, () => "caught");
const safely = <Args extends readonly unknown[], T, E>(fn: (...args: Args) => Promise<T>, mapErr: (thrown: unknown) => E):
  ((...args: Args) => ResultAsync<T, E>) => fromAsyncThrowable(fn, mapErr);
const fail = () => JSON.parse("{");
log(attempt(fail), await settle(Promise.resolve().then(fail)), await safely(async (n: number) => n, String)(1));`,
  },
  "keeps what was thrown as the error when a mapper may be missing": {
    code: `${PARSE}
const safe = <E>(mapErr?: (thrown: unknown) => E): Result<number, E> => fromThrowable(parse, mapErr)("");
log(safe(), safe(() => "mapped"), fromThrowable(parse, undefined)(""));`,
    gives: ["mapErr ?? ((error) => error as E)", "(parse, (error) => error)"],
  },
  "lists a fromThrowable that is passed around, since it may get no mapper": {
    code: `const wrap = fromThrowable; // differs
log(wrap(() => 1, String)());`,
    gives: ["const wrap = Result.fromThrowable;"],
  },
  "keeps a rejection of a safe promise a rejection": {
    code: `${LOAD}
log(await fromSafePromise(load(1)).map((n) => n.toFixed()), await ResultAsync.fromSafePromise<number, string>(load(2)).mapErr((e) => e.length));
try { await fromSafePromise(load(-1)); } catch (bug) { log(bug); }
log(await Promise.all([load(3)].map(fromSafePromise)));`,
    gives: ["AsyncResult.fromSafePromise(load(1))"],
  },
  "keeps fromThrowable reusable and lazy": {
    code: `${PARSE}
const safe = Result.fromThrowable(parse, () => "bad");
const json = fromThrowable(JSON.parse);
const inline = fromThrowable((text: string, more?: number): number => parse(text) + (more ?? 0), String);
const none = fromThrowable(() => parse(""));
log("made");
log(safe("a"), safe(""), json("1"), json("{").mapErr((e) => e instanceof SyntaxError), inline("ab", 1), inline(""), none());`,
    gives: [
      'Result.fromThrowable(parse, () => "bad")',
      "Result.fromThrowable(JSON.parse, (error) => error)",
      "Result.fromThrowable((text: string, more?: number): number => parse(text) + (more ?? 0), String)",
    ],
  },
  "calls a fromThrowable that is used once in place": {
    code: `${PARSE}
log(fromThrowable(() => parse(""), String)(), fromThrowable(parse)("ab"), fromThrowable((s: string) => parse(s), String)(""));
try { fromThrowable(parse)(String(parse(""))); } catch { log("threw"); }`,
    gives: ['Result.try(() => parse(""), String)', 'Result.fromThrowable(parse, (error) => error)("ab")'],
  },
  "reads the wrapped function once, and calls it with no this": {
    code: `${PARSE}
const make = () => (log("make"), parse);
let current = parse;
const counter = { count: 1, read() { return this.count; } };
const [made, early, unbound] = [fromThrowable(make()), fromThrowable(current), fromThrowable(counter.read, () => "no this")];
current = () => -1;
const fallback = fromThrowable((n: number = parse("")) => n, String);
log(made("a"), made("b"), early("abc"), unbound(), fallback());`,
    gives: ["Result.fromThrowable(make(), "],
  },
  "keeps the error type that a fromThrowable was given": {
    code: `${PARSE}
const typed: (text: string) => Result<number, Error> = fromThrowable(parse);
const explicit = fromThrowable<typeof parse, Error>(parse);
const mapped = fromThrowable<typeof parse, "a" | "b">(parse, () => "a");
log(typed(""), explicit("").mapErr((e) => e.message), mapped("").mapErr((e) => e === "b"));`,
  },
  "rewrites the async fromThrowable under both its names": {
    code: `${LOAD}
const safe = ResultAsync.fromThrowable(load, String);
const inline = fromAsyncThrowable(async (id: number) => { return load(id); });
const early = fromAsyncThrowable([(): Promise<1> => { throw 1; }][0]!, () => 2);
log(await safe(1), await safe(-1), await inline(-2), await early(), await fromAsyncThrowable(load)(3));`,
    gives: ["AsyncResult.fromThrowable(async (id: number) => { return load(id); }, (error) => error)"],
  },
  "rewrites safeTry, with and without safeUnwrap": {
    code: `const half = (n: number): Result<number, "odd"> => (n % 2 ? err("odd") : ok(n / 2));
for (const n of [4, 2, 1]) {
  log(safeTry(function* () { const a = yield* half(n).safeUnwrap(); return ok(yield* half(a)); }));
  log(await safeTry(async function* () {
    const a = yield* okAsync(n).andThen(half).safeUnwrap();
    const b = yield* (await Promise.resolve(half(a))).safeUnwrap();
    return ok(yield* okAsync(b));
  }).map((b) => b + 1));
}`,
    gives: ["Result.gen(function* () { const a = yield* half(n); return"],
  },
  "keeps the types of a safeTry body, and a bare yield": {
    code: `function* body(): Generator<Err<never, string>, Result<number, string>> { return ok(yield* ok(1).safeUnwrap()); }
log(safeTry(body), safeTry<{ kind: "a" }, string>(function* () { yield err("stop"); return ok({ kind: "a" }); }));`,
    gives: ["Generator<EarlyExit<Err<string>>, Result<number, string>>", 'yield* err("stop")'],
  },
  "lists the cleanup that neverthrow skipped": {
    code: `safeTry(function* () {
  using _file = { [Symbol.dispose]() {} }; // differs
  try { return ok(yield* err("e")); }
  finally { log("closed"); } // differs
});`,
    isStatic: true,
  },
};
