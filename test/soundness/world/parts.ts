// What the generated programs are made of. Every type here is true, and every branch is taken through `flip`.
import {
  AsyncResult,
  type Option,
  Result,
  defineError,
  err,
  errorFamily,
  none,
  ok,
  some,
  validate,
  validateAsync,
} from "upshot";

/** The branches that this run is to take, and then those that it has taken. */
export const path = { flips: [] as boolean[], taken: 0 };

export function flip(): boolean {
  return (path.flips[path.taken++] ??= false);
}

export class Declined extends defineError("Declined", { message: (f: { code: number }) => `${f.code}` }) {}
export class BadIban extends defineError("BadIban", { message: (f: { iban: string }) => f.iban }) {}
export class AppError extends errorFamily("AppError") {}
export class StoreError extends errorFamily("StoreError", { family: AppError }) {}
export class StoreDown extends defineError("StoreDown", {
  family: StoreError,
  message: (f: { host: string }) => f.host,
}) {}
export class StoreFull extends defineError("StoreFull", { family: StoreError }) {}
export class Locked extends defineError("Locked", { family: AppError }) {}

export class Coded extends Error {
  constructor(readonly _tag: "gone" | "late" | "lost") {
    super(_tag);
  }
}
export enum Code {
  Hot = "hot",
  Cold = "cold",
}
export class Enumerated extends Error {
  constructor(readonly _tag: Code) {
    super(_tag);
  }
}
export class Untagged extends Error {
  readonly errno = 2;
}
export const CLASSES = [Declined, BadIban, StoreDown, StoreFull, Locked, Coded];
export type Busy = { _tag: "Busy"; seconds: number };
export type Numbered = { _tag: `E${number}`; body: string };
export type Weather = { _tag: "wet" | "dry"; days: number };

export const declined = (): Declined => new Declined({ code: 51 });
export const badIban = (): BadIban => new BadIban({ iban: "XX" });
export const storeDown = (): StoreDown => new StoreDown({ host: "db" });
export const storeFull = (): StoreFull => new StoreFull();
export const locked = (): Locked => new Locked();
export const storeError = (): StoreError => (flip() ? storeDown() : storeFull());
export const appError = (): AppError => (flip() ? storeError() : locked());
export const coded = (): Coded => new Coded(flip() ? "gone" : flip() ? "late" : "lost");
export const enumerated = (): Enumerated => new Enumerated(flip() ? Code.Hot : Code.Cold);
export const untagged = (): Untagged => new Untagged();
export const busy = (): Busy => ({ _tag: "Busy", seconds: 3 });
export const numbered = (): Numbered => ({ _tag: flip() ? "E404" : flip() ? "E500" : "E418", body: "" });
export const weather = (): Weather => ({ _tag: flip() ? "wet" : "dry", days: 2 });

export function either<T, E>(value: T, error: () => E): Result<T, E> {
  return flip() ? ok(value) : err(error());
}

export const byCard = (_?: unknown): Result<string, Declined> => either("paid", declined);
export const byBank = (_?: unknown): Result<number, BadIban> => either(7, badIban);
export const byCash = (_?: unknown): Result<string, Busy> => either("change", busy);
export const byStore = (_?: unknown): Result<boolean, StoreDown | StoreFull | Locked> =>
  either(true, () => (flip() ? locked() : flip() ? storeDown() : storeFull()));
export const byCode = (_?: unknown): Result<string, Coded> => either("on time", coded);
export const byGuess = (_?: unknown) => (flip() ? ok(1) : flip() ? err(weather()) : err("odd"));
export const byWire = (_?: unknown): AsyncResult<number, Enumerated> => either(8, enumerated).toAsync();
export const byPost = async (_?: unknown): Promise<Result<string, StoreDown>> => either("sent", storeDown);

export const findName = (_?: unknown): Option<string> => (flip() ? some("ann") : none);
export const findAge = (_?: unknown): Option<number> => (flip() ? some(41) : none);

export const sometimes = <F>(f: F): F | undefined => (flip() ? f : undefined);
export const untyped = (value: unknown) => value as ReturnType<typeof JSON.parse>;
export const same = <T>(value: T): T => value;
export const boxed = <T>(value: T): Result<[T], Busy> => either<[T], Busy>([value], busy);
export const boxedLater = <T>(value: T): AsyncResult<[T], Busy> => boxed(value).toAsync();
export const boxedIfAny = <T>(value: T): Option<[T]> => (flip() ? some<[T]>([value]) : none);
export const success = <T, E = never>(value: T): Result<T, E> => ok(value);

/** No program has a symbol, so of each of these functions it is the first signature that runs. */
export function overloaded(value?: unknown): Result<string, Declined>;
export function overloaded(value: symbol, strict?: boolean): Result<number, BadIban>;
export function overloaded(value?: unknown): unknown {
  return typeof value === "symbol" ? byBank() : byCard();
}
export function overloadedFind(value?: unknown): Option<string>;
export function overloadedFind(value: symbol, strict?: boolean): Option<number>;
export function overloadedFind(value?: unknown): unknown {
  return typeof value === "symbol" ? findAge() : findName();
}
export function overloadedPlain(value?: unknown): string;
export function overloadedPlain(value: symbol, strict?: boolean): number;
export function overloadedPlain(value?: unknown): unknown {
  return typeof value === "symbol" ? 1 : "text";
}

export function risky(_?: unknown): number {
  if (flip()) throw new RangeError("too far");
  return 3;
}
export const riskyLater = async (_?: unknown): Promise<number> => risky();

export const signal = (): AbortSignal => (flip() ? AbortSignal.abort() : new AbortController().signal);

export const db = {
  async transaction<T>(run: (tx: { id: number }) => Promise<T>): Promise<T> {
    risky();
    return run({ id: 1 });
  },
};

const schema = {
  "~standard": {
    version: 1 as const,
    vendor: "parts",
    validate: (_: unknown) => (flip() ? { value: 4 } : { issues: [{ message: "no" }] }),
    types: undefined as { input: unknown; output: number } | undefined,
  },
};
export const validated = () => validate(schema, 1);
export const validatedLater = () => validateAsync(schema, 1);

/** A user's own wrappers, whose types are inferred while they are generic. */
export const allOf = <R extends Record<string, Result<unknown, unknown>>>(results: R) => Result.all(results);
export const allIn = <L extends Iterable<Result<unknown, unknown>>>(results: L) => Result.all(results);
export const thenDo = <T, E, Next extends Result<unknown, unknown>>(
  result: Result<T, E>,
  f: (value: T) => Next,
) => result.andThen(f);
export const whenDone = <R extends Result<unknown, unknown>>(result: R) =>
  AsyncResult.from(Promise.resolve(result));

/** Of what `toPlain` returns, the parts whose types come from the error map. */
export const told = <Problem extends { code: string; status: number }>(
  plain: { ok: true } | { ok: false; error: Problem },
): 0 | `${Told<Problem>}` =>
  plain.ok ? 0 : (`${plain.error.status} ${plain.error.code}` as `${Told<Problem>}`);

type Told<Problem> = Problem extends { code: infer Code extends string; status: infer Status extends number }
  ? `${Status} ${Code}`
  : never;
