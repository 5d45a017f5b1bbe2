import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import { type Result, err, ok } from "../core/result.js";
import { panic } from "../errors/panic.js";
import { ValidationFailed } from "../errors/validation-failed.js";
import { runnerOf } from "./run.js";
import { type Schema, type SchemaOutput, type SchemaResult, pathOf } from "./standard.js";

/**
 * Checks input against any Standard Schema, and gives the schema's output or a `ValidationFailed`.
 *
 * @example
 * import { z } from "zod";
 *
 * validate(z.coerce.number(), "8080"); // => ok(8080)
 */
export function validate<S extends Schema>(
  schema: S,
  input: unknown,
): Result<SchemaOutput<S>, ValidationFailed> {
  const checked = runnerOf(schema).runSync(input);
  return resultOfValidation(checked ?? panic("this schema is async: use validateAsync"));
}

/** `validate` for a schema with async checks. */
export function validateAsync<S extends Schema>(
  schema: S,
  input: unknown,
): AsyncResult<SchemaOutput<S>, ValidationFailed> {
  async function run(): Promise<Result<unknown, ValidationFailed>> {
    return resultOfValidation(await runnerOf(schema).run(input));
  }
  return asAsyncResult(run());
}

export function resultOfValidation(checked: SchemaResult<unknown>): Result<unknown, ValidationFailed> {
  if (!checked.issues) return ok(checked.value);
  // Plain copies: a library's own issues may hold the input, or the schema itself.
  const issues = Array.from(checked.issues, (issue) => ({ message: issue.message, path: pathOf(issue) }));
  return err(new ValidationFailed({ issues }));
}
