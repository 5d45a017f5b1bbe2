import upshot from "upshot/eslint";
import { expect, it } from "vitest";
import { linterOf } from "./marked.js";

const { lint, check } = linterOf(
  "no-untyped-result",
  `/// <reference types="node" />
import { type AsyncResult, type Option, Result, err, ok, serialize } from "upshot"; import * as nt from "neverthrow";
import type { Response as Res } from "express"; import type { Context } from "hono"; import type { FastifyReply } from "fastify";
import { inspect } from "node:util"; import { deepEqual } from "node:assert/strict"; import { expect as should, assert as chai, vi } from "vitest"; import { expectType } from "tsd";
declare const res: Res, typedRes: Res<object>, c: Context, reply: FastifyReply, anything: any, flag: boolean;
declare const login: () => AsyncResult<1, 2>, result: Result<1, 2>, option: Option<1>, results: Result<1, 2>[], promised: Promise<Result<1, 2>>;
declare const use: (value: unknown) => void, rest: (first: Result<1, 2>, ...others: unknown[]) => void, same: <T>(value: T) => T;`,
);

// One file has all the cases, since each new program would read three frameworks again.
const CASES = [
  "res.json({ user: «await login()» });",
  "res.status(200).send(«result»); typedRes.json(«result»);",
  "c.json({ user: «await login()» }, 200); c.json(«option»);",
  "const { json } = c; json(«result»);",
  "reply.code(200).send({ a: [1, { b: «result» }] });",
  "Response.json(«result»); JSON.stringify({ «option» });",
  "use(«login()»); use(«promised»); use(«results»); use(«await Promise.all([login(), 1])»);",
  "use([...«results»]); use({ ...«result» }); use({ ...anything, a: «result» }); use([anything, «result»]);",
  "const body = { user: result }; c.json(«body»); c.json({ ...«body» });",
  "res.json(«results.map((each) => ({ each }))»);",
  "res.json(«{ result } as const»); use(flag ? «result» : 1); use(«flag && result»);",
  "rest(result, «option», ...«results»);",
  "class Box { constructor(value: unknown) {} } new Box(«result»);",
  "anything.json(«result»);",
  "function f<R extends Result<1, 2>>(value: R) { use(«value»); }",
  "res.json({ user: result.unwrapOr(null) }); if (result.isOk()) c.json(result.value);",
  "use(result as unknown); use(() => result); use(nt.ok(1));",
  "same(result); results.push(result); Promise.resolve(result); new Set([result]); new Map<1, typeof result>().set(1, result);",
  "({ json: <T,>(value: T) => value }).json(result);",
  "Array.isArray(results); Object.is(result, result);",
  "console.log(result, { option }); const { error } = console; error(result); inspect(result);",
  "deepEqual(result, ok(1)); chai.deepEqual(result, ok(1)); expectType<unknown>(result);",
  "should(result).not.toEqual(ok(1)); should(result).to.deep.equal(ok(1)); should(result).toMatchObject({ a: should.objectContaining(result) });",
  "expect(result).toBeOurs(ok(1)); vi.fn().mockReturnValue(ok(1));",
  "should(JSON.stringify(«result»));",
  "Result.isResult(result); serialize(result); err<unknown>(result);",
  "type Deep = Deep[]; declare const deep: Deep; use(deep);",
];

it("flags what loses its type, and nothing else", () => check(CASES.join("\n")));

it("says what is lost", () =>
  expect(
    lint("use([result, login(), option, results]);").map(({ message }) => message.split(",")[0]),
  ).toEqual(["This is a Result", "This is an AsyncResult", "This is an Option", "This holds a Result"]));

it("is in strict, with require-tag, and not in recommended", () => {
  const { recommended, strict } = upshot.configs;
  expect(Object.keys(recommended.rules)).toHaveLength(4);
  expect(strict).toEqual({
    ...recommended,
    name: "upshot/strict",
    rules: { ...recommended.rules, "upshot/no-untyped-result": "error", "upshot/require-tag": "error" },
  });
});
