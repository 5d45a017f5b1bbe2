// A query's values travel on in the text of other errors. They are found where that text repeats a database's error that
// the error holds, or has wording that only a database or an ORM writes.
import { causeOf } from "./chain.js";
import { makerOf, textAt } from "./database-errors.js";
import { QUOTATIONS, REDACTED, TEXT_KEYS, inStatement, withoutValuesIn } from "./database-text.js";
import { innerErrorsOf } from "./report.js";
import { isObject, peek } from "./unknown-value.js";

/** How many errors inside an error are looked at. */
const MAX_HELD = 100;
/** A shorter start of a text could be found by chance. */
const SHORTEST_START = 16;

/** Drizzle lists the values after the statement. Inside JSON, the line break is escaped. */
const DRIZZLE_PARAMS = /(Failed query: [^]*?)(?:((?:\n|\\n)params: )[^]*|$)/;

/** Prisma prints the arguments of a call that it refuses, with each value on a line of its own. */
const PRISMA_CALL = /Invalid `[^`]{1,200}` invocation[^]*/;
const PRISMA_VALUE = /^([ +?]*(?:\w+: )?)(?:".*"|-?\d[\d.e+-]*n?|new .*\))(?=,?$)/gm;

/** A statement as Knex builds one for MySQL and SQLite, with its values written in. */
const KNEX_STATEMENT =
  /(insert into `[^`]{1,200}` \(`|update `[^`]{1,200}` set `|(delete|select [*`][^']{0,1000}?) from `[^']{1,1000}? where `)[^]*/;

type Repeat = readonly [text: string, safe: string];

/** Takes a query's values out of any text of this error. */
export function queryValueRemover(error: unknown): (text: string) => string {
  const known = heldBy(error).filter(makerOf);
  if (known.length === 0) {
    return (text) =>
      withoutMarked(text.replace(KNEX_STATEMENT, (statement) => inStatement(statement, error)));
  }
  const repeats = known.flatMap(repeatsOf).sort(([a], [b]) => b.length - a.length);
  return (text) => withoutMarked(repeats.reduce(withoutStart, repeats.reduce(withoutWhole, text)));
}

/** The error, its causes and members, and the errors in their fields. Prisma has one in its `meta`. */
function heldBy(error: unknown): unknown[] {
  const held = new Set([error]);
  for (const each of held) {
    const inner = [causeOf(each), ...innerErrorsOf(each), ...errorsIn(each), ...errorsIn(peek(each, "meta"))];
    for (const found of inner) if (isObject(found) && held.size < MAX_HELD) held.add(found);
  }
  return [...held];
}

function errorsIn(owner: unknown): unknown[] {
  try {
    if (!isObject(owner) || Symbol.iterator in owner) return [];
    const fields = Object.keys(owner).map((key) => peek(owner, key));
    return fields.filter((field) => typeof peek(field, "message") === "string");
  } catch {
    // A revoked proxy cannot list its keys.
    return [];
  }
}

/** Each text of a database's error that has values in it, as it is and as it stands inside JSON. */
function repeatsOf(error: unknown): Repeat[] {
  const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
  return TEXT_KEYS.flatMap((key): Repeat[] => {
    const text = textAt(error, key);
    const safe = String(withoutValuesIn(error, key, text));
    if (text === "" || text === safe) return [];
    return [
      [text, safe],
      [escaped(text), escaped(safe)],
    ];
  });
}

function withoutWhole(wrapper: string, [text, safe]: Repeat): string {
  return wrapper.split(text).join(safe);
}

/** A wrapper may repeat only the start of a text. Then all that follows is dropped. */
function withoutStart(wrapper: string, [text, safe]: Repeat): string {
  const kept = safe.indexOf(REDACTED);
  const start = text.slice(0, Math.max(kept + 1, SHORTEST_START));
  const at = safe.includes(start) ? -1 : wrapper.indexOf(start);
  return at === -1 ? wrapper : wrapper.slice(0, at + kept) + REDACTED;
}

function withoutMarked(text: string): string {
  return QUOTATIONS.reduce((rest, form) => rest.replace(form, `$1${REDACTED}`), text)
    .replace(DRIZZLE_PARAMS, (whole, statement: string, label?: string) =>
      label ? statement + label + REDACTED : whole,
    )
    .replace(PRISMA_CALL, (call) => call.replace(PRISMA_VALUE, `$1${REDACTED}`));
}
