// A database's error repeats the values of its query, which may be anything that a user has typed. Here they are taken
// out, and the statement, the code and the constraint stay.
import { peek } from "./unknown-value.js";

export const REDACTED = "[redacted]";

/** Whether this field of a driver's error holds a query's values. */
export function holdsQueryValues(owner: unknown, key: string): boolean {
  switch (key) {
    case "params":
    case "parameters":
    case "bindings":
    case "fields":
      return [peek(owner, "query"), peek(owner, "sql")].some(isStatement);
    // Sequelize
    case "value":
    case "instance":
      return peek(owner, "validatorKey") !== undefined;
    // MongoDB
    case "op":
      return peek(owner, "errmsg") !== undefined;
    case "keyValue":
      return peek(owner, "keyPattern") !== undefined;
    default:
      return key === "consideredValue";
  }
}

function isStatement(text: unknown): boolean {
  return (
    typeof text === "string" &&
    /^[\s(]*(\/\*|--|(select|insert|update|delete|with|merge|replace|call|exec\w*)\s)/i.test(text)
  );
}

/** Group 1 of each is kept, and the rest is redacted. None scans far and then fails, so long text takes linear time. */
const QUOTATIONS = [
  // PostgreSQL
  /(Failing row contains \()[^]*?(?=\)\.?$|$)/g,
  /(Key \(.{1,200}?\)=\()[^]*?(?=\) (?:already exists|is not present|is still referenced)|$)/g,
  /((?:invalid input (?:syntax|value) for [\w ."]{1,100}|malformed \w{1,20} literal|value out of range): ")[^]*?(?="`?$|$)/g,
  /(\b(?:value|Token) ")[^"]{0,1024}(?=" is (?:out of range|invalid))/g,
  /((?:JSON data|COPY \S{1,100}), line \d{1,20}(?:, column \S{1,100})?: |portal \S{0,100} ?parameter \$\d{1,5} = )[^]*/g,
  // MySQL
  /((?:Duplicate entry|[Ii]ncorrect \w{1,20} value:) ')[^]*?(?=' for (?:key|column)|$)/g,
  // SQL Server and MongoDB
  /(The duplicate key value is |dup key: )[^]*/g,
];

/** Drizzle lists the values after the statement. Inside JSON, the line break is escaped. */
const DRIZZLE_PARAMS = /(Failed query: [^]*?)(?:((?:\s|\\n)params: )[^]*|$)/;

/** Prisma prints the arguments of a call that it refuses, with each value on a line of its own. */
const PRISMA_CALL = /Invalid `[^`]{1,200}` invocation[^]*/;
const PRISMA_VALUE = /^([ +?]*(?:\w+: )?)(?:".*"|-?\d[\d.e+-]*n?|new .*\))(?=,?$)/gm;

/** Knex and the MySQL drivers write the values into the statement. A verb alone would also be found in prose. */
const STATEMENT =
  /\b(?:(?:insert|replace)(?: \w+){0,2} into \S{1,200} ?(?:\(|values|select|set)|update \S{1,200} set |delete from \S{1,200} where |select (?:distinct )?(?:[*"`]|\w{1,64}\(|[\w., ]{1,200} from \w{1,64} where ))[^]*/i;
/** The driver's message, which Knex appends after " - ". The lookahead skips a subtraction, as in `a - b from`. */
const DRIVERS_MESSAGE = / - [a-z](?!\w*(?:[,)]| (?:where|from|and|or|as)\b))[^]*/i;
const SQL_TOKEN = /* @__PURE__ */ eitherOf(
  /"[^"]*"|`[^`]*`|(?:'[^']*'?)+|\$\d+|\?|\b\d[\d.]*\b/,
  DRIVERS_MESSAGE,
);

function eitherOf(first: RegExp, second: RegExp): RegExp {
  return new RegExp(`${first.source}|${second.source}`, "gi");
}

/** Text without the values of any query that it tells of. */
export function withoutQueryValues(text: string): string {
  return QUOTATIONS.reduce((rest, pattern) => rest.replace(pattern, `$1${REDACTED}`), text)
    .replace(DRIZZLE_PARAMS, (whole, statement: string, label?: string) =>
      label ? statement + label + REDACTED : whole,
    )
    .replace(PRISMA_CALL, (call) => call.replace(PRISMA_VALUE, `$1${REDACTED}`))
    .replace(STATEMENT, withoutLiterals);
}

function withoutLiterals(statement: string): string {
  if (/^select/i.test(statement) && !/ from /i.test(statement)) return statement;
  const tokens = statement.match(SQL_TOKEN) ?? [];
  // MySQL escapes a quote with a backslash and SQLite does not, so there is no telling where such a literal ends.
  if (tokens.some((token) => token.startsWith("'") && token.includes("\\'"))) {
    const message = DRIVERS_MESSAGE.exec(statement.slice(statement.lastIndexOf(" - ")))?.[0] ?? "";
    return withoutLiterals(statement.slice(0, statement.indexOf("'"))) + REDACTED + message;
  }
  // Where there are placeholders, the literals are the programmer's own.
  if (tokens.some((token) => /^[$?]/.test(token))) return statement;
  return statement.replace(SQL_TOKEN, (token) => (/^['\d]/.test(token) ? REDACTED : token));
}
