import { readFile } from "node:fs/promises";
import { expectAssignable, expectError, expectType } from "tsd";
import { AsyncResult, type ErrorClass, Result, defineError, errorFamily, ok, only } from "upshot";

class NoFile extends defineError("NoFile", { from: "ENOENT" }) {}
class Denied extends defineError("Denied", { from: ["EACCES", "EPERM"] }) {}
class BadJson extends defineError("BadJson", { from: SyntaxError, message: ({ cause }) => `bad settings: ${cause.message}` }) {}

const loadSettings = Result.fn(async function* (path: string) {
  const text = yield* Result.tryAsync(readFile(path, "utf8"), only(NoFile, Denied));
  return Result.try((): unknown => JSON.parse(text), only(BadJson));
});
expectType<AsyncResult<unknown, NoFile | Denied | BadJson>>(loadSettings("app.json"));
expectAssignable<AsyncResult<unknown, Denied | BadJson>>(loadSettings("app.json").catchTag("NoFile", () => ok({})));

// The type of `cause`.
class HttpError extends Error {
  readonly status: number = 500;
}
class Refused extends defineError("Refused", { from: HttpError }) {}
class Guarded extends defineError("Guarded", { from: (thrown): thrown is HttpError => thrown instanceof HttpError }) {}
class Tested extends defineError("Tested", { from: (thrown) => String(thrown) === "late" }) {}
declare const refused: Refused;
declare const guarded: Guarded;
expectType<HttpError>(refused.cause);
expectType<HttpError>(guarded.cause);
expectType<unknown>(new Tested().cause);
expectType<unknown>(new NoFile().cause);
expectError(new Refused());
expectError(new Refused({ cause: new Error() }));

// It needs no field but `cause`, and cannot claim a type for that.
class Optional extends defineError("Optional", { from: 11000, message: (f: { key?: string }) => f.key ?? "" }) {}
expectType<string | undefined>(new Optional().key);
expectError(defineError("A", { from: "ENOENT", message: (f: { path: string }) => f.path }));
expectError(defineError("A", { from: "ENOENT", message: (f: { cause: HttpError }) => f.cause.message }));
expectError(defineError("A", { from: SyntaxError, message: (f: { cause: HttpError }) => f.cause.message }));
expectError(defineError("A", { from: [SyntaxError] }));
expectError(defineError("A", { from: async () => true }));
const options = { from: "ENOENT", message: (f: { path: string }) => f.path };
expectError(defineError("A", options));
expectError((): ErrorClass<"A", { cause: HttpError }, unknown> => defineError("A", { from: "ENOENT" }));
expectAssignable<ErrorClass<"A", { cause: HttpError }, unknown>>(defineError("A", { from: HttpError }));

// Any class may be listed.
class DiskError extends errorFamily("DiskError") {}
class Full extends defineError("Full", { family: DiskError, from: "ENOSPC" }) {}
expectAssignable<DiskError>(new Full());
expectType<Result<number, HttpError | DiskError>>(Result.try(() => 1, only(HttpError, DiskError)));
expectType<(text: string) => Result<string, Full>>((text: string) => Result.fromThrowable(decodeURIComponent, only(Full))(text));
expectType<AsyncResult<number, NoFile>>(AsyncResult.fromThrowable(async () => 1, only(NoFile))());
const listed = [NoFile, Denied];
expectType<(thrown: unknown) => NoFile | Denied>(only(...listed));
expectError(only("ENOENT"));

// `only` calls the constructor with `{ cause }`.
class Reshaped extends defineError("Reshaped", { from: "ENOENT" }) {
  constructor(readonly path: string) {
    super();
  }
}
expectError(only(Reshaped));

// A family comes from `errorFamily`, and generic code can pass one on.
expectError(defineError("Gone", { family: HttpError }));
expectError(errorFamily("Gone", { family: Error }));
export const memberOf = <Family>(family: abstract new (...args: never) => Family) => defineError("A", { family });

// It has one signature, so that a wrapper can borrow its type.
const quiet: typeof defineError = (tag, options) => defineError(tag, { stack: false, ...options });
const logged =
  <Args extends unknown[], Returned>(f: (...args: Args) => Returned) =>
  (...args: Args) =>
    f(...args);
expectType<ErrorClass<"A", { id: number }, unknown>>(quiet("A", { message: (f: { id: number }) => `${f.id}` }));
expectType<ErrorClass<"A", { id: number }, unknown>>(logged(defineError)("A", { message: (f: { id: number }) => `${f.id}` }));
export const withFields = <Fields extends object>(message: (f: Fields) => string): ErrorClass<"A", Fields, unknown> => defineError("A", { message });
