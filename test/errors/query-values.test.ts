// The forms in which databases and drivers quote a query's values. The system tests have their real errors.
import { deserialize, err, serialize, toLog } from "upshot";
import { describe, expect, it } from "vitest";

// Each value is marked «so». The first form is the driver's, and the second is what gets logged.
const sent = (text) => text.replace(/[«»]/g, "");
const hidden = (text) => text.replace(/«[^»]*»/g, "[redacted]");
const logged = (message) => toLog(new Error(message)).causes[0].message;

describe("a message loses its values, and keeps the rest", () => {
  it.each([
    "Failing row contains («7, ann (work), null»).",
    "Failing row contains («7, ann»)",
    "Failing row contains («7, an»",
    "Key (email)=(«ann@shop.test») already exists.",
    'Key (shop, id)=(«2, 17») is not present in table "users".',
    "Key (id)=(«17») is still referenced",
    "Key (email)=(«ann@sh»",
    'invalid input syntax for type integer: "«12 "apples"»"',
    '`invalid input value for enum shop."Mood": "«sad»"`',
    'malformed array literal: "«{1,2»"',
    'date/time field value out of range: "«2024-13-4»',
    'value "«99999999999»" is out of range for type integer',
    'JSON data, line 12: «{"pin":\n1234»',
    'COPY users, line 34, column age: «"old"»',
    "COPY users, line 3: «ann,old»",
    "unnamed portal parameter $12 = «'ann'»",
    "portal \"p1\" parameter $1 = «'ann'»",
    "Duplicate entry '«it's ann»' for key 'users.name'",
    "Incorrect integer value: '«old»' for column 'age' at row 1",
    "The duplicate key value is «(ann).»",
    'E11000 index: email_1 dup key: «{ email: "ann" }»',
    "Failed query: select $1\nparams: «ann,\n7»",
    "Failed query: select $1\\nparams: «ann»",
    "Failed query: select $1",
  ])("%j", (text) => expect(logged(sent(text))).toBe(hidden(text)));

  it("with Prisma's printed arguments", () => {
    const text = [
      "Invalid `prisma.user.create()` invocation:",
      "  data: {",
      '    name: «"ann, \\"a\\""»,',
      "+   age: «-1.5e+21»,",
      "?   id: «1234n»",
      '    born: «new Date("2001-02-03")»,',
      "    tags: [",
      '      «"admin"»,',
      "      «7»",
      "Argument `age` has 2",
      "7 errors were found",
    ].join("\n");
    expect(logged(sent(text))).toBe(hidden(text));
  });
});

describe("a driver's error", () => {
  const fieldOf = (fields, key) => toLog(Object.assign(new Error(), fields)).causes[0][key];

  it.each([
    ["params", { query: "select 1", message: "Failed query: select 1\nparams: ann" }],
    ["parameters", { query: "select 1", driverError: {} }],
    ["values", { query: "select 1", received: 0, result: { rows: [] } }],
    ["bindings", { sql: "select 1", timeout: 5, message: "Defined query timeout of 5ms exceeded" }],
    ["fields", { sql: "execute a", name: "SequelizeDatabaseError" }],
    ["value", { validatorKey: "not_unique", validatorName: null, validatorArgs: [] }],
    ["instance", { validatorKey: null, validatorName: null, validatorArgs: [] }],
    ["op", { errmsg: "E11000" }],
    ["keyValue", { keyPattern: { email: 1 } }],
  ])("loses its %s beside %j, which any other error keeps", (key, beside) => {
    expect(fieldOf({ ...beside, [key]: "ann" }, key)).toBe("[redacted]");
    expect(fieldOf({ [key]: "ann" }, key)).toBe("ann");
  });

  it("loses the values in TypeORM's statement of any kind, which has no parameters", () => {
    const fields = { query: "create user a password 'ann'", parameters: undefined, driverError: {} };
    expect(fieldOf(fields, "query")).toBe("create user a password [redacted]");
  });

  it("loses the value that MongoDB's validator considered", () =>
    expect(fieldOf({ specifiedAs: { minLength: 5 }, consideredValue: "ann" }, "consideredValue")).toBe(
      "[redacted]",
    ));

  it.each(["selection of pears", "how to delete files", "select a plan", ["select 1"]])(
    "keeps the params of a search for %j",
    (query) => expect(fieldOf({ query, params: "ann" }, "params")).toBe("ann"),
  );
});

