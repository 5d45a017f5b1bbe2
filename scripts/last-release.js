/** The commit of 0.3.0. */
export const LAST_RELEASE = "00b069d";

/** Its tests that no longer pass, under the reason why. A test is named as `npm run test:releases` prints it. */
export const CORRECTIONS = {
  "Text that only resembled SQL was redacted, which damaged stored prose. A statement is now cut only in a database's error.":
    [
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "Token \\"«secret»\\" is invalid."',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "incorrect datetime value: \'«2024-1»"',
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"insert into users (name, age) values («'it''s'», «12.5»)\"",
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"insert or ignore into users(name) values («'ann'»)\"",
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"replace into users set name = «'ann'»\"",
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "update users set age = «41» where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "delete from users where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "select * from users where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "select distinct \\"a 1\\", `b 2` from users where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "select count(*) from users where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "select users.id, name from users where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "insert into users (id) select * from old where id = «7»"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "update users set age = age - years where id = «7» - Error 19 in row 2"',
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "update users set age = (age - years), id = «7»"',
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"update users set name = «'a - b 2'», note = «'why?'», age = «3»\"",
      'test/errors/query-values.test.ts > a message loses its values, and keeps the rest > "update users set name = «\'cut off 12»"',
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"update users set id = «7», name = «'it\\\\'s - mine 5'» - Column 2 is null\"",
      "test/errors/query-values.test.ts > a message loses its values, and keeps the rest > \"update users set name = «'it\\\\'s', age = 5»\"",
      "test/errors/safe-report.test.ts > takes the values out of MySQL's update `t` set `n` = n - 1, `pw` = 'a' where `id` = 7 - Duplicate entry 'a' for key 't.pw'",
      "test/errors/safe-report.test.ts > takes the values out of MySQL's insert into t (a, b) values ('it\\'s, here', 'x') - Column 'c' cannot be null",
    ],
  "Any error with a query beside its params lost them. A database's error is now known by the fields that its driver sets.":
    [
      'test/errors/query-values.test.ts > a driver\'s error > loses its params beside {"query":"select 1"}, which any other error keeps',
      'test/errors/query-values.test.ts > a driver\'s error > loses its parameters beside {"query":"\\n  (WITH a AS (select 1) select 2)"}, which any other error keeps',
      'test/errors/query-values.test.ts > a driver\'s error > loses its bindings beside {"sql":"/* a hint */ select 1"}, which any other error keeps',
      'test/errors/query-values.test.ts > a driver\'s error > loses its fields beside {"sql":"execute a"}, which any other error keeps',
      'test/errors/query-values.test.ts > a driver\'s error > loses its params beside {"sql":"exec a"}, which any other error keeps',
    ],
  "The codemod wrote andThrough out in a long form, and now leaves it as it is.": [
    "test/migrate/rewrite.test.ts > the rewrite > keeps the value through a check of any kind",
    "test/migrate/rewrite.test.ts > the rewrite > keeps the value through a check with a block, a pattern or a maker",
    "test/migrate/rewrite.test.ts > the rewrite > does what each row of the manual's table says",
  ],
  "The codemod gave no warning for export * from neverthrow.": [
    "test/migrate/rewrite.test.ts > the rewrite > rewrites a file that re-exports, and those that import from it",
  ],
  "The type of a failed transaction lacked its documented errors.": [
    "test-d/async/transaction.test-d.ts:17",
    "test-d/async/transaction.test-d.ts:18",
    "test-d/async/transaction.test-d.ts:19",
    "test-d/async/transaction.test-d.ts:20",
    "test-d/async/transaction.test-d.ts:25",
    "test-d/async/transaction.test-d.ts:36",
    "test-d/async/transaction.test-d.ts:39",
    "test-d/async/transaction.test-d.ts:41",
  ],
  "An AsyncResult's finally ended the chain. What it returns is still a promise.": [
    "test-d/core/async-result.test-d.ts:8",
  ],
};
