// What the compiler says about a mistake is part of the product.
import { beforeAll, expect, it } from "vitest";
import { compileAll } from "./support/compile.js";
import { MISTAKES, PRELUDE as ROUTE_PRELUDE, SHOWN } from "./support/mistakes.js";

const PRELUDE = `
  import { Result, defineError, matchError, ok } from "upshot";
  import { handle } from "upshot/hono";
  import { type GuardInput, guard, route, scope, toResponse } from "upshot/http";
  import { createClient } from "upshot/client";
  import { z } from "zod";
  const routes = [
    route("GET /a/:id", { handler: () => ok() }), route("GET /b", { handler: () => ok() }), route("GET /c", { handler: () => ok() }),
    route("POST /d", { body: z.object({ n: z.int() }), handler: () => ok() }),
  ];
  const api = createClient<typeof routes>("");
  class Missing extends defineError("Missing", { message: (f: { id: number }) => "missing " + f.id }) {}
  class SoldOut extends defineError("SoldOut") {}
  declare const result: Result<number, Missing | SoldOut>;
`;

const mistakes = [
  [`api("POST /d")`, "POST /d needs its input as a second argument"],
  [
    `const map = { Missing: { status: 404, expose: ["id"] }, _: 500 }; toResponse(result, map)`,
    "write as const after this error map",
  ],
  [
    `route("GET /", { errors: { Missing: 404 }, handler: (input) => new SoldOut() })`,
    "is not assignable to type 'ResultOrGenerator'",
  ],
  [`handle({}, (c) => { c.json(1); })`, "is not assignable to type 'ResultOrGenerator'"],
  [`route("GET /", { guards: [], handler: () => ok() })`, "write scope(prefix, { guards })"],
  [`new SoldOut(new Error())`, "pass an error as { cause }"],
  [
    `toResponse(result.mapErr(() => ({ _tag: "Big", id: 1n })), { Big: { status: 404, expose: ["id"] } })`,
    "Big exposes a BigInt, which JSON cannot carry",
  ],
  [`api("GET /bb")`, `Argument of type '"GET /bb"' is not assignable`],
  [`api("GET /a/:id", { params: {} })`, "Property 'id' is missing"],
  [`api("POST /d", { body: { n: "1" } })`, "Type 'string' is not assignable to type 'number'"],
  [
    `toResponse(result.context("a"), { Missing: 404 })`,
    "Property 'SoldOut' is missing in type '{ Missing: 404; }'",
  ],
  [`handle({ Missing: 404 }, (c) => result)`, "Property 'SoldOut' is missing in type '{ Missing: 404; }'"],
  [
    `route("GET /", { errors: { Missing: 404 }, handler: (input) => result })`,
    "Property 'SoldOut' is missing in type '{ Missing: 404; }'",
  ],
  [`route("GET /", { handler: (input) => result })`, `"Missing" | "SoldOut"`],
  [`matchError(result.unwrapErr(), { Missing: (e) => e.id })`, "Property 'SoldOut' is missing"],
  [
    `matchError(result.unwrapErr(), { Mising: () => 1, _: () => 2 })`,
    "Mising is not a tag or family of this error",
  ],
  [`toResponse(result, { Missing: { status: 404, expose: ["idd"] }, _: 500 })`, "Missing has no field idd"],
  [
    `scope("", { errors: { Missing: { status: 404, expose: ["idd"] }, _: 500 } }).route("GET /", { handler: () => result })`,
    "Missing has no field idd",
  ],
  [`toResponse(ok({ total: 1n }), {})`, "JSON cannot carry a BigInt"],
  [`Result.try(async () => 1)`, "this function returns a promise: use Result.tryAsync"],
  [`Result.gen(function* () { yield ok(1); })`, `Property '"yield*"' is missing`],
  [`Result.gen(function* () { return 1; })`, "is not assignable to type 'OkOrErr"],
  [`Result.gen(result, function* () { return 1; })`, "is not assignable to type 'OkOrErr"],
  [
    `Result.fn(function* () { yield* result.ok(); })`,
    "Type 'None' is missing the following properties from type 'Err",
  ],
  [`result.mapErr(String).note("reading")`, "an error that may be no object takes context, not note"],
  [`Result.fromThrowable(async () => 1)`, "this function returns a promise: use AsyncResult.fromThrowable"],
  [
    `scope("", { guards: [guard({ check: (input: GuardInput<{ user: string }>) => ok() })] })`,
    "a guard needs this context from a guard before it",
  ],
];

let messages;

beforeAll(() => {
  messages = compileAll({
    prelude: PRELUDE,
    ...Object.fromEntries(mistakes.map(([code], index) => [index, PRELUDE + code])),
    ...Object.fromEntries(MISTAKES.map(([code], index) => [`route-${index}`, ROUTE_PRELUDE + code])),
  });
});

it("has nothing to say about the shared part", () => expect(messages.prelude).toEqual([]));

it.each(mistakes.map((each, index) => [...each, index]))("%s names the cause", (_code, expected, index) => {
  expect(messages[index]).toEqual([expect.stringContaining(expected)]);
});

it.each(MISTAKES.map(([code, words, count = 1], index) => [words, code, count, index]))(
  "begins by saying %s of %s",
  (words, _code, count, index) => {
    expect(messages[`route-${index}`][0]?.slice(0, SHOWN)).toContain(words);
    expect(messages[`route-${index}`]).toHaveLength(count);
  },
);
