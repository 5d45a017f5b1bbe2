import { err, ok } from "upshot";
import { testBody } from "upshot/testing";
import { expect, it } from "vitest";

// Handlers, checks and test bodies all come through one function; `testBody` is its simplest user.
it.each([
  ["a function", (result) => result],
  ["an async function", async (result) => result],
  [
    "a generator",
    function* (result) {
      yield* result;
    },
  ],
  [
    "an async generator",
    async function* (result) {
      yield* result;
    },
  ],
])("takes %s as a callback", async (_name, callback) => {
  await expect(testBody(callback)(ok())).resolves.toBeUndefined();
  await expect(testBody(callback)(err("no"))).rejects.toThrow("got an Err: no");
});
