export interface Book {
  isbn: string;
  title: string;
  borrower?: string;
}

/** Stands for a database driver: it rejects, and knows nothing of Results. */
export class Store {
  private readonly books = new Map<string, Book>();

  async get(isbn: string): Promise<Book | undefined> {
    return this.books.get(isbn);
  }

  put(book: Book): Promise<Book> {
    if (!book.isbn) throw new TypeError("a book needs a key");
    this.books.set(book.isbn, book);
    return Promise.resolve(book);
  }

  async count(): Promise<number> {
    return this.books.size;
  }
}
