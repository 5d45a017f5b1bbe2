import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";
import { hosts } from "../../support/hosts.js";
import { serveSchemas } from "./echo.js";

const NEEDS = "Your password needs 10 characters";

async function detailsFor(schema, passwords) {
  const server = await serveSchemas(hosts.Hono, [schema]);
  const post = (password) => server.post(0, "application/json", JSON.stringify({ password }));
  return (await Promise.all(passwords.map(post))).map(({ errors }) => errors[0].detail);
}

const inZod = (password) => z.object({ password });
const inValibot = (...checks) => v.object({ password: v.pipe(v.string(), ...checks) });

it.each([
  ["a Zod check", (text) => inZod(z.string().min(10, text))],
  ["a Zod refine", (text) => inZod(z.string().refine(async () => false, { error: text }))],
  ["a refine of the whole object", (text) => inZod(z.string()).refine(() => false, text)],
  ["Valibot", (text) => inValibot(v.minLength(10, text))],
  ["wrapped Valibot", (text) => toStandardJsonSchema(inValibot(v.minLength(10, text)))],
  ["ArkType", (text) => type({ password: type("string >= 10").configure({ message: text }) })],
])("sends a constant message of %s as it was written", async (_name, schemaWith) => {
  for (const text of [NEEDS, "Your password (was it new?) needs more", "Must be a date or a password"]) {
    expect(await detailsFor(schemaWith(text), ["password", "NEEDS", "Your"])).toEqual([text, text, text]);
  }
});

it.each([
  ["Zod", inZod(z.string().min(11)), "Too small: expected string to have >=11 characters"],
  ["Valibot", inValibot(v.minLength(11)), "Invalid length: Expected >=11"],
  ["ArkType", type({ password: "string >= 11" }), "must be at least 11 characters"],
])("sends the library's own message of %s, whichever of its words was typed", async (_name, schema, text) => {
  expect(await detailsFor(schema, ["characters", "expected"])).toEqual([text, text]);
});

it("lets a message from a superRefine name its field, and nothing else that was sent", async () => {
  const adding = (message) => inZod(z.string().superRefine((sent, ctx) => ctx.addIssue(message(sent))));
  expect(
    await detailsFor(
      adding(() => NEEDS),
      ["password"],
    ),
  ).toEqual([NEEDS]);
  expect(
    await detailsFor(
      adding((sent) => `${sent} is common`),
      ["hunter"],
    ),
  ).toEqual(["Invalid value"]);
});

it.each([
  ["Zod", inZod(z.string().min(10, { error: ({ input }) => `${input} is short` }))],
  ["Valibot", inValibot(v.minLength(10, ({ input }) => `${input} is short`))],
])("hides a message of %s that is built from the input", async (_name, schema) => {
  expect(await detailsFor(schema, ["hunter2", "password"])).toEqual(["Invalid value", "Invalid value"]);
});
