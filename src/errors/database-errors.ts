// Which errors a database or its driver has made, known by the fields that they set.
import { peek } from "./unknown-value.js";

/** Knex puts the statement and ` - ` before the driver's message, and keeps no field of its own. */
export const STATEMENT = /^[\s(]*(\/\*|--|(select|insert|update|delete|with|merge|replace|call)\s)/i;

/** A `wrapper` is a query builder's or an ORM's error. Its message is its own, or repeats the database's. */
export type Maker = "postgres" | "mysql" | "sqlite" | "mongo" | "wrapper";

export function makerOf(error: unknown): Maker | undefined {
  const has = (...keys: string[]): boolean => keys.every((key) => peek(error, key) !== undefined);
  const says = (key: string, marker: RegExp): boolean => marker.test(textAt(error, key));
  if (says("code", /^(ERR_)?SQLITE_/) || says("originalCode", /^SQLITE_/)) return "sqlite";
  const hasSqlState = ["code", "errno"].some((key) => says(key, /^[\dA-Z]{5}$/));
  if ((has("severity", "routine") && hasSqlState) || has("originalCode", "originalMessage", "kind")) {
    return "postgres";
  }
  if (has("sqlState", "errno")) return "mysql";
  // mysql2 has lost its connection, under Knex.
  if (peek(error, "fatal") === true && says("message", STATEMENT) && says("message", / - /)) return "mysql";
  if (has("keyPattern") || has("writeErrors", "code") || says("errmsg", /^E11000\b/)) return "mongo";
  if (["errorResponse", "codeName", "index"].some((key) => has("errmsg", "code", key))) return "mongo";
  const isWrapper =
    (has("query", "params") && says("message", /^Failed query: /)) || // Drizzle
    has("query", "driverError") || // TypeORM
    has("query", "received", "result") || // pg-promise
    has("sql", "bindings", "timeout") || // Knex
    (has("sql") && says("name", /^Sequelize/)) ||
    has("validatorKey") || // An item in Sequelize's `errors`
    has("consideredValue"); // A rule in MongoDB's `errInfo`
  return isWrapper ? "wrapper" : undefined;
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
