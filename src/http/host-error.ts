// The error of a 5xx, in the forms that a host's tools read. They know nothing of context, or of causes that are no Error.
import { attempt } from "../core/try.js";
import { causeOf, causes } from "../errors/chain.js";
import { redactorFor } from "../errors/credentials.js";
import { framesOf } from "../errors/frames.js";
import { plainFields } from "../errors/log-fields.js";
import { logLine, toLog } from "../errors/log.js";
import { innerErrorsOf } from "../errors/report.js";
import { define } from "../errors/tagged.js";
import { familiesOf } from "../errors/tags.js";
import { isObject, peek } from "../errors/unknown-value.js";
import { checkJson } from "./json.js";

const LABELS = ["name", "_tag", "code", "status", "statusCode"];

/** For pino, which would copy every field of the error itself. */
export function forLoggers(error: unknown): object {
  return isSafeAsItIs(error) ? error : toLog(error);
}

/** For tracers, which take only an Error. They record its name, message and stack, and Sentry those of its causes too. */
export function forTracers(error: unknown): Error {
  if (isSafeAsItIs(error)) return error;
  let logged: ReturnType<typeof toLog> | undefined;
  const log = (): ReturnType<typeof toLog> => (logged ??= toLog(error));
  const standIn = new Error();
  // To replace a stack in place, V8 would first write it out.
  delete standIn.stack;
  defineLazily(standIn, "name", () => log().name);
  defineLazily(standIn, "message", () => log().message, { enumerable: false });
  defineLazily(standIn, "stack", () => log().stack, { enumerable: false });
  defineLazily(standIn, "cause", () => safeChainOf(error), { enumerable: false });
  return standIn;
}

/** Sets a property to what `make` gives when it is first read. Making an error safe costs many times what a request does. */
export function defineLazily(
  target: object,
  key: string,
  make: () => unknown,
  { enumerable = true } = {},
): void {
  function set(value: unknown): unknown {
    define(target, key, value, enumerable);
    return value;
  }
  Object.defineProperty(target, key, { get: () => set(make()), set, enumerable, configurable: true });
}

/** Whether it is an Error whose message tells the whole story, and that holds nothing which a log should not. */
function isSafeAsItIs(error: unknown): error is Error {
  const isPlain = attempt(
    () =>
      error instanceof Error &&
      !("cause" in error) &&
      Object.keys(error).every((key) => LABELS.includes(key)),
  );
  return isPlain.unwrapOr(false) && logLine(error) === peek(error, "message") && isSafe(error);
}

/** The error itself, if all of it is safe to keep. Otherwise each layer down to the last unsafe one is a copy. */
function safeChainOf(error: unknown): unknown {
  const chain = causes(error);
  const copied = chain.slice(0, chain.map(isSafe).lastIndexOf(false) + 1);
  // In a circle, the safe layers would lead back to the others.
  const isCircle = causeOf(chain.at(-1)) !== undefined && copied.length > 0;
  return copied.reduceRight(safeCopyOf, isCircle ? undefined : chain[copied.length]);
}

function isSafe(layer: unknown): boolean {
  const redact = redactorFor(layer);
  const isSafeText = (text: unknown): boolean => typeof text !== "string" || redact(text) === text;
  if (!isObject(layer)) return isSafeText(layer);
  const logged = plainFields(layer);
  const isLoggedWhole = (key: string): boolean =>
    key === "cause" ||
    (!checkJson(layer[key]).hasToJson && JSON.stringify(logged[key]) === JSON.stringify(layer[key]));
  const hasSafeFields = attempt(() => Object.keys(layer).every(isLoggedWhole)).unwrapOr(false);
  const hasSafeText = [peek(layer, "message"), peek(layer, "stack")].every(isSafeText);
  return hasSafeFields && hasSafeText && innerErrorsOf(layer).length === 0;
}

/** It keeps the layer's tag and families, so that it can still be matched. */
function safeCopyOf(cause: unknown, layer: unknown): Error {
  // A tag that is a getter is not among the layer's own fields.
  const fields = { ...plainFields({ _tag: peek(layer, "_tag") }), ...plainFields(layer) };
  const own = peek(layer, "message");
  const alone = {
    ...fields,
    name: peek(layer, "name"),
    message: typeof own === "string" ? redactorFor(layer)(own) : own,
    stack: framesOf(layer).join("\n"),
  };
  const { name, message, stack } = toLog(isObject(layer) ? alone : layer);
  const copy = Object.assign(new Error(message, cause === undefined ? {} : { cause }), fields, {
    name,
    message,
    stack,
  });
  define(copy, "_families", familiesOf(layer));
  return copy;
}
