// One class with a union of tags, a copy of an error, and an error that is known only by its family.
import { expectType } from "tsd";
import { type Context, type Result, err, matchError, ok } from "upshot";
import { toPlain } from "upshot/http";
import type { AppError, StoreDown } from "./fixtures.js";

declare class Coded extends Error {
  readonly _tag: "gone" | "late" | "lost";
}
type Only<Tags> = Coded & { readonly _tag: Tags };
declare const coded: Coded;
declare const result: Result<number, Coded>;

matchError(coded, { gone: (error) => expectType<Only<"gone">>(error), _: (rest) => expectType<Only<"late" | "lost">>(rest) });
matchError(coded, { _: (rest) => expectType<Coded>(rest) });
// @ts-expect-error "lost" is left out
matchError(coded, { gone: () => 1, late: () => 2 });

expectType<Result<number | "gone", Only<"late" | "lost">>>(result.catchTag("gone", (error) => ok(error._tag)));
expectType<Result<number, Context<Only<"late" | "lost">>>>(result.context("a").catchTag("gone", () => ok(0)));
expectType<Result<number, never>>(result.catchTag(["gone", "late", "lost"], () => ok(0)));
// It is given one of the tags, and which one is not known.
expectType<"gone" | "late" | "lost">(result.catchTag(coded._tag, () => ok(0)).unwrapErr()._tag);

const plain = toPlain(result, {
  gone: { status: 410, headers: (error) => (expectType<Only<"gone">>(error), {}) },
  _: { status: 500, headers: (rest) => (expectType<Only<"late" | "lost">>(rest), {}) },
});
const mapped = toPlain(result, { gone: 410, _: 500 });
if (!plain.ok && !mapped.ok) expectType<"gone" | "Other" | "InternalError">(mapped.error.code);
const anything = toPlain(err(coded as unknown), { gone: 410, _: 500 });
if (!anything.ok) expectType<"gone" | "Other" | "InternalError">(anything.error.code);

enum Code {
  Hot = "hot",
  Cold = "cold",
}
declare const enumerated: { _tag: Code };
expectType<Code.Hot | Code.Cold[]>(matchError(enumerated, { hot: ({ _tag }) => _tag, _: ({ _tag }) => [_tag] }));
expectType<Code.Hot | Code.Cold[]>(matchError(enumerated, { [Code.Hot]: ({ _tag }) => _tag, [Code.Cold]: ({ _tag }) => [_tag] }));

// A tag that is a template is never used up.
type Http = { _tag: `Http${number}`; body: string };
declare const response: Result<number, Http>;
expectType<Result<number | string, Http>>(response.catchTag("Http404", ({ body }) => ok(body)));
expectType<Result<number, Http>>(response.catchTag(response.unwrapErr()._tag, () => ok(0)));
expectType<string | Http>(matchError(response.unwrapErr(), { Http404: ({ body }) => body, _: (rest) => rest }));

// A copy has the tag, and no family.
declare const down: StoreDown;
const copy = { ...down, id: 1 };
expectType<number>(matchError(copy, { StoreDown: ({ id }) => id }));
// @ts-expect-error this handler would not be found
matchError(copy, { StoreError: () => 1 });
// @ts-expect-error nor would this
err(copy).catchTag("AppError", () => ok());

// An AppError may be a StoreError.
matchError(down as StoreDown | AppError, { StoreError: (error) => expectType<StoreDown | AppError>(error), AppError: () => 1 });
