// Random programs in neverthrow 8. Each one traces every effect, so that order and eagerness are part of its answer.
import fc from "fast-check";

export const PRELUDE = `import * as nt from "neverthrow";
export const trace: string[] = [];
export type Now = nt.Result<number, string>;
export type Later = nt.ResultAsync<number, string>;
export function see<T>(label: string, value: T): T {
  trace.push(label + " " + String(value));
  return value;
}
export function risky(n: number): number {
  if (see("risky", n) % 5 === 0) throw new Error("risky " + n);
  return n + 1;
}
export async function slow(n: number): Promise<number> {
  see("slow", n);
  await null;
  if (n % 4 === 0) throw new Error("slow " + n);
  return n + 2;
}
export const eager = (n: number): Promise<number> => slow(risky(n));
export const check = (n: number): Now => (see("check", n) % 3 ? nt.ok(n + 3) : nt.err("third " + n));
export const checkLater = (n: number): Later => nt.okAsync(see("later", n)).andThen(check);
export const describe = (thrown: unknown): string => see("describe", thrown instanceof Error ? thrown.message : "other");
export const sure = (n: number) => nt.ok(see("sure", n));
export const doomed = (n: number) => nt.err(see("doomed", "d" + n));
export const describer = (n: number) => (see("describer", n), describe);
`;

const HEAD = `import { Err, Ok, Result, ResultAsync, err, errAsync, fromAsyncThrowable, fromPromise, fromSafePromise, fromThrowable, ok, okAsync, safeTry } from "neverthrow";
import { type Later, type Now, check, checkLater, describe, describer, doomed, eager, risky, see, slow, sure } from "./prelude.js";
`;

/** In a form, #N stands for a number, #R for a Result and #A for a ResultAsync. The first two have no parts. */
const FORMS = {
  N: [
    "n",
    "#D",
    "see('number', #N)",
    "risky(#N)",
    "#R.unwrapOr(#N)",
    "#R.match((n) => #N, (err) => err.length)",
    "#R.match(risky, (e) => e.length)",
    "(#R instanceof Ok ? #N : #D)",
    "((#R as unknown) instanceof Err ? #D : #N)",
    "#R.orElse(() => ok(#D))._unsafeUnwrap()",
    "sure(#N).value",
    "(() => { const r = sure(#N); if (r.isErr()) throw r.error; return r.value; })()",
    "(() => { const r = doomed(#N); return r.isOk() ? r.value : r.error.length; })()",
  ],
  R: [
    "check(n)",
    "check(#D)",
    "ok<number, string>(#N)",
    "err<number, string>('e' + #N)",
    "new Ok<number, string>(#N)",
    "#R.map((n) => #N)",
    "#R.map<number>(risky)",
    "#R.mapErr((e) => e + #N)",
    "#R.andThen((n) => #R)",
    "#R.andThen<number, string>(check)",
    "#R.orElse(() => #R)",
    "#R.andTee((n) => see('tee', n))",
    "#R.orTee((e) => see('tee', e))",
    "#R.andThrough(check)",
    "#R.andThrough((n) => #R)",
    "#R.andThrough((n) => { see('through', n); return #R; })",
    "fromThrowable(risky, describe)(#N)",
    "fromThrowable(risky, describer(#N))(#N)",
    "Result.fromThrowable(() => #N, describe)()",
    "[#N].map(fromThrowable((n: number) => #N, describe))[0]",
    "fromThrowable(() => #R._unsafeUnwrap())().mapErr(() => 'unwrap')",
    "Result.combine([#R, #R]).map(([a, b]) => a - b)",
    "Result.combineWithAllErrors([#R, #R]).map(([a, b]) => a - b).mapErr((all) => all.join())",
    "safeTry(function* () { const a = yield* #R.safeUnwrap(); return ok(a + (yield* #R)); })",
  ],
  A: [
    "checkLater(n)",
    "checkLater(#D)",
    "okAsync<number, string>(#N)",
    "errAsync<number, string>('e' + #N)",
    "new ResultAsync(Promise.resolve(#R))",
    "fromPromise(slow(#N), describe)",
    "ResultAsync.fromPromise<number, string>(eager(#N), describe)",
    "fromPromise(slow(#N), describer(#N))",
    "fromPromise(Promise.resolve(#R).then((r) => r._unsafeUnwrap()), () => 'unwrap')",
    "fromSafePromise<number, string>(slow(#N))",
    "fromAsyncThrowable(eager, describe)(#N)",
    "ResultAsync.fromThrowable(async (n: number) => slow(#N), describe)(#N)",
    "#R.asyncMap(slow)",
    "#R.asyncMap((n) => eager(#N))",
    "#R.asyncAndThen((n) => #A)",
    "#R.asyncAndThrough((n) => #A)",
    "#A.map((n) => #N)",
    "#A.map(slow)",
    "#A.mapErr(async (e) => e + #N)",
    "#A.andThen((n) => #R)",
    "#A.andThen((n) => #A)",
    "#A.orElse(() => #A)",
    "#A.andTee(async (n) => see('tee', await n))",
    "#A.orTee((e) => see('tee', e))",
    "#A.andThrough(checkLater)",
    "#A.andThrough<string>((n) => #R)",
    "#A.andThrough((n) => (n % 2 ? #R : #A))",
    "fromSafePromise<number, string>(#A.match((n) => #N, (e) => e.length))",
    "fromSafePromise<number, string>(#A.unwrapOr(#N))",
    "ResultAsync.combine([#A, #A]).map(([a, b]) => a - b)",
    "ResultAsync.combineWithAllErrors([#A, #A]).map(([a, b]) => a - b).mapErr((all) => all.join())",
    "safeTry(async function* () { const a = yield* #A.safeUnwrap(); return ok(a + (yield* #A) + (yield* #R)); })",
  ],
};

/** Modules whose default export is a list of functions from a number to a Result or a ResultAsync. */
export function randomModules(count: number, seed: number): string[] {
  const choices = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: count * 2000 }).values();
  const below = (limit: number) => choices.next().value % limit;

  function expression(kind: string, depth: number): string {
    if (kind === "D") return String(below(12));
    const forms = depth ? FORMS[kind] : FORMS[kind].slice(0, 2);
    return forms[below(forms.length)].replace(/#(\w)/g, (_, part) =>
      expression(part, Math.max(depth - 1, 0)),
    );
  }

  return Array.from({ length: count }, () => {
    const programs = Array.from({ length: 10 }, (_, index) =>
      index % 3 ? `(n: number): Later => ${expression("A", 4)}` : `(n: number): Now => ${expression("R", 4)}`,
    );
    return `${HEAD}\nexport default [\n${programs.join(",\n")},\n];\n`;
  });
}

/** Prints the answer and the trace of every program, for several inputs. */
export function runner(count: number): string {
  const numbers = Array.from({ length: count }, (_, index) => index);
  return `import { trace } from "./prelude.js";
${numbers.map((index) => `import module${index} from "./${index}.js";`).join("\n")}

process.on("unhandledRejection", () => {});
for (const [index, program] of [${numbers.map((index) => `...module${index}`)}].entries()) {
  for (const n of [1, 2, 3, 4, 5]) {
    let atOnce, answer;
    try {
      const started = program(n);
      atOnce = trace.splice(0);
      const result = await started;
      answer = result.isOk() ? { ok: result.value } : { err: result.error };
    } catch {
      answer = atOnce ? "rejected" : "threw";
    }
    await new Promise(setImmediate);
    console.log(JSON.stringify({ index, n, answer, atOnce, later: trace.splice(0) }));
  }
}`;
}
