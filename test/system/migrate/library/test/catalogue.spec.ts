import { ResultAsync, err, ok } from "neverthrow";
import { Catalogue } from "../src/catalogue";
import { NotFound, OnLoan, StoreDown } from "../src/errors";
import { later, quote, review } from "../src/reviews";
import { Store } from "../src/store";

const [emma, obscure, missing] = ["9780000000001", "9780000000002", "9780000000003"];
let store: Store;
let catalogue: Catalogue;

beforeEach(async () => {
  store = new Store();
  catalogue = new Catalogue(store);
  await catalogue.importAll([`{"isbn":"${emma}","title":"Emma"}`, `{"isbn":"${obscure}","title":"Obscure"}`]);
});

it("lends a book once", async () => {
  expect(await catalogue.lend(emma, "a")).toEqual(ok(true));
  expect((await catalogue.lend(emma, "b"))._unsafeUnwrapErr()).toBeInstanceOf(OnLoan);
  await expect(catalogue.size()).resolves.toEqual(ok(2));
});

it("asks the store before an answer is awaited", async () => {
  const get = jest.spyOn(store, "get");
  const answers = [catalogue.find(emma), catalogue.isListed(missing)];
  await new Promise(setImmediate);
  expect(get).toHaveBeenCalledTimes(2);
  expect(answers[0]).toBeInstanceOf(ResultAsync);
  expect(await answers[1]).toEqual(ok(false));
});

it("takes a rejection for a failure, and a throw for a bug", async () => {
  jest.spyOn(store, "get").mockRejectedValue("timeout");
  expect(await catalogue.find(emma)).toEqual(err(new StoreDown("timeout")));
  expect(await catalogue.titleOf(emma)).toBe("(unavailable)");
  expect(() => catalogue.save({ isbn: "", title: "" })).toThrow(TypeError);
});

it("gives every error of a batch", async () => {
  const errors = (await catalogue.findAll([emma, "x", missing]))._unsafeUnwrapErr();
  expect(errors.map(({ status }) => status)).toEqual([400, 404]);
  expect(await Promise.all([emma, missing].map((isbn) => catalogue.titleOf(isbn)))).toEqual([
    "Emma",
    "(unknown)",
  ]);
});

it("reviews a book", async () => {
  expect(await review(catalogue, emma)).toEqual(ok("Emma: 4 stars, shelf A"));
  expect((await review(catalogue, obscure))._unsafeUnwrapErr()).toBeInstanceOf(StoreDown);
  expect((await review(catalogue, missing))._unsafeUnwrapErr()).toBeInstanceOf(NotFound);
  expect(await quote("Obscure")).toEqual(err(new Error("no reviews")));
  expect([await later(ok(1)), await later(quote("Emma"))]).toEqual([ok(1), ok('"Emma" has 4')]);
});
