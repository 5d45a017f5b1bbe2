// An issue's message as the client may see it. Libraries quote the input in their messages, and it may be a secret.
import { remember } from "../../core/remember.js";
import { isObject, peek } from "../../errors/unknown-value.js";
import { partsOf, unwrapped } from "../../schema/parts.js";
import type { Schema, SchemaIssue } from "../../schema/standard.js";

/** Shorter values turn up in messages by chance, as the 0 in "more than 0" does. */
const SHORTEST_ECHO = 4;

/** How Zod, Valibot and ArkType ask for a `Date`, which tells the sender of a request nothing. */
const WANTS_DATE = /^(Invalid \w+: expected|must be a) date\b/i;

/** Zod's own messages, which quote nothing. */
const FROM_ZOD =
  /^((Too small|Too big|Invalid input|Invalid option): expected |Invalid string: must |Invalid email address$)/;

/** Prepares the details of one request's issues. Each issue comes with the value that it is about, and the keys to it. */
export function detailer(schema: Schema): (issue: SchemaIssue, sent: unknown, path: PropertyKey[]) => string {
  // Many issues may be about one large value, which is read once for them all.
  const contents = new Map<unknown, Contents>();

  function quotes(detail: string, sent: unknown, path: PropertyKey[]): boolean {
    const { values, keys } = contents.get(sent) ?? contentsOf(sent);
    contents.set(sent, { values, keys });
    const isFieldName = (text: string): boolean =>
      keys.has(text) || path.some((key) => String(key).toLowerCase() === text);
    // A message that a check adds by itself may be constant too, and then it is likely to name its field.
    const isBuiltFromInput = messagesOf(schema).hasFunctionOfInput;
    return echoesIn(detail, values).some((text) => isBuiltFromInput || !isFieldName(text));
  }

  return (issue, sent, path) => {
    const constant = constantOf(issue, schema);
    if (constant !== undefined) return constant;
    // ArkType 2's message repeats the path; `problem` is the rest of it.
    const problem = peek(issue, "problem");
    const detail = (typeof problem === "string" ? problem : issue.message)
      // Valibot and ArkType end with the value, and ArkType starts with it when several rules fail.
      .replace(/( but received |: Received | \(was ).*/s, "")
      .replace(/^\(.*\) must be\.\.\./s, "must be");
    if (!isLibrarys(detail, issue) && quotes(detail, sent, path)) return "Invalid value";
    return WANTS_DATE.test(detail) ? `${detail}; write it as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ` : detail;
  };
}

/** The issue's message, if the user wrote that into the schema as it is. */
function constantOf(issue: SchemaIssue, schema: Schema): string | undefined {
  const fromArkType = peek(peek(issue, "meta"), "message");
  if (typeof fromArkType === "string") return fromArkType;
  return messagesOf(schema).constants.has(issue.message) ? issue.message : undefined;
}

/** Whether this is what is left of a library's own message, once its quotation is cut. */
function isLibrarys(detail: string, issue: SchemaIssue): boolean {
  const [code, expected, received] = ["code", "expected", "received"].map((key) => peek(issue, key));
  const isValibots =
    /^Invalid \w+($|: Expected )/.test(detail) && issue.message.endsWith(`eceived ${String(received)}`);
  const isArkTypes = code !== "predicate" && detail === `must be ${String(expected)}`;
  // Zod 3 says "received string", which is the type's name even if "string" is what was sent.
  const isZod3s = detail === `Expected ${String(expected)}, received ${String(received)}`;
  return isValibots || isArkTypes || isZod3s || FROM_ZOD.test(detail);
}

/** The messages that stand in a schema of Zod or Valibot. */
interface Messages {
  readonly constants: ReadonlySet<unknown>;
  readonly hasFunctionOfInput: boolean;
}

const knownMessages = new WeakMap<Schema, Messages>();

function messagesOf(schema: Schema): Messages {
  return remember(knownMessages, schema, readMessages);
}

function readMessages(schema: Schema): Messages {
  const isReadable = ["zod", "valibot"].includes(schema["~standard"].vendor);
  const parts = isReadable ? partsOf(unwrapped(schema)).parts : [];
  const given = parts.flatMap((part) => [peek(part, "message"), peek(part, "error")]);
  return {
    constants: new Set(given.map(textOf)),
    hasFunctionOfInput: given.some((each) => typeof each === "function" && each.length > 0),
  };
}

/** Zod 4 keeps a constant as a function with no parameter. */
function textOf(message: unknown): unknown {
  try {
    return typeof message === "function" && message.length === 0
      ? Reflect.apply(message, undefined, [])
      : message;
  } catch {
    return undefined;
  }
}

/** What a value holds, in lower case: its strings and numbers by their length, and its keys. */
interface Contents {
  readonly values: Map<number, Set<string>>;
  readonly keys: Set<string>;
}

function contentsOf(sent: unknown, found: Contents = { values: new Map(), keys: new Set() }): Contents {
  if (typeof sent === "string" || typeof sent === "number" || typeof sent === "bigint") {
    const text = String(sent).trim().toLowerCase();
    if (text.length >= SHORTEST_ECHO) {
      found.values.set(text.length, (found.values.get(text.length) ?? new Set<string>()).add(text));
    }
  } else if (Array.isArray(sent)) {
    for (const item of sent) contentsOf(item, found);
  } else if (isObject(sent) && !ArrayBuffer.isView(sent)) {
    for (const [key, member] of Object.entries(sent)) {
      found.keys.add(key.toLowerCase());
      contentsOf(member, found);
    }
  }
  return found;
}

/** The values that a message holds. Each stretch of it is looked up, so the time does not depend on how many were sent. */
function echoesIn(detail: string, values: Contents["values"]): string[] {
  const message = detail.toLowerCase();
  const echoes = [];
  for (const [length, texts] of values) {
    for (let start = 0; start + length <= message.length; start++) {
      const stretch = message.slice(start, start + length);
      if (texts.has(stretch)) echoes.push(stretch);
    }
  }
  return echoes;
}
