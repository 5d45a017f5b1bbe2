import { once } from "node:events";
import { Agent, createServer, get } from "node:http";
import { inspect } from "node:util";
import axios from "axios";
import {
  AsyncResult,
  Result,
  defineError,
  deserialize,
  err,
  ok,
  report,
  retry,
  serialize,
  timeout,
  toLog,
} from "upshot";
import * as v from "valibot";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import * as z3 from "zod/v3";
import { thrownBy } from "../support/hostile.js";

const trip = (subject, classes = []) =>
  deserialize(JSON.parse(JSON.stringify(serialize(subject))), classes).unwrap();
const rejection = (promise) => promise.then(expect.unreachable, (error) => error);

class Upstream extends defineError("Upstream") {}

const server = createServer((request, response) => {
  if (request.url === "/hang") return;
  if (request.url === "/half") return void response.write("half");
  response.writeHead(403, { "set-cookie": "id=SECRET-cookie", "x-request-id": "r7" }).end("no entry");
});
let url;
beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  url = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => server.close().closeAllConnections());
afterEach(() => vi.restoreAllMocks());

describe.each([
  ["the shared agent", {}],
  ["an agent of its own", { httpAgent: new Agent({ keepAlive: true }) }],
])("an axios 403 through %s, beside another request", (_name, options) => {
  let error;
  beforeAll(async () => {
    const client = axios.create({ ...options, baseURL: url, proxy: false });
    client
      .get("/hang", { headers: { Authorization: "Bearer SECRET-other", "X-User": "SECRET-user" } })
      .catch(() => {});
    await once(server, "request");
    error = await rejection(
      client.post(
        "/orders?key=1&access_token=SECRET-query",
        { password: "SECRET-body" },
        {
          headers: {
            Authorization: "Bearer SECRET-own",
            "X-Api-Key": "SECRET-key",
            Cookie: "a=SECRET",
            "X-Trace": "t1",
          },
          params: { api_key: "SECRET-param" },
          auth: { username: "ann", password: "SECRET-basic" },
        },
      ),
    );
  });

  it("travels small, with its status and no credential", () => {
    const text = JSON.stringify(serialize(err(error).context("ordering")));
    expect(text).not.toMatch(/SECRET|foreign-errors\.test/);
    expect(text.length).toBeLessThan(2000);
    expect(trip(error)).toMatchObject({
      name: "AxiosError",
      message: "Request failed with status code 403",
      status: 403,
      code: "ERR_BAD_REQUEST",
      config: { method: "post", headers: { "X-Trace": "t1" } },
    });
  });

  it("leaks nothing when an error of the user's holds its response", () => {
    const revived = trip(new Upstream({ response: error.response }));
    expect(inspect(revived, { depth: null })).not.toContain("SECRET");
    expect(revived.response).toMatchObject({
      data: "no entry",
      headers: { "x-request-id": "r7" },
      request: "[Panic: cannot serialize a live object]",
    });
  });

  it("leaks nothing to a log or a report", () => {
    expect(JSON.stringify([toLog(error), toLog({ error }), report({ error })])).not.toContain("SECRET");
    expect(toLog(error).causes[0]).toMatchObject({ status: 403, code: "ERR_BAD_REQUEST" });
  });
});

describe("a failure", () => {
  it("keeps the reason for a refused fetch", async () => {
    const closed = createServer().listen(0, "127.0.0.1");
    await once(closed, "listening");
    const { port } = closed.address();
    await once(closed.close(), "close");
    const revived = trip(await rejection(fetch(`http://127.0.0.1:${port}`)));
    expect([revived instanceof TypeError, revived.cause.code, revived.cause.port]).toEqual([
      true,
      "ECONNREFUSED",
      port,
    ]);
  });

  it("has a note in place of a response, a socket or a timer", async () => {
    const [response] = await once(get(url, { headers: { authorization: "SECRET" } }), "response");
    const timer = setTimeout(() => {}, 0, "SECRET");
    const { socket, headers, rawHeaders } = response;
    const revived = trip(new Upstream({ response, socket, timer, headers, rawHeaders }));
    expect(JSON.stringify(revived)).not.toContain("SECRET");
    expect([revived.response, revived.socket, revived.timer]).toEqual(
      Array(3).fill("[Panic: cannot serialize a live object]"),
    );
    expect([revived.headers["x-request-id"], revived.rawHeaders.slice(0, 2)]).toEqual([
      "r7",
      ["x-request-id", "r7"],
    ]);
  });

  it("leaves out credential headers in a Map or in pairs, and a Redis password", () => {
    const pairs = [
      ["Authorization", "SECRET"],
      ["accept", "*/*"],
    ];
    const command = { name: "auth", args: ["SECRET"] };
    expect(trip(err({ headers: pairs, sentHeaders: new Map(pairs), command })).error).toEqual({
      headers: [pairs[1]],
      sentHeaders: new Map([pairs[1]]),
      command: { name: "auth" },
    });
  });

  it("keeps the user's own fields, whatever they are called", () => {
    const fields = {
      token: "}",
      authorization: { id: "auth_1" },
      headers: ["password", "email"],
      url: "/?token=1",
    };
    expect({ ...trip(new Upstream(fields)) }).toEqual({ _tag: "Upstream", ...fields });
  });

  it("is alone in losing headers: a success keeps them", () => {
    const request = ok({ method: "GET", headers: { authorization: "Bearer abc1" } });
    expect(trip(request)).toEqual(request);
  });
});

