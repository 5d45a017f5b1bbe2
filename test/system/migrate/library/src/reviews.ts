import * as nt from "neverthrow";
import type { Catalogue } from "./catalogue";
import { type Problem, StoreDown } from "./errors";

export async function fetchStars(title: string): Promise<number> {
  if (title === "Obscure") throw new Error("no reviews");
  return title.length % 5;
}

export const stars = nt.ResultAsync.fromThrowable(fetchStars, () => new StoreDown("reviews"));

export const quote = nt.fromAsyncThrowable(
  async (title: string) => `"${title}" has ${await fetchStars(title)}`,
);

export function review(catalogue: Catalogue, isbn: string): nt.ResultAsync<string, Problem> {
  return new nt.ResultAsync(
    nt.safeTry<string, Problem>(async function* () {
      const book = yield* catalogue.find(isbn).safeUnwrap();
      const count = yield* (await stars(book.title)).safeUnwrap();
      const shelf = yield* nt.fromSafePromise(Promise.resolve("A")).safeUnwrap();
      return nt.ok(`${book.title}: ${count} stars, shelf ${shelf}`);
    }),
  );
}

export function later<T, E>(result: nt.Result<T, E> | nt.ResultAsync<T, E>): nt.ResultAsync<T, E> {
  return result instanceof nt.ResultAsync ? result : result.asyncAndThen(nt.okAsync);
}
