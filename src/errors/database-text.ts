// A database's error repeats the values of its query, which may be anything that a user has typed. Nothing tells where a
// value in its text ends, so that text is cut where the first one may start.
import { type Maker, STATEMENT, isRaised, makerOf, namesNoValue, textAt } from "./database-errors.js";
import { peek } from "./unknown-value.js";

export const REDACTED = "[redacted]";

const VALUE_KEYS = /^(params|parameters|bindings|args|fields|values?|instance|op|keyValue|consideredValue)$/;
const STATEMENT_KEYS = ["sql", "query", "internalQuery", "internal_query"];
export const TEXT_KEYS = /* @__PURE__ */ STATEMENT_KEYS.concat([
  "message",
  "sqlMessage",
  "originalMessage",
  "errmsg",
  "hint",
  "detail",
  "where",
]);

/** A field's value, less a query's values if its owner is a database's error. */
export function withoutValuesIn(owner: unknown, key: string, value: unknown): unknown {
  const maker = (VALUE_KEYS.test(key) || TEXT_KEYS.includes(key)) && makerOf(owner);
  if (!maker) return value;
  if (VALUE_KEYS.test(key)) return REDACTED;
  if (typeof value !== "string") return value;
  if (STATEMENT_KEYS.includes(key)) return inStatement(value, owner);
  if (key === "detail" || key === "where") return upToFirstValue(value, owner);
  return key === "message" ? inMessage(value, owner, maker) : inReport(value, owner, maker);
}

function inMessage(text: string, error: unknown, maker: Maker): string {
  const drizzle = /^Failed query: .*?(?=\nparams: )/s.exec(text)?.[0];
  if (drizzle) return `${inStatement(drizzle, error)}\nparams: ${REDACTED}`;
  if (maker === "wrapper") return text;

  const report = textAt(error, "sqlMessage");
  const start = report ? text.lastIndexOf(report) : -1;
  if (start >= 0) {
    const [before, after] = [text.slice(0, start), text.slice(start + report.length)];
    const heading = before.endsWith(" - ") ? `${inStatement(before.slice(0, -3), error)} - ` : before;
    return heading + inReport(report, error, maker) + inStatement(after, error);
  }

  const [first, last] = [text.indexOf(" - "), text.lastIndexOf(" - ")];
  if (first === -1) return inReport(text, error, maker);
  const ending = text.slice(last);
  if (namesNoValue(error) || (maker === "sqlite" && !/["']/.test(ending))) {
    return inStatement(text.slice(0, last), error) + ending;
  }
  // The last dash may be inside a value that the report quotes, and so may the first unless a statement comes before it.
  if (!STATEMENT.test(text)) return inReport(inStatement(text, error), error, maker);
  const statement = text.slice(0, first);
  const rest =
    literalIn(statement, error) === -1 ? inReport(inStatement(text.slice(first), error), error, maker) : "";
  return inStatement(statement, error) + rest;
}

/** Where the first quoted value starts. Only MySQL takes double quotes for one. */
function literalIn(statement: string, error: unknown): number {
  const isMySql = [error, peek(error, "cause"), peek(error, "original")].some(
    (each) => makerOf(each) === "mysql",
  );
  return statement.search(isMySql ? /["']/ : /'|\$([a-z_]\w*)?\$/i);
}

export function inStatement(statement: string, error: unknown): string {
  return cutAt(statement, literalIn(statement, error)).replace(/(?<![\w$?])\d[\w.]*/g, REDACTED);
}

/** What the database says went wrong. */
function inReport(text: string, error: unknown, maker: Maker): string {
  if (maker !== "mongo" && namesNoValue(error)) return text;
  return maker === "sqlite" ? cutAt(text, text.search(/["']/)) : upToFirstValue(text, error);
}

/** Plain words are kept, up to any quote, digit, colon or bracket. An apostrophe is plain only in `n't`. */
function upToFirstValue(text: string, error: unknown): string {
  if (isRaised(error) && !text.startsWith("PL/pgSQL function")) return REDACTED;
  const end = text.search(/[^\p{L} _,.;/'-]|(?<!n)'|'(?!t )/u);
  const known = QUOTATIONS.find((form) => text.search(form) >= 0 && text.search(form) <= end);
  return known ? text.replace(known, `$1${REDACTED}`) : cutAt(text, end);
}

/** Wording that only a database writes. Group 1 of each is kept, and the rest is a value. */
export const QUOTATIONS = [
  // PostgreSQL
  /(Failing row contains \()[^]*?(?=\)\.?$|$)/g,
  /(Key \(.{1,200}?\)=\()(?:[^]*(?=\) (?:already exists|is not present|is still referenced))|[^]*)/g,
  /((?:invalid input (?:syntax for type|value for enum) [\w ."]{1,100}|malformed (?:array|record|range) literal|date\/time field value out of range): ")[^]*?(?="`?$|$)/g,
  /(\bvalue ")[^"]{0,512}(?=" is out of range for type )/g,
  /((?:^JSON data|\bCOPY \S{1,100}), line \d{1,20}(?:, column \S{1,100})?: |portal \S{0,100} ?parameter \$\d{1,5} = )[^]*/g,
  // MySQL, which cuts its messages at 512 bytes
  /(Duplicate entry ')[^]{0,512}(?=' for key ['\d])/g,
  /(Incorrect \w{1,20} value: ')[^]{0,512}(?=' for column [`'])/g,
  // SQL Server and MongoDB
  /(The duplicate key value is |E11000 (?:(?!E11000 )[^{]){0,512}dup key: )[^]*/g,
];

function cutAt(text: string, index: number): string {
  return index === -1 ? text : text.slice(0, index) + REDACTED;
}
