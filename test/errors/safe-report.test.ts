// Every way in which the library writes an error down.
import { inspect } from "node:util";
import {
  Context,
  deserialize,
  err,
  matchError,
  ok,
  report,
  serialize,
  timeout,
  toLog,
  transaction,
} from "upshot";
import { reply, route, toResponse } from "upshot/http";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { StoreDown } from "../support/errors.js";
import { hosts } from "../support/hosts.js";
import { eventually, run, script } from "../support/process.js";

let stderr;
beforeEach(() => {
  stderr = vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => stderr.mockRestore());

const printed = () =>
  eventually(() => {
    expect(stderr).toHaveBeenCalled();
    return stderr.mock.calls.map((call) => call.at(-1)).join("\n");
  });
const throwing = (error) => () => {
  throw error;
};

async function traced(handler) {
  let seen;
  const app = hosts.Hono.create().use(async (c, next) => (await next(), void (seen = c.error)));
  hosts.Hono.mount(app, [route("GET /", { errors: { _: 503 }, handler })], { observe() {} });
  await app.request("/");
  return seen;
}

const ON_STDERR = {
  "a mapped 5xx": (error) => toResponse(err(error), { _: 503 }),
  "a bug": (error) => toResponse(Promise.reject(error), {}),
  "a hook that throws": (error) => toResponse(ok(), {}, { observe: throwing(error) }),
  "work that throws after its timeout": (error) =>
    timeout(0, (signal) => new Promise((_, reject) => signal.addEventListener("abort", () => reject(error)))),
  "a failed rollback": (error) => {
    const db = { transaction: (work) => work().catch(throwing(error)) };
    return transaction(db, () => Promise.reject("bug")).then(undefined, () => {});
  },
};

describe.each([
  ["a URL's password", "postgres://app:hunter2@db/shop"],
  ["a password with a slash", "postgres://app:12/a/hunter2@db/shop"],
  ["an API key", "https://db/shop?api_key=hunter2"],
  ["a key", "https://db/shop?page=2&key=hunter2"],
  ["a client assertion", "db/shop refused grant_type=x&client_assertion=hunter2"],
  ["a query's values", 'Failed query: insert into "db/shop" values ($1)\nparams: ann,\nhunter2'],
])("%s", (_name, message) => {
  const error = new Context("saving", new StoreDown({ cause: new Error(message) }));
  const isSafe = (text) => text.includes("db/shop") && !text.includes("hunter2");

  it.each(Object.keys(ON_STDERR))("is not printed for %s", async (way) => {
    await ON_STDERR[way](error);
    expect(await printed()).toSatisfy(isSafe);
  });

  it("is not logged, stored, traced, or handed to a host with a failed body", async () => {
    const body = new ReadableStream({ pull: throwing(error) });
    const cut = await toResponse(ok(reply.binary(body)), {})
      .text()
      .catch((thrown) => thrown);
    for (const written of [
      toLog(error),
      serialize(error, { stack: true }),
      await traced(() => err(error)),
      cut,
    ]) {
      expect(inspect(written, { depth: null })).toSatisfy(isSafe);
    }
  });
});

it.each(["return err(error)", "throw error"])("runMain prints no secret and no escape for: %s", (ending) => {
  const source = String.raw`
    import { err } from "upshot";
    import { runMain } from "upshot/node";
    const error = new Error("no postgres://app:hunter2@db\nError: \x1b[2Jforged");
    runMain(() => { ${ending} });`;
  expect(run(script(source)).stderr).toContain(
    "Error: no postgres://app:[redacted]@db\n  Error: \\u001b[2Jforged\n",
  );
});

it.each(Object.keys(ON_STDERR))("lets no message forge a line for %s", async (way) => {
  await ON_STDERR[way](new Error("no a\nGET /admin 200\r\nGET /b\rGET /c\u2028GET /d\x1b[31m\x9b\u202e\0"));
  const text = await printed();
  expect(text).not.toMatch(/[^]^GET/m);
  expect(text).toContain("GET /d\\u001b[31m\\u009b\\u202e\\u0000");
});

it.each([
  "GET http://localhost:5173/@vite/client failed",
  "at file:///C:/app/node_modules/@scope/lib.js",
  "the key=PORT is not set",
  'select "Yes" if it isn\'t 2',
  "cannot update 'ann' or insert into the cache 3 times",
  "insert into \"users\" values ($1, 'new', 5)",
])("leaves alone: %s", (message) => {
  expect(toLog(new Error(message)).message).toBe(message);
});

it.each([
  [
    "update `t` set `n` = n - 1, `pw` = 'a' where `id` = 7 - Duplicate entry 'a' for key 't.pw'",
    "update `t` set `n` = n - [redacted], `pw` = [redacted] - Duplicate entry '[redacted]' for key 't.pw'",
  ],
  [
    String.raw`insert into t (a, b) values ('it\'s, here', 'x') - Column 'c' cannot be null`,
    "insert into t (a, b) values ([redacted] - Column 'c' cannot be null",
  ],
])("takes the values out of MySQL's %s", (message, logged) => {
  const errno = message.includes("Duplicate") ? 1062 : 1048;
  const fields = { errno, sqlState: "23000", sqlMessage: message.split(" - ").at(-1) };
  expect(toLog(Object.assign(new Error(message), fields)).message).toBe(logged);
});

it("takes the key out of an HTTP client's params", () => {
  const error = Object.assign(new Error(), {
    config: { method: "get", headers: {}, params: { key: "hunter2" } },
  });
  expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("hunter2");
});

it("stores a search's query and params, which are no statement", () => {
  const error = Object.assign(new Error("no hits"), { query: "pears", params: { page: 2 } });
  expect(deserialize(serialize(error)).unwrap()).toMatchObject({ query: "pears", params: { page: 2 } });
});

describe("the cause that a tracer gets", () => {
  it("is the user's error, where that holds no secret", async () => {
    const error = new StoreDown({ cause: new Error("disk full") });
    expect((await traced(() => err(error))).cause).toBe(error);
  });

  it("is otherwise a copy that still matches", async () => {
    const root = Object.assign(new Error("refused"), { code: "28P01", password: "hunter2" });
    const { cause } = await traced(() => err(new StoreDown({ cause: root })));
    expect(matchError(cause, { StoreError: (copy) => ({ ...copy.cause }) })).toMatchObject({
      code: "28P01",
      password: "[redacted]",
    });
  });

  it("holds no secret of a circle or of an aggregate", async () => {
    const circle = new Error("redis://:hunter2@db");
    circle.cause = new Error("again", { cause: circle });
    for (const error of [circle, new AggregateError([circle], "all failed")]) {
      expect(inspect(await traced(() => err(error)), { depth: null })).not.toContain("hunter2");
    }
  });
});

it("reports each layer of a chain of plain objects once", () => {
  let error = { _tag: "Root" };
  for (let layer = 0; layer < 3000; layer++) error = { _tag: "Layer", cause: error };
  expect(report(error, { style: "line" })).toBe(`${'{"_tag":"Layer"}: '.repeat(3000)}{"_tag":"Root"}`);
});