describe("an error's toJSON", () => {
  it("chooses its fields, but not its cause or its stack", () => {
    class Careful extends Error {
      pin = 1234;
      toJSON() {
        return { account: 7, stack: this.stack, cause: String(this.cause) };
      }
    }
    const revived = trip(new Careful("refused", { cause: new RangeError("low") }), [Careful]);
    expect([{ ...revived }, revived.stack, revived.cause]).toEqual([
      { account: 7 },
      "Error: refused",
      new RangeError("low"),
    ]);
  });

  it.each([
    ["returns text", () => "text"],
    ["returns null", () => null],
    ["throws", () => JSON.parse("{")],
  ])("is passed over when it %s", (_what, toJSON) => {
    class Odd extends Error {
      id = 1;
    }
    Odd.prototype.toJSON = toJSON;
    expect({ ...trip(new Odd()) }).toEqual({ id: 1 });
  });

  it("takes no field from a tagged error", () => {
    class Shaped extends defineError("Shaped") {
      toJSON() {
        return { error: this.id };
      }
    }
    expect(JSON.stringify(trip(new Shaped({ id: 7 }), [Shaped]))).toBe('{"error":7}');
  });
});

it.each([
  ["Zod 4", () => z.object({ id: z.number() }).parse({})],
  ["Zod 3", () => z3.object({ id: z3.number() }).parse({})],
  ["Valibot", () => v.parse(v.object({ id: v.number() }), {})],
])("an error of %s keeps its issues", (_name, parse) => {
  const error = thrownBy(parse);
  expect(error.issues).toHaveLength(1);
  expect(trip(error).issues).toEqual(error.issues);
});

describe.each([
  ["axios", (signal) => axios.get(`${url}/hang`, { signal, proxy: false })],
  ["fetch", (signal) => fetch(`${url}/hang`, { signal })],
  ["node:http", (signal) => once(get(`${url}/hang`, { signal }), "response")],
  [
    "a body of node:http",
    async (signal) =>
      (
        await once(
          get(`${url}/half`, { signal }).on("error", () => {}),
          "response",
        )
      )[0].toArray(),
  ],
])("%s, obeying its signal,", (_name, call) => {
  const underWay = () =>
    once(server, "request").then(() => new Promise((resolve) => setTimeout(resolve, 20)));

  it("does not hide the Err that stopped a traverse", async () => {
    const tasks = [(signal) => call(signal).then(ok), () => underWay().then(() => err("the real one"))];
    const result = await AsyncResult.traverse(tasks, (task, { signal }) => task(signal), { concurrency: 2 });
    expect(result).toEqual(err("the real one"));
  });

  it.each([
    ["timeout", (work, signal) => timeout(60_000, work, { signal })],
    ["retry", (work, signal) => retry(({ signal }) => work(signal), { attempts: 2, signal })],
  ])("is no bug to %s", async (_tool, run) => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    const controller = new AbortController();
    let work;
    const result = run((signal) => (work = call(signal).then(ok)), controller.signal);
    await underWay();
    controller.abort("enough");
    expect((await result).error).toMatchObject({ _tag: "Aborted", cause: "enough" });
    await rejection(work);
    await new Promise(setImmediate);
    expect(stderr.mock.calls).toEqual([]);
  });
});

it("takes a cancellation that the signal did not ask for as a bug", async () => {
  const cancelled = () => axios.get(url, { signal: AbortSignal.abort() }).then(ok);
  await expect(AsyncResult.traverse([1], cancelled)).rejects.toThrow("canceled");
  expect((await Result.tryAsync(cancelled)).error.cause.code).toBe("ERR_CANCELED");
});
