// A callback that is one of several functions has the types of them all.
import { expectType } from "tsd";
import { AsyncResult, type Ok, type Option, Result, type TimedOut, err, matchError, ok, retry, timeout, transaction } from "upshot";

type Declined = { _tag: "Declined" };
type BadIban = { _tag: "BadIban"; iban: string };
type Gone = { _tag: "Gone" };
declare const byCard: (subject: unknown) => Result<string, Declined>;
declare const byBank: (subject: unknown) => Result<number, BadIban>;
declare const byWire: (subject: unknown) => AsyncResult<number, BadIban>;
declare const hook: typeof byCard | undefined;
declare const isCard: boolean;
declare const now: Result<boolean, Gone>;
declare const later: AsyncResult<boolean, Gone>;
declare const db: { transaction<T>(run: (tx: object) => Promise<T>): Promise<T> };

expectType<Result<string | number, Declined | BadIban>>(ok(5).andThen(isCard ? byCard : byBank));
expectType<Result<string | number, Gone | Declined | BadIban>>(now.andThen({ byCard, byBank }[isCard ? "byCard" : "byBank"]));
expectType<Result<boolean | string | number, Declined | BadIban>>(now.orElse(hook ?? byBank));
expectType<Result<boolean | string | number, Declined | BadIban>>(now.catchTag("Gone", hook ?? byBank));
expectType<AsyncResult<boolean | string | number, Declined | BadIban>>(later.catchTag(["Gone"], hook ?? byWire));
expectType<AsyncResult<string | number, Gone | Declined | BadIban>>(later.andThen(hook ?? byWire));
expectType<Result<boolean, Gone | "no">>(now.andThen(isCard ? (paid) => ok(paid) : () => err("no")));
expectType<AsyncResult<string | number, Declined | BadIban>>(retry(hook ?? byWire, { attempts: 2, when: (error) => error._tag === "BadIban" }));
expectType<AsyncResult<string | number, Declined | BadIban | TimedOut>>(timeout(1, hook ?? byWire));
expectType<AsyncResult<string | number, Declined | BadIban>>(transaction(db, hook ?? byWire).catchTag("TransactionFailed", () => ok(0)));

declare const findName: () => Option<string>;
declare const findAge: () => Option<number>;
expectType<Option<string | number>>(findAge().andThen(isCard ? findName : findAge));
expectType<Option<string | number>>(findName().orElse(isCard ? findName : findAge));

// Of an overloaded function, it is the signature that takes the argument.
declare function pay(isCard: boolean): Result<string, Declined>;
declare function pay(iban: string): Result<number, BadIban>;
expectType<Result<string, Gone | Declined>>(now.andThen(pay));
expectType<Result<number, BadIban>>(ok("DE02").andThen(pay));
declare function explain(error: Gone): string;
declare function explain(error: BadIban): number;
expectType<string>(matchError(now.unwrapErr(), { Gone: explain }));

export const explained = <F extends (error: Gone) => string>(f: F): string => matchError(now.unwrapErr(), { Gone: f });

// A generic function keeps its types, even where its parameter has a field that the value lacks.
interface Page {
  rows: number[];
}
declare const page: Ok<Page>;
declare function rowsOf<Row>(page: { rows: Row[]; next?: string }): Result<Row[], Gone>;
expectType<Result<number[], Gone>>(page.andThen(rowsOf));

export const generic = <A extends Result<1, 2>, B extends Result<3, 4>>(a: () => A, b: () => B): Result<1 | 3, Gone | 2 | 4> => now.andThen(isCard ? a : b);

// @ts-expect-error one of the two does not return a Result
now.andThen(isCard ? byCard : () => 1);
// @ts-expect-error one of the two is async
now.andThen(isCard ? byCard : byWire);
// @ts-expect-error the type arguments are not this function's
now.andThen<typeof now, Result<string, Declined>>(byBank);
// @ts-expect-error nor are these
later.orElse<typeof later, never>(byBank);
// @ts-expect-error nor is this a function that returns a Result
now.andThen<typeof now, () => number>(byBank);
// @ts-expect-error nor are these
transaction<object, Result<string, Declined>>(db, byBank);
expectType<Result<number, Gone | BadIban>>(now.andThen<typeof now, Result<number, BadIban>>(byBank));

// The words for a compile error add nothing to a parameter's type.
export const settles = async (result: Parameters<typeof AsyncResult.from>[0]) => (await result).isOk();
export const runs = (body: Parameters<typeof Result.gen>[0]) => Result.gen(body);
