// The forms in which databases and drivers quote a query's values. test/system/drivers.test.ts has their real errors.
import { toLog } from "upshot";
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
    'Token "«secret»" is invalid.',
    'JSON data, line 12: «{"pin":\n1234»',
    'COPY users, line 34, column age: «"old"»',
    "COPY users, line 3: «ann,old»",
    "unnamed portal parameter $12 = «'ann'»",
    "portal \"p1\" parameter $1 = «'ann'»",
    "Duplicate entry '«it's ann»' for key 'users.name'",
    "Incorrect integer value: '«old»' for column 'age' at row 1",
    "incorrect datetime value: '«2024-1»",
    "The duplicate key value is «(ann).»",
    'E11000 index: email_1 dup key: «{ email: "ann" }»',
    "Failed query: select $1\nparams: «ann,\n7»",
    "Failed query: select $1\\nparams: «ann»",
    "Failed query: select $1",
  ])("%j", (text) => expect(logged(sent(text))).toBe(hidden(text)));

  it.each([
    "insert into users (name, age) values («'it''s'», «12.5»)",
    "insert or ignore into users(name) values («'ann'»)",
    "replace into users set name = «'ann'»",
    "update users set age = «41» where id = «7»",
    "delete from users where id = «7»",
    "select * from users where id = «7»",
    'select distinct "a 1", `b 2` from users where id = «7»',
    "select count(*) from users where id = «7»",
    "select users.id, name from users where id = «7»",
    "insert into users (id) select * from old where id = «7»",
    "update users set age = age - years where id = «7» - Error 19 in row 2",
    "update users set age = (age - years), id = «7»",
    "update users set name = «'a - b 2'», note = «'why?'», age = «3»",
    "update users set age = 5 where id = $12",
    "update users set age = 5 where id = ?",
    "update users set name = «'cut off 12»",
    "update users set id = «7», name = «'it\\'s - mine 5'» - Column 2 is null",
    "update users set name = «'it\\'s', age = 5»",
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
    ["params", { query: "select 1" }],
    ["parameters", { query: "\n  (WITH a AS (select 1) select 2)" }],
    ["bindings", { sql: "/* a hint */ select 1" }],
    ["fields", { sql: "execute a" }],
    ["params", { sql: "exec a" }],
    ["value", { validatorKey: "not_unique" }],
    ["instance", { validatorKey: null }],
    ["op", { errmsg: "E11000" }],
    ["keyValue", { keyPattern: { email: 1 } }],
  ])("loses its %s beside %j, which any other error keeps", (key, beside) => {
    expect(fieldOf({ ...beside, [key]: "ann" }, key)).toBe("[redacted]");
    expect(fieldOf({ [key]: "ann" }, key)).toBe("ann");
  });

  it("loses the value that MongoDB's validator considered", () =>
    expect(fieldOf({ consideredValue: "ann" }, "consideredValue")).toBe("[redacted]"));

  it.each(["selection of pears", "how to delete files", ["select 1"]])(
    "keeps the params of a search for %j",
    (query) => expect(fieldOf({ query, params: "ann" }, "params")).toBe("ann"),
  );
});
