import { expect, it } from "@jest/globals";
import request from "supertest";
import { app } from "./app";

it.each([
  ["/orders/1", ""],
  ["/orders/9", ""],
  ["/missing-as-json", ""],
  ["/orders/1/invoice", "ada"],
  ["/orders/1/invoice", "bob"],
  ["/orders/1/invoice", ""],
  ["/orders/2/invoice", "ada"], // There is no file.
  ["/orders/3/invoice", "ada"], // It is a folder.
  ["/orders/9/invoice", "ada"],
  ["/orders/bug/invoice", "ada"],
])("GET %s as '%s'", async (path, user) => {
  const { status, type, text } = await request(app).get(path).set("x-user", user);
  expect({ status, type, text }).toMatchSnapshot();
});
