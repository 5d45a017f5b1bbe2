// What is wrong with a route's definition, in words for the compiler to print.
//
// A message about the definition would begin with the definition's whole type, and an editor cuts it off before the
// cause. So a mistake takes the place of the type of the argument before it, which is a short string.
import type { AnyOption } from "../core/option.js";
import type { ResultOrGenerator, SuccessOf } from "../core/outcome.js";
import type { AnyResult } from "../core/result.js";
import type { Misspelt } from "../http/error-map.js";
import type { ErrorsOf } from "../http/handler.js";
import type { AnyReply } from "../http/reply.js";
import type { JsonBodyOf, Unsendable } from "../http/sendable.js";
import type { Inherited, Parsed, Unmapped, UnmappedBeside, WholeMap } from "./definition.js";
import type { Allowed, OutputMisfits } from "./output.js";

/** Admits whatever a handler returns, so that `MistakeIn` is what judges it. `Allowed` still guides its inference. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- with null and void, `{}` completes `unknown`
export type Returned<Schemas> = Allowed<Schemas> | {} | null | void;

/** `Type`, unless there is a mistake. */
type Unless<Mistake, Type> = [Mistake] extends [never] ? Type : Mistake;

/**
 * The type of a path as an argument. The second half is always `never`. It shows the compiler that a literal is
 * wanted, without which a template such as `GET ${base}/:id` would be a plain `string`.
 */
export type PathUnless<Mistake, Path> = Unless<Mistake, Path> | ([Path] extends [string] ? never : Path);

/** The first mistake in a definition whose handler returns `O`, or `never`. */
// prettier-ignore
export type MistakeIn<From extends Inherited, Schemas, Errors, Keys extends string, O> =
  [O] extends [ResultOrGenerator]
    ? Unless<
        SuccessMistake<Schemas, O>,
        ErrorMapMistake<
          Certain<Misspelt<ErrorsOf<O> | From["raised"], WholeMap<From, Errors, Keys>>>,
          Exclude<Unmapped<From, Errors, Keys, O>, UnmappedBeside<From, Errors, Keys, O>>
        >
      >
    : OutcomeMistake<O>;

/** Of a map whose keys are not known, such as one of `any`, a fault is only a pattern, and is let pass. */
type Certain<Fault> = Fault extends string
  ? Record<never, never> extends Record<Fault, true>
    ? never
    : Fault
  : never;

// prettier-ignore
type SuccessMistake<
  Schemas,
  O,
  Misfits = OutputMisfits<Schemas, O>,
  Opaque = Unsendable<Parsed<Schemas, "output", JsonBodyOf<SuccessOf<O>>>>,
> =
  [Misfits] extends [never]
    ? [Opaque] extends [never] ? never : OpaqueMistake<Opaque & string>
    : { "the handler's success does not fit its output schema": Misfits };

interface Cures {
  "a promise": ": await it";
  "a Result": ": return it without ok(), or take its value with yield*";
  "an Option": ": use toNullable() or okOr(error)";
}

type OpaqueMistake<Name extends string> = Name extends keyof Cures
  ? `JSON cannot carry ${Name}${Cures[Name]}`
  : `JSON cannot carry ${Name}`;

// prettier-ignore
type ErrorMapMistake<Exposed, Missing> = Unless<
  Exposed,
  [Missing] extends [never] ? never
  : [Missing] extends ["_"] ? "an error has no tag: give it one, or give _ a status in errors"
  : { "give each of these a status in errors": Missing }
>;

// prettier-ignore
type OutcomeMistake<O> =
  O extends ResultOrGenerator ? never
  : O extends AnyOption ? CureFor<O>
  : O extends Generator<infer Yielded, infer Last, never> | AsyncGenerator<infer Yielded, infer Last, never>
    ? Unless<YieldMistake<Yielded>, Unless<CureFor<Exclude<Last, AnyResult | void>>, NotAResult>>
  : Unless<CureFor<Exclude<Awaited<O>, AnyResult>>, NotAResult>;

// prettier-ignore
type YieldMistake<Yielded> =
  Yielded extends { readonly "yield*": infer Failure }
    ? Failure extends AnyOption ? "yield* needs a Result here: write yield* option.okOr(error)" : never
    : "write yield* before a Result, and not yield";

type NotAResult = "what the handler returns is not assignable to type 'ResultOrGenerator'";

// prettier-ignore
type CureFor<Value> =
  Value extends AnyOption ? `${NotAResult}: return option.okOr(error)`
  : Value extends Error ? `${NotAResult}: return err(error)`
  : Value extends AnyReply | Response ? `${NotAResult}: return ok(reply)`
  : Value extends PromiseLike<unknown> ? `${NotAResult}: await it`
  : `${NotAResult}: return ok(value)`;
