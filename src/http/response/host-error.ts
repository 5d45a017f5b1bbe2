// The error of a 5xx, in the forms that a host's tools read. They know nothing of context, or of causes that are no Error.
import { attempt } from "../../core/try.js";
import { toLog } from "../../errors/log.js";
import { peek } from "../../errors/unknown-value.js";

const LABELS = ["name", "_tag", "code", "status", "statusCode"];

/** For pino, which would copy every field of the error itself. */
export function forLoggers(error: unknown): object {
  return speaksForItself(error) ? error : toLog(error);
}

/** For tracers, which take only an Error and record only its name, message and stack. */
export function forTracers(error: unknown): Error {
  if (speaksForItself(error)) return error;
  const { name, message, stack } = toLog(error);
  return Object.assign(new Error(message, { cause: error }), { name, stack });
}

/** Whether its message tells the whole story, and it holds nothing that a log should not. */
function speaksForItself(error: unknown): error is Error {
  const isPlain = attempt(
    () => error instanceof Error && Object.keys(error).every((key) => LABELS.includes(key)),
  );
  return isPlain.unwrapOr(false) && toLog(error).message === peek(error, "message");
}
