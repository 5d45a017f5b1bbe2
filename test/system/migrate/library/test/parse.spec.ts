import { Err, Ok, err, ok } from "neverthrow";
import { Invalid } from "../src/errors";
import {
  isFailure,
  parseForm,
  parseIsbn,
  parseJson,
  parseLine,
  parseTitle,
  titleOr,
  valuesOf,
} from "../src/parse";

const isbn = "9780000000001";

it("parses JSON again and again", () => {
  expect(parseJson("[1]")).toEqual(ok([1]));
  expect(parseJson("[")).toStrictEqual(err(new Invalid("not JSON")));
  expect(parseJson("[2]")).not.toEqual(ok([1]));
});

it("gives every mistake in a form, and the first in a line", () => {
  expect(parseForm({})._unsafeUnwrapErr()).toHaveLength(2);
  expect(parseLine("{}")._unsafeUnwrapErr().message).toBe("bad isbn");
  expect(parseLine(JSON.stringify({ isbn, title: " Emma " }))._unsafeUnwrap()).toEqual({
    isbn,
    title: "Emma",
  });
});

it("falls back", () => {
  expect(["A%20B", "%20", "%"].map((text) => titleOr(text, "?"))).toEqual(["A B", "Untitled", "?"]);
});

it("tells the variants apart", () => {
  expect(parseTitle("Emma")).toBeInstanceOf(Ok);
  expect(parseTitle("")).toBeInstanceOf(Err);
  expect(parseTitle("")).not.toBeInstanceOf(Ok);
  expect([parseIsbn(isbn), parseIsbn(1)].map(isFailure)).toEqual([false, true]);
  expect(valuesOf([parseIsbn(isbn), parseIsbn(1)])).toEqual([isbn]);
});

it("throws on the wrong variant", () => {
  expect(() => parseIsbn("")._unsafeUnwrap({ withStackTrace: true })).toThrow();
  expect(() => parseIsbn(isbn)._unsafeUnwrapErr()).toThrow();
});
