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

/** Statements as Knex builds them for MySQL and SQLite, with their values written in. */
const KNEX_WRITE = /insert into `[^`]{1,200}` \(`|update `[^`]{1,200}` set `/;
/** It takes all up to the next quote, since a `where` that its first verb lacks is lacking for the later verbs too. */
const KNEX_SEARCH = /(?:delete from `|select [*`])[^']*/g;

type Repeat = readonly [text: string, safe: string];

type Remover = (text: string) => string;

interface Reading {
  readonly error: unknown;
  /** Only a database's error has these. */
  readonly repeats: Repeat[] | undefined;
  inner?: Reading[];
  remover?: Remover;
  /** Where the last search that came by started. A mark costs far less than a Set for each search. */
  foundBy?: Reading;
}

/**
 * What has been read from each error. Every layer of a chain holds the layers below it, so one report shares these
 * among its layers. They are kept no longer than that, because an error can change.
 */
export type Readings = Map<unknown, Reading>;

/** Takes a query's values out of any text of this error. */
export function queryValueRemover(error: unknown, readings: Readings = new Map()): Remover {
  function read(error: unknown): Reading {
    const reading = readings.get(error) ?? { error, repeats: makerOf(error) && repeatsOf(error) };
    readings.set(error, reading);
    return reading;
  }
  const first = read(error);
  return (first.remover ??= removerFor(first, read));
}

function removerFor(first: Reading, read: (error: unknown) => Reading): Remover {
  const held = [(first.foundBy = first)];
  const known = [];
  for (const each of held) {
    if (each.repeats) known.push(each.repeats);
    for (const found of (each.inner ??= directlyIn(each.error).map(read))) {
      if (held.length === MAX_HELD) break;
      if (found.foundBy !== first) held.push(found);
      found.foundBy = first;
    }
  }
  if (known.length === 0) return (text) => withoutMarked(withoutKnexValues(text, first.error));
  const repeats = known.flat().sort(([a], [b]) => b.length - a.length);
  return (text) => withoutMarked(repeats.reduce(withoutStart, repeats.reduce(withoutWhole, text)));
}

/** An error's cause and members, and the errors in its fields. Prisma has one in its `meta`. */
function directlyIn(error: unknown): unknown[] {
  const inner = [
    causeOf(error),
    ...innerErrorsOf(error),
    ...errorsIn(error),
    ...errorsIn(peek(error, "meta")),
  ];
  return [...new Set(inner)].filter(isObject).slice(0, MAX_HELD);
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

function withoutKnexValues(text: string, error: unknown): string {
  const hasWhere = ([clauses]: RegExpExecArray): boolean => {
    const from = clauses.indexOf(" from `");
    return from >= 0 && clauses.includes(" where `", from);
  };
  const search = [...text.matchAll(KNEX_SEARCH)].find(hasWhere);
  const start = Math.min(KNEX_WRITE.exec(text)?.index ?? text.length, search?.index ?? text.length);
  return start === text.length ? text : text.slice(0, start) + inStatement(text.slice(start), error);
}

function withoutMarked(text: string): string {
  return QUOTATIONS.reduce((rest, form) => rest.replace(form, `$1${REDACTED}`), text)
    .replace(DRIZZLE_PARAMS, (whole, statement: string, label?: string) =>
      label ? statement + label + REDACTED : whole,
    )
    .replace(PRISMA_CALL, (call) => call.replace(PRISMA_VALUE, `$1${REDACTED}`));
}
