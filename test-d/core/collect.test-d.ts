import { expectType } from "tsd";
import { AsyncResult, type ErrOf, type OkOf, Option, Result, ok } from "upshot";

declare const name: Result<string, "no name">;
declare const number: Result<number, "bad number">;
declare const iban: Result<string, "bad IBAN">;
declare const isCard: boolean;

// A union of records has the errors of them all.
const form = { name, ...(isCard ? { number } : { iban }) };
type Form = { name: string; number: number } | { name: string; iban: string };
type Fault = "no name" | "bad number" | "bad IBAN";
expectType<Result<Form, Fault>>(Result.all(form));
expectType<Result<Form, Fault[]>>(Result.accumulate(form));
expectType<AsyncResult<Form, Fault>>(AsyncResult.all(form));
expectType<AsyncResult<Form, Fault[]>>(AsyncResult.accumulate(form));

// As a callback.
const pair = [name, number] as const;
expectType<Result<[string, number], "no name" | "bad number">>(ok(pair).andThen(Result.all));
expectType<Result<{ name: string }, "no name">>(ok({ name }).andThen(Result.all));
expectType<Result<[string, number], "no name" | "bad number">>(await Promise.all([name.toAsync(), number]).then(Result.all));
expectType<Result<string[], "no name"[]>[]>([[name]].map(Result.accumulate));
expectType<Option<string[]>[]>([[name.ok()]].map(Option.all));

const iterable = {
  *[Symbol.iterator]() {
    yield name;
  },
};
expectType<Result<string[], "no name">>(Result.all(iterable));

// In generic code.
type Any = Result<unknown, unknown>;
export const ofIterable = <T, E, List extends Iterable<Result<T, E>>>(list: List): Result<T[], E> => Result.all(list);
export const ofArray = <R extends Any>(list: R[]): Result<OkOf<R>[], ErrOf<R>> => Result.all(list);
export const ofRecord = <R extends Record<string, Any>>(record: R): Result<{ [Key in keyof R]: OkOf<R[Key]> }, ErrOf<R[keyof R]>> => Result.all(record);
export const ofKeys = <Key extends string, R extends Any>(record: Record<Key, R>): Result<unknown, ErrOf<R>> => Result.all(record);
export const atKey = <Key extends string, T, E>(record: Record<Key, Result<T, E>>, key: Key): Result<T, E> => Result.all(record).map((values) => values[key]);
expectType<Result<string[], "no name">>(Result.all<Set<typeof name>>(new Set([name])));
