// An issue's message as the client may see it. Libraries quote the input in their messages, and it may be a secret.
import { remember } from "../../core/remember.js";
import { isObject, peek } from "../../errors/unknown-value.js";
import { configuredMessageOf } from "../../schema/arktype.js";
import { unwrapped } from "../../schema/json-schema.js";
import { LIBRARIES, libraryOf } from "../../schema/libraries.js";
import type { Schema, SchemaIssue } from "../../schema/standard.js";

/** Shorter values turn up in messages by chance, as the 0 in "more than 0" does. */
const SHORTEST_ECHO = 4;

/** How Zod, Valibot and ArkType ask for a `Date`, which tells the sender of a request nothing. */
const WANTS_DATE = /^(Invalid \w+: expected|must be a) date\b/i;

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
    const isConstant = messagesOf(schema).constants.has(issue.message);
    const constant = configuredMessageOf(issue) ?? (isConstant ? issue.message : undefined);
    if (constant !== undefined) return constant;
    // Every library is asked, since a schema of one vendor may pass on the issues of another.
    const detail = LIBRARIES.reduce(
      (text, library) => library.withoutQuotation?.(text, issue) ?? text,
      issue.message,
    );
    const isSafe = LIBRARIES.some((library) => library.isOwnMessage?.(detail, issue));
    if (!isSafe && quotes(detail, sent, path)) return "Invalid value";
    return WANTS_DATE.test(detail) ? `${detail}; write it as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ` : detail;
  };
}

/** The messages that the user wrote into a schema. */
interface Messages {
  readonly constants: ReadonlySet<unknown>;
  readonly hasFunctionOfInput: boolean;
}

const knownMessages = new WeakMap<Schema, Messages>();

function messagesOf(schema: Schema): Messages {
  return remember(knownMessages, schema, readMessages);
}

function readMessages(schema: Schema): Messages {
  const parts = libraryOf(schema)?.partsOf?.(unwrapped(schema)) ?? [];
  const given = parts.flatMap((part) => [peek(part, "message"), peek(part, "error")]);
  return {
    constants: new Set(given.map(textOf)),
    hasFunctionOfInput: given.some((each) => typeof each === "function" && each.length > 0),
  };
}

/** A function with no parameter is a constant too, and a library may keep a string as one. */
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
