import fc from "fast-check";
import { pino } from "pino";
import { Context, err, report, toLog } from "upshot";
import { describe, expect, it } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { hostile } from "../support/hostile.js";

const bytes = (error) => Buffer.byteLength(JSON.stringify(toLog(error)));

function readDisk() {
  return Object.assign(new Error("disk I/O error"), { code: "EIO" });
}
function askStore() {
  return new StoreDown({ cause: readDisk() });
}

describe("toLog", () => {
  const error = new Context("loading order 7", askStore());

  it("has the tag under the context, the one-line report and each layer's fields", () => {
    expect(toLog(error)).toStrictEqual({
      name: "StoreDown",
      message: report(error, { style: "line" }),
      stack: expect.any(String),
      causes: [
        { name: "Context", message: "loading order 7", _tag: "Context" },
        { name: "StoreDown", message: "the store did not answer", _tag: "StoreDown" },
        { name: "Error", message: "disk I/O error", code: "EIO" },
      ],
    });
  });

  it("has the frames of every layer", () => {
    const { stack, message } = toLog(error);
    expect(stack.split("\n")[0]).toBe(`StoreDown: ${message}`);
    expect(stack).toMatch(/\n +at askStore [^]*\nCaused by: Error\n +at readDisk /);
  });

  it("has the frames and fields of an aggregate's members", () => {
    const logged = toLog(new AggregateError([readDisk(), new NotFound({ id: 1 })], "both failed"));
    expect(logged.stack).toContain("at readDisk");
    expect(logged.causes).toMatchObject([{ name: "AggregateError" }, { code: "EIO" }, { id: 1 }]);
  });

  it("shows an error that is only a tag in a line of pino", () => {
    const lines = [];
    const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
    logger.error({ err: toLog(err({ _tag: "NoOrder" }).context("loading").unwrapErr()) });
    expect(lines[0].err).toMatchObject({ name: "NoOrder", message: 'loading: {"_tag":"NoOrder"}' });
  });

  it("keeps plain data, and leaves out the rest", () => {
    const loop = { n: 1 };
    loop.self = loop;
    const fields = {
      big: 1n,
      at: new Date(0),
      nan: NaN,
      loop,
      map: new Map(),
      call() {},
      list: [1, undefined],
    };
    expect(toLog(Object.assign(new Error("x"), fields)).causes[0]).toStrictEqual({
      name: "Error",
      message: "x",
      big: "1",
      at: "1970-01-01T00:00:00.000Z",
      nan: "NaN",
      loop: { n: 1 },
      list: [1, null],
    });
  });

  it.each(hostile)("takes %s", (_name, value) => {
    for (const each of [value(), new StoreDown({ cause: value() }), { field: value() }, [value()]]) {
      const logged = toLog(each);
      expect(JSON.parse(JSON.stringify(logged))).toStrictEqual(logged);
      expect(logged.message).not.toBe("");
    }
  });

  it("survives JSON, whatever it is given", () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
    });
    fc.assert(fc.property(anything, (value) => bytes(new StoreDown({ cause: value })) < 16_000));
  });
});

describe("the size of a logged error", () => {
  it.each(["x", "語", "\u0000", "a://b:", '"a":"', "a="])(
    "is under 16,000 bytes with long runs of %j",
    (unit) => {
      const text = unit.repeat(3000);
      for (const length of [1, 2, 12, 20]) {
        let error;
        for (let layer = 0; layer < length; layer++) {
          const fields = Object.fromEntries(
            Array.from({ length: 30 }, (_, n) => [`f${n}`, text.slice(0, 9 * n)]),
          );
          const stack = `    at ${text.slice(0, 400)}\n`.repeat(30);
          error = { ...fields, name: text, message: text + layer, stack, cause: error };
        }
        expect(bytes(error)).toBeLessThan(16_000);
      }
    },
  );

  it("keeps the root cause of a long chain", () => {
    let error = readDisk();
    for (let layer = 0; layer < 5000; layer++) error = new Context(`layer ${layer}`, error);
    const { message, stack, causes } = toLog(error);
    expect(message).toMatch(/^layer 4999: .* \.\.\. .*layer 0: disk I\/O error$/);
    expect(stack).toContain("at readDisk");
    expect([causes.length, causes.at(-1).code]).toEqual([12, "EIO"]);
  });

  it("keeps a small field that comes after large ones", () => {
    const rows = Array(100).fill("x".repeat(400));
    expect(toLog({ message: "x", rows, status: 403 }).causes).toEqual([
      { name: "Error", message: "x", status: 403 },
    ]);
  });
});

describe("a credential", () => {
  it.each([
    [
      "a header",
      { headers: { Authorization: "hunter2", "X-Api-Key": "hunter2", "set-cookie": ["hunter2"] } },
    ],
    ["a field", { user: { password: "hunter2" }, accessToken: "hunter2", client_secret: "hunter2" }],
    ["a URL's password", new Error("cannot reach postgres://app:hunter2@db.example/shop")],
    ["a URL's password with an @", new Error("cannot reach redis://:a@hunter2@db.example")],
    ["a query", { url: new URL("https://example.com/?page=2&access_token=hunter2") }],
    ["a nested query", new Error("GET /login?next=/home?token=hunter2 failed")],
    ["a connection string", "Server=db;Password='a hunter2';"],
    ["a bearer token", new Error("refused Bearer hunter2")],
    ["a JSON body", { data: JSON.stringify({ password: 'a"hunter2' }) }],
    ["the text of a request", { sent: "GET / HTTP/1.1\r\nCookie: id=hunter2\r\n\r\n" }],
    ["a Redis command", { message: "WRONGPASS", command: { name: "auth", args: ["hunter2"] } }],
  ])("is redacted in %s", (_name, error) => {
    const text = JSON.stringify(toLog(new Context("calling", error)));
    expect(text).not.toContain("hunter2");
    expect(text).toContain("[redacted]");
  });

  it("is not seen in ordinary words and fields", () => {
    const error = {
      message: "Bearer token is missing",
      maxTokens: 5,
      key: "PORT",
      cause: "bad token: expired",
    };
    expect(toLog(error).message).toBe("Bearer token is missing: bad token: expired");
    expect(toLog(error).causes[0]).toMatchObject({ maxTokens: 5, key: "PORT" });
  });
});
