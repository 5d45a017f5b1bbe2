// Redaction leaves alone whatever is neither a credential nor a database's.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { defineError, deserialize, err, serialize, toLog } from "upshot";
import { expect, it } from "vitest";

const stored = (error) => deserialize(JSON.parse(JSON.stringify(serialize(err(error))))).unwrap().error;

/** Whether a text comes back whole as a message, a note and a field. */
function isKept(text) {
  const { error } = err(Object.assign(new Error(text), { reason: text })).note(text);
  const { message, notes, reason } = toLog(error).causes[0];
  const back = stored(new Error("outer", { cause: error })).cause;
  return [message, notes[0], reason, back.message, back.reason].every((each) => each === text);
}

/** The messages that installed packages throw, with a value in each gap of a template. */
function realMessages() {
  const THROWN =
    /new \w*Error\(\s*(?:"((?:[^"\\\n]|\\.){12,300})"|'((?:[^'\\\n]|\\.){12,300})'|`([^`\\]{12,300})`)/g;
  const VALUES = ["42", "orders", "it's", "3.5"];
  const messages = new Set();
  for (const name of readdirSync("node_modules", { recursive: true, encoding: "utf8" })) {
    if (!/\.[cm]?js$/.test(name)) continue;
    let source;
    try {
      source = readFileSync(join("node_modules", name), "utf8");
    } catch {
      // A folder may have such a name.
      continue;
    }
    for (const [, ...forms] of source.matchAll(THROWN)) {
      const text = forms.find(Boolean).replace(/\\(["'])/g, "$1");
      messages.add(text.replace(/\$\{[^}]*\}/g, (_, at) => VALUES[at % VALUES.length]));
    }
  }
  return [...messages];
}

it("keeps the messages that installed packages throw", () => {
  const messages = realMessages();
  expect(messages.length).toBeGreaterThan(3000);
  // Two of them show how to write a credential.
  expect(messages.filter((text) => !isKept(text)).sort()).toEqual([
    expect.stringContaining("dotenv://:key_1234@"),
    expect.stringContaining('--http-credentials="admin:secret"'),
  ]);
});

it.each([
  "Could not update permission set 4711: it isn't assigned to org 12",
  "Failed to insert order into queue (attempt 3 of 5)",
  "Duplicate entry 'Milk' in list 7; remove one",
  "Incorrect date value: '2024-13-01'",
  'Token "abc" is invalid.',
  'invalid input value for field age: "x"',
  "Invalid JSON data, line 3: unexpected comma",
  "Failed query: 3 of 5 shards are down, params: none",
  "update `left-pad` - 3 versions behind",
  "Basic HTTP authentication is not supported",
  "Basic OAuth2 support needs the Basic Plus plan or Basic v2.1",
  "Bearer JWT expired; send a Bearer OAuth2 token, or expect a Bearer 401",
  'WWW-Authenticate: Bearer realm="shop", Basic realm="shop"',
  "https://api.example.com:8443?email=ada@example.com",
  "https://api.example.com?from=10:30&to=ada@example.com",
  "https://example.com:8443#ada@example.com",
  "postgres://db:5432/shop?application_name=ada@laptop",
])("keeps %s", (text) => expect(text).toSatisfy(isKept));

it.each([
  { originalCode: "card_declined", originalMessage: "expired 03/24" },
  { severity: "high", routine: "checkout" },
  { fatal: true },
  { errmsg: "invalid credential: 7", code: 40001 },
])("keeps a user's error with %j, which is part of what a driver sets", (fields) => {
  const error = Object.assign(new Error("Call to bank 4711 failed: 'busy'"), fields, {
    params: [7],
    value: 12,
  });
  expect(stored(error)).toMatchObject({ ...error, message: error.message });
});

it("keeps the message of an error with a keyPattern", () => {
  class NotEvicted extends defineError("NotEvicted", {
    message: ({ keyPattern }) => `could not evict ${keyPattern}`,
  }) {}
  expect(stored(new NotEvicted({ keyPattern: "user:*" })).message).toBe("could not evict user:*");
});

it("keeps an error that has any of a driver's field names, with an app's values", () => {
  const APP_VALUES = {
    code: [7, 500, "E1234", "not_found"],
    errno: [-2, 7],
    severity: ["high", "Warning", 3],
    routine: ["checkout"],
    originalCode: ["card_declined", "CARD_DECLINED", 402],
    originalMessage: ["expired 03/24"],
    kind: ["payment"],
    sqlState: ["open"],
    fatal: [true, false],
    keyPattern: ["user:*", ["user:*"]],
    keyValue: ["user:7"],
    writeErrors: [2, ["disk 1 is full"]],
    errmsg: ["invalid credential: 7"],
    errorResponse: [{ status: 502 }],
    codeName: ["Falcon 9"],
    index: [0, "orders-2"],
    query: ["size 42 boots"],
    params: [[7]],
    driverError: ["printer 2 is offline"],
    received: [3],
    result: ["3 hits", { hits: 3 }],
    sql: ["report-7.sql"],
    bindings: [["ctrl+1"]],
    timeout: [500],
    validatorKey: ["isEmail"],
    consideredValue: [1050],
    value: [12],
    values: [[12]],
    instance: ["web-1"],
    op: ["evict"],
    detail: ["shard 3: 'busy'"],
  };
  const models = Object.entries(APP_VALUES).map(([key, values]) => [key, fc.constantFrom(...values)]);
  const all = fc.record(Object.fromEntries(models), { noNullPrototype: true });
  const some = fc
    .tuple(all, fc.subarray(Object.keys(APP_VALUES)))
    .map(([fields, keys]) => Object.fromEntries(keys.map((key) => [key, fields[key]])));
  const messages = fc.constantFrom(
    "could not evict user:7",
    "Update 7 failed - 'busy'",
    "Failed query: size 42 boots",
  );
  const owners = fc.constantFrom(
    (message, fields) => new (defineError("Failed", { message }))(fields),
    (message, fields) => new (defineError("SequelizeDown", { message }))(fields),
    (message, fields) => Object.assign(new Error(message), fields),
  );
  fc.assert(
    fc.property(messages, some, owners, (message, fields, make) => {
      const error = make(message, fields);
      const outer = new Error(`step 2: ${message}`, { cause: error });
      for (const written of [stored(error), stored(outer).cause, toLog(error).causes[0]]) {
        expect({ ...written, message: written.message }).toMatchObject({ ...fields, message });
      }
      expect(stored(outer).message).toBe(outer.message);
    }),
    { numRuns: 1000, seed: 1 },
  );
});

it("keeps prose with SQL's verbs, numbers and apostrophes", () => {
  const openings = [
    "insert order into queue (",
    "insert into list values",
    "update plan set",
    "delete from cart where",
  ];
  const words = [
    ...[
      ...openings,
      "select * from",
      "select one from list where",
      "select max(",
      "replace into slot set",
      "call",
    ],
    ...[
      "Could not",
      "isn't",
      "Ada's",
      "'Milk'",
      '"Milk"',
      "`id`",
      "-",
      "?",
      "$1",
      ":",
      ";",
      "(",
      ")",
      "=",
      "from",
    ],
    ...[
      "Duplicate entry",
      "value",
      "key",
      "Basic",
      "HTTP",
      "Bearer token",
      "Key",
      "line",
      "params:",
      "Failing row",
    ],
  ];
  const word = fc.oneof({ arbitrary: fc.constantFrom(...words), weight: 4 }, fc.nat(9999).map(String));
  const prose = fc.array(word, { minLength: 1, maxLength: 14, size: "max" }).map((all) => all.join(" "));
  fc.assert(fc.property(prose, isKept), { numRuns: 3000 });
});

it("stores a user's fields unchanged at every depth, in any error or cause", () => {
  class Search extends defineError("Search") {}
  const key = fc.constantFrom(
    "query",
    "sql",
    "fields",
    "params",
    "parameters",
    "bindings",
    "value",
    "op",
    "detail",
    "code",
  );
  const text = fc.constantFrom(
    "call center jobs",
    "select 1",
    "update plan set 5",
    "Key (id)=(7) already exists.",
  );
  const { fields } = fc.letrec((tie) => ({
    fields: fc.dictionary(key, tie("value"), { noNullPrototype: true }),
    value: fc.oneof({ maxDepth: 2 }, text, fc.array(text), tie("fields")),
  }));
  const owners = [(own) => own, (own) => new Search(own), (own) => Object.assign(new Error("no hits"), own)];
  fc.assert(
    fc.property(fields, fc.constantFrom(...owners), (own, make) => {
      expect({ ...stored(make(own)) }).toMatchObject(own);
      expect({ ...stored(new Error("outer", { cause: make(own) })).cause }).toMatchObject(own);
    }),
  );
});

it("still finds any Basic or Bearer credential, and any password that a URL can hold", () => {
  const secret = fc.stringMatching(/^[\w!$&()*+,;=.~%-]{1,30}$/).map((rest) => `pw${rest}`);
  const token = fc
    .uint8Array({ minLength: 15, maxLength: 40 })
    .map((bytes) => Buffer.from(bytes).toString("base64url"));
  const logged = (text) => toLog(new Error(text)).message;
  fc.assert(
    fc.property(secret, token, fc.constantFrom("https", "postgres"), (password, token, scheme) => {
      expect(logged(`sent Basic ${btoa(`ada:${password}`)}.`)).toBe("sent Basic [redacted].");
      expect(logged(`sent Bearer ${token} twice`)).toBe("sent Bearer [redacted] twice");
      const url = (password) => `${scheme}://ada:${password}@host:8443/@scope/a?email=ada@example.com`;
      expect(logged(url(password))).toBe(url("[redacted]"));
    }),
  );
});
