import { it } from "vitest";
import { linterOf } from "./marked.js";

const PRELUDE = `import { type AsyncResult, type Option, type Result, err, none, ok, some } from "upshot";
declare const result: Result<1, 2>, sure: Result<1, never>, doomed: Result<never, 2>, option: Option<1>, loose: Result<any, any>, vague: Result<unknown, unknown>;
declare const later: AsyncResult<1, 2>, sureLater: AsyncResult<1, never>, doomedLater: AsyncResult<never, 2>;`;

it.each([
  'ok(1).unwrap(); sure.unwrap(); sure.expect("a"); sureLater.unwrap(); some(1).unwrap();',
  'err(2).unwrapErr(); doomed.unwrapErr(); doomed.expectErr("a"); doomedLater.unwrapErr();',
  "ok(1).«unwrapErr»(); sure.«unwrapErr»(); sureLater.«unwrapErr»(); err(2).«unwrap»(); doomed.«unwrap»(); none.«unwrap»();",
  'result.«unwrap»(); later.«expect»("a"); option.«unwrap»(); (option.isSome() ? sureLater : later).«unwrap»();',
  "if (result.isOk()) result.unwrap(); else result.unwrapErr();",
  "if (result.isErr()) result.«unwrap»();",
  "if (option.isSome()) option.unwrap(); else option.«unwrap»();",
  "result.orElse(() => ok(3)).unwrap();",
  "loose.«unwrap»(); loose.«unwrapErr»(); vague.«unwrap»(); vague.«unwrapErr»();",
  "function f<T, E>(a: Result<T, E>, b: AsyncResult<T, E>) { a.«unwrap»(); a.«unwrapErr»(); b.«unwrap»(); }",
  "function f<T>(a: Result<T, never>, b: AsyncResult<T, never>) { a.unwrap(); b.unwrap(); }",
  "function f<R extends Result<1, 2>>(a: R) { a.«unwrap»(); if (a.isOk()) a.unwrap(); }",
])("%s", linterOf("no-unwrap", PRELUDE, { expect: true }).check);
