// Which errors a database or its driver has made, known by the fields that they set.
import { hasDefaultToString, peek } from "./unknown-value.js";

/** Knex puts the statement and ` - ` before the driver's message, and keeps no field of its own. */
export const STATEMENT = /^[\s(]*(\/\*|--|(select|insert|update|delete|with|merge|replace|call)\s)/i;

/** A `wrapper` is a query builder's or an ORM's error. Its message is its own, or repeats the database's. */
export type Maker = "postgres" | "mysql" | "sqlite" | "mongo" | "wrapper";

/** A statement that can have a value in it has one of these. "Update failed - try again" has none. */
const SQL_SYNTAX = /[(=]|\/\*|--|\b(select|from)\b/i;
const SQL_STATE = /^[\dA-Z]{5}$/;

/**
 * No field's name is enough, since an app may use any name. Each marker also asks for what the driver always sets beside
 * it. None asks for a class, which a copy loses.
 */
export function makerOf(error: unknown): Maker | undefined {
  const has = (...keys: string[]): boolean => keys.every((key) => peek(error, key) !== undefined);
  const says = (key: string, marker: RegExp): boolean => marker.test(textAt(error, key));
  const code = peek(error, "code");
  // Prisma's adapters
  if (has("originalCode", "originalMessage", "kind")) {
    if (says("originalCode", /SQLITE_/)) return "sqlite";
    if (says("originalCode", /^[\dA-Z]+$/)) return "postgres";
  }
  if (says("code", /^(ERR_)?SQLITE_/)) return "sqlite";
  // The severity is in the server's language, and in capitals if that has any.
  if (
    has("routine") &&
    says("severity", /^[^a-z]{2}/) &&
    (says("code", SQL_STATE) || says("errno", SQL_STATE))
  ) {
    return "postgres";
  }
  if (has("sqlState", "errno") && (has("sqlMessage") || says("sqlState", SQL_STATE))) return "mysql";
  // mysql2 has lost its connection, under Knex.
  if (
    peek(error, "fatal") === true &&
    [STATEMENT, SQL_SYNTAX, / - /].every((form) => says("message", form))
  ) {
    return "mysql";
  }
  if ((code === 11000 && has("keyPattern")) || says("errmsg", /^E11000\b/)) return "mongo";
  // The server's reply, which the driver's error holds, has no name.
  const isMongos = has("name") ? says("name", /^(Mongo|BulkWrite)/) : typeof code === "number";
  if (has("writeErrors", "code") && (isMongos || peek(peek(error, "errorResponse"), "code") === code)) {
    return "mongo";
  }
  if (isMongos && ["errorResponse", "codeName", "index"].some((key) => has("errmsg", "code", key))) {
    return "mongo";
  }
  const isWrapper =
    (has("query", "params") && says("message", /^Failed query: .*\nparams: /s)) || // Drizzle
    (has("query", "driverError") && (hasKey(error, "parameters") || says("query", STATEMENT))) || // TypeORM
    (has("query", "received") && !!peek(peek(error, "result"), "rows")) || // pg-promise
    (has("sql", "bindings", "timeout") && says("message", /query timeout of/)) || // Knex
    (has("sql") && says("name", /^Sequelize\w+Error$/)) ||
    has("validatorKey", "validatorName", "validatorArgs") || // An item in Sequelize's `errors`
    (has("keyValue") && hasDefaultToString(peek(error, "keyPattern"))) || // A copy of MongoDB's key and its value
    has("consideredValue", "specifiedAs"); // A rule in MongoDB's `errInfo`
  return isWrapper ? "wrapper" : undefined;
}

/** Even if its value is `undefined`. */
function hasKey(error: unknown, key: string): boolean {
  try {
    return key in Object(error);
  } catch {
    return false;
  }
}

// The errors that name only tables, columns, connections and the like: PostgreSQL's and SQLite's, and then MySQL's.
const CODES = /^((08|23|25|28|2B|3D|3F|40|42(?!60)|53|55|57)...|22001|SQLITE_CONSTRAINT\w*)$/;
const MYSQL_NUMBERS = [
  1005, 1044, 1045, 1048, 1049, 1050, 1051, 1052, 1054, 1060, 1061, 1072, 1091, 1136, 1142, 1146, 1205, 1213,
  1264, 1265, 1305, 1364, 1406, 1451, 1452, 3819, 4025,
];

export function namesNoValue(error: unknown): boolean {
  const code = textAt(error, "originalCode") || textAt(error, "code");
  const errno = peek(error, "errno");
  const number = typeof errno === "number" ? errno : Number(code);
  // From 45000 on, the mariadb package reports faults of its own.
  const isListed =
    CODES.test(code) || MYSQL_NUMBERS.includes(number) || (errno === number && number >= 45000);
  return !isRaised(error) && (isListed || peek(error, "fatal") === true);
}

/** The app's own `RAISE` or `SIGNAL` may put a value anywhere. */
export function isRaised(error: unknown): boolean {
  return peek(error, "routine") === "exec_stmt_raise" || peek(error, "errno") === 1644;
}

export function textAt(owner: unknown, key: string): string {
  const value = peek(owner, key);
  return typeof value === "string" ? value : "";
}
