import { once } from "events";
import type { AddressInfo } from "net";
import { errAsync, okAsync } from "neverthrow";
import { createApp } from "../src/app";
import { Catalogue } from "../src/catalogue";
import { NotFound, OnLoan, StoreDown } from "../src/errors";
import { Store } from "../src/store";

jest.mock("../src/catalogue");

const catalogue = jest.mocked(new Catalogue(new Store()));
const server = createApp(catalogue).listen(0, "127.0.0.1");
const book = { isbn: "9780000000001", title: "Emma" };

beforeAll(() => server.listening || once(server, "listening"));
afterAll(() => new Promise((resolve) => server.close(resolve)));

function request(path: string, body?: object) {
  const headers = { "content-type": "application/json", connection: "close" };
  const init = body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
  return fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, init);
}

it("serves a book, or says why not", async () => {
  catalogue.find.mockReturnValueOnce(okAsync(book)).mockReturnValueOnce(errAsync(new NotFound("gone")));
  expect(await (await request("/books/1")).json()).toEqual(book);
  expect((await request("/books/1")).status).toBe(404);
});

it("adds a book", async () => {
  catalogue.save.mockReturnValueOnce(okAsync(book)).mockImplementationOnce(() => errAsync(new StoreDown()));
  expect(await (await request("/books", {})).json()).toEqual(["bad isbn", "bad title"]);
  expect((await request("/books", book)).status).toBe(201);
  expect((await request("/books", book)).status).toBe(503);
});

it("lends a book", async () => {
  jest
    .spyOn(catalogue, "lend")
    .mockReturnValueOnce(okAsync(true))
    .mockReturnValueOnce(errAsync(new OnLoan()));
  expect((await request("/books/1/loans/a", {})).status).toBe(204);
  expect((await request("/books/1/loans/b", {})).status).toBe(409);
});
