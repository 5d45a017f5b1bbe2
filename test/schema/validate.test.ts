import { type } from "arktype";
import { ValidationFailed, ok, validate, validateAsync } from "upshot";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";

it.each([
  ["Zod", z.object({ ids: z.array(z.string().transform(Number)) })],
  ["Valibot", v.object({ ids: v.array(v.pipe(v.string(), v.transform(Number))) })],
  ["ArkType", type({ ids: "string.numeric.parse[]" })],
])("gives the output of a %s schema, or its issues as plain data", async (_name, schema) => {
  for (const check of [validate, validateAsync]) {
    expect(await check(schema, { ids: ["1"] })).toEqual(ok({ ids: [1] }));
    const { error } = await check(schema, { ids: ["1", null] });
    expect(error).toBeInstanceOf(ValidationFailed);
    expect(error.issues).toStrictEqual([{ path: ["ids", 1], message: expect.stringContaining("string") }]);
    expect(error.message).toMatch(/^ids\.1: /);
  }
});

it("sends an async schema to validateAsync, and leaves no rejection behind", async () => {
  expect(() =>
    validate(
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => Promise.reject(new Error("bug"))),
      ),
      "a",
    ),
  ).toThrow("use validateAsync");
  expect(
    await validateAsync(
      z.string().refine(async () => true),
      "a",
    ),
  ).toEqual(ok("a"));
});