const postgres = (code, more = {}) => ({ severity: "ERROR", routine: "any", code, ...more });
const mysql = (errno, sqlMessage) => ({ sqlState: "HY000", errno, sqlMessage: sent(sqlMessage) });
const SQLITE = { code: "SQLITE_ERROR" };
const made = (text, fields) => Object.assign(new Error(sent(text)), fields);

describe("a database's error keeps what cannot be a value", () => {
  it.each([
    ['duplicate key value violates unique constraint "users_2_key"', postgres("23505")],
    ['relation "users" does not exist', postgres("42P01")],
    ["value too long for type character varying(20)", postgres("22001")],
    ['constraint "a" of relation "users" does not exist', postgres("42704")],
    ["UNIQUE constraint failed: index 'by_name'", { code: "SQLITE_CONSTRAINT_UNIQUE" }],
    ["not saved: insert into `t` (`a`, `b`) values («7», «'ann') - Column 'c' cannot be null»", {}],
    ["division by zero", postgres("22012")],
    ['syntax error in tsquery«: "a & &"»', postgres("42601")],
    ['Token «"secret" is invalid.»', postgres("22P02")],
    ["ungültige Eingabesyntax für Typ integer«: \u201eann\u201c»", postgres("22P02")],
    ["«no stock of pears»", postgres("23514", { routine: "exec_stmt_raise" })],
    ['insert into "users" values ($1) - invalid input syntax for type integer: "«a - b»"', postgres("22P02")],
    ['update "t" set n = n - «1» where id = $1 - null value in column "n"', postgres("23502")],
    ['select «$x$ann$x$» - relation "t" does not exist', postgres("42P01")],
    ["update t set id = «7», name = «'it\\'s - mine', age = 5» - no such table: t", SQLITE],
    ["select * from t where a = «'ann - b' - near \"a - b\": syntax error»", SQLITE],
    ["CHECK constraint failed: age > 0", SQLITE],
    ["Column 'c' cannot be null", mysql(1048, "Column 'c' cannot be null")],
    ["Incorrect datetime value«: '2024-1»", mysql(1292, "Incorrect datetime value: '2024-1")],
    ["Can't create table «`t`»", mysql(1004, "Can't create table `t`")],
    [
      "call p(«0x1F»,\n «\"ann\")» - Duplicate entry '«a' for key 'b»' for key 't.pw'",
      mysql(1062, "Duplicate entry 'a' for key 'b' for key 't.pw'"),
    ],
    ["call p(«'ann')» - Connection lost: The server closed the connection.", { fatal: true }],
    ["update `t` set `pw` = «'ann' - read ECONNRESET»", {}],
    ['bad value«: "ann"»', postgres("22P02", { severity: "ОШИБКА" })],
    ['bad value«: "ann"»', { originalCode: "22P02", originalMessage: "", kind: "postgres" }],
    ["bad value«: 'ann'»", { errno: 1292, sqlState: "", sqlMessage: "bad value: 'ann'" }],
    ["bad value«: 'ann'»", { code: 11000, keyPattern: { name: 1 } }],
    ["bad value«: 'ann'»", { name: "MongoBulkWriteError", code: 2, writeErrors: [] }],
    ["bad value«: 'ann'»", { code: 2, writeErrors: [], errorResponse: { code: 2 } }],
    ["bad value«: 'ann'»", { name: "MongoServerError", code: 2, errmsg: "", codeName: "BadValue" }],
  ])("%j", (text, fields) => expect(toLog(made(text, fields)).causes[0].message).toBe(hidden(text)));

  it("in MongoDB's reply, which has no name", () => {
    const errorResponse = { index: 0, code: 2, errmsg: 'bad value: "hunter2"' };
    const error = made("not saved", { errorResponse });
    expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("hunter2");
  });

  it("in each of its fields", () => {
    const detail = "Partition key of the failing row contains «(region) = (north).»";
    const [where, sql] = ["SQL statement «\"select 'ann'\"»", "select a.id from a join b on b.n = «'ann'»"];
    const fields = { detail, where, sql, constraint: "by_region_2" };
    const error = made("no partition", postgres("23514", JSON.parse(sent(JSON.stringify(fields)))));
    for (const written of [toLog(error).causes[0], deserialize(serialize(error)).unwrap()]) {
      expect({ ...written }).toMatchObject(JSON.parse(hidden(JSON.stringify(fields))));
    }
  });

  it("in a stack that has an earlier message, with a line like a frame", () => {
    const error = made('syntax error in tsquery: "ann\n    at hunter2 (a.js:1:2)"', postgres("42601"));
    void error.stack;
    error.message = `select to_tsquery($1) - ${error.message}`;
    const written = JSON.stringify([toLog(error), serialize(error, { stack: true })]);
    expect(written).not.toMatch(/"ann|hunter2/);
    expect(written).toContain("query-values.test.ts");
  });
});

describe("a wrapper that repeats a database's error", () => {
  const cause = made(
    'syntax error in tsquery: "hunter2 &\n&"',
    postgres("42601", { detail: 'Token "hunter2".' }),
  );
  const said = "saving order 7: syntax error in tsquery[redacted]";

  it.each([
    ["as its cause", new Error(`saving order 7: ${cause.message}`, { cause })],
    ["in part", new Error(`saving order 7: ${cause.message.split("\n")[0]}`, { cause })],
    ["from further down", new Error(`saving order 7: ${cause.message}`, { cause: new Error("", { cause }) })],
    ["from a field", Object.assign(new Error(`saving order 7: ${cause.message}`), { original: cause })],
    ["as a member", new AggregateError([cause], `saving order 7: ${cause.message}`)],
    ["as a plain object", { _tag: "NotSaved", message: `saving order 7: ${cause.message}`, cause }],
  ])("%s loses the values, and keeps its own words", (_how, error) => {
    const stored = serialize(err(error), { stack: true });
    expect(JSON.stringify([toLog(error), stored])).not.toContain("hunter2");
    expect([toLog(error).causes[0].message, deserialize(stored).unwrap().error.message]).toEqual([
      said,
      said,
    ]);
  });

  it("loses those of its detail, in a note too", () => {
    const { error } = err(new Error(`failed (${cause.detail})`, { cause })).note(`after ${cause.message}`);
    expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("hunter2");
  });
});

describe("the layers of one report", () => {
  const driversError = (value) => made(`bad value: "${value}"`, postgres("22P02"));

  it("each lose the values of what they hold, in a long chain and in a circle", () => {
    const root = driversError("hunter2");
    let error = root;
    for (let step = 0; step < 300; step++) {
      error = new Error(step < 99 ? `after ${root.message}` : `step ${step}`, { cause: error });
    }
    expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("hunter2");
    root.cause = error;
    expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("hunter2");
  });

  it("are read again for the next report", () => {
    const error = new Error('bad value: "ann"');
    expect(toLog(error).message).toContain("ann");
    error.cause = driversError("ann");
    expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("ann");
  });
});

it.each([
  "after 2 tries: select * from `t` where `a` = «7» and `b` = «'ann'»",
  "select * from `a` isn't 1, delete from `t` where `id` = «7»",
  "update `t` set `a` = «7»; select * from `t` where `a` = «8»",
  "delete from `t` where `a` = «8»; update `t` set `a` = «7»",
  "select `a` where `b` from `t` 7",
  `select ${"`a`, ".repeat(250)}\`b\` from \`t\` where \`a\` = «'ann'»`,
  "select * from `a` 7 ".repeat(50),
])("finds Knex's statement in a text with no cause: %#", (text) =>
  expect(logged(sent(text))).toBe(hidden(text)),
);

it.each(["''", "' - ", "1 ", "Key (a)=(", "Duplicate entry '", "Basic ", "://a:", "Failed query: "])(
  "takes a statement with a long run of %j",
  (unit) => {
    const text = `insert into t values (${unit.repeat(unit === "''" ? 2 ** 22 : 20_000)})`;
    for (const fields of [{}, postgres("22P02", { query: text })]) {
      expect(toLog(made(text, fields)).message).toMatch(/^insert into t values/);
    }
  },
);
