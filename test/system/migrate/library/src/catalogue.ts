import { type Invalid, NotFound, OnLoan, type Problem, StoreDown } from "./errors";
import { parseIsbn, parseLine } from "./parse";
import { Result, ResultAsync, errAsync, fromPromise, ok, okAsync } from "./result";
import type { Book, Store } from "./store";

const storeDown = (cause: unknown) => new StoreDown(String(cause));

export class Catalogue {
  constructor(private readonly store: Store) {}

  find(isbn: string): ResultAsync<Book, Invalid | NotFound | StoreDown> {
    return parseIsbn(isbn)
      .asyncAndThen((key) => fromPromise(this.store.get(key), storeDown))
      .andThen((book) => (book ? okAsync(book) : errAsync(new NotFound(`no book ${isbn}`))));
  }

  save(book: Book): ResultAsync<Book, StoreDown> {
    return ResultAsync.fromPromise(
      this.store.put(book), // A book without a key is a bug, and throws.
      storeDown,
    );
  }

  lend(isbn: string, borrower: string): ResultAsync<true, Problem> {
    return this.find(isbn)
      .andThen((book) => (book.borrower ? errAsync<Book, OnLoan>(new OnLoan(book.title)) : ok(book)))
      .andThen((book) => this.save({ ...book, borrower }))
      .map(() => true);
  }

  importAll(lines: string[]): ResultAsync<Book[], Problem> {
    return Result.combine(lines.map(parseLine)).asyncAndThen((books) =>
      ResultAsync.combine(books.map((book) => this.save(book))),
    );
  }

  findAll(isbns: string[]): ResultAsync<Book[], Problem[]> {
    return ResultAsync.combineWithAllErrors(isbns.map((isbn) => this.find(isbn)));
  }

  titleOf(isbn: string): Promise<string> {
    return this.find(isbn)
      .map(async (book) => book.title)
      .orElse((error) => (error instanceof NotFound ? okAsync("(unknown)") : errAsync(error)))
      .unwrapOr("(unavailable)");
  }

  size(): ResultAsync<number, never> {
    return ResultAsync.fromSafePromise(this.store.count());
  }

  isListed(isbn: string): ResultAsync<boolean, Invalid> {
    return parseIsbn(isbn).asyncMap(async (key) => (await this.store.get(key)) !== undefined);
  }
}
