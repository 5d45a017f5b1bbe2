import { Err, Ok, Result, err, fromThrowable, ok as valid, safeTry } from "neverthrow";
import { Invalid } from "./errors";
import type { Book } from "./store";

export const parseJson = Result.fromThrowable(JSON.parse, () => new Invalid("not JSON"));

export const decode = fromThrowable(
  (text: string) => decodeURIComponent(text),
  (err) => new Invalid(String(err)),
);

export function parseIsbn(text: unknown): Result<string, Invalid> {
  return typeof text === "string" && /^\d{13}$/.test(text)
    ? valid<string, Invalid>(text)
    : err<string, Invalid>(new Invalid("bad isbn"));
}

export function parseTitle(text: unknown): Result<string, Invalid> {
  if (typeof text === "string" && text.trim()) return new Ok(text.trim());
  const err = new Invalid("bad title");
  return new Err(err);
}

/** Every mistake in a form. */
export function parseForm(form: Record<string, unknown>): Result<Book, Invalid[]> {
  return Result.combineWithAllErrors([parseIsbn(form.isbn), parseTitle(form.title)]).map(([isbn, title]) => ({
    isbn,
    title,
  }));
}

/** The first mistake in a line of an import file. */
export function parseLine(line: string): Result<Book, Invalid> {
  return safeTry<Book, Invalid>(function* () {
    const fields = yield* parseJson(line).safeUnwrap();
    const [isbn, title] = yield* Result.combine([
      parseIsbn(fields.isbn),
      parseTitle(fields.title),
    ]).safeUnwrap();
    return valid({ isbn, title });
  });
}

export function titleOr(text: string, fallback: string): string {
  return decode(text)
    .andThen<string, Invalid>(parseTitle)
    .orElse((error) => (error.message === "bad title" ? valid("Untitled") : err(error)))
    .unwrapOr(fallback);
}

export const isFailure = <T, E>(result: Result<T, E>): result is Err<T, E> => result instanceof Err;

export const valuesOf = <T>(results: Result<T, unknown>[]): T[] =>
  results.filter((result): result is Ok<T, unknown> => result.isOk()).map(({ value }) => value);
