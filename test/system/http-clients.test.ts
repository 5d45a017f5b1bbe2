// The errors of other HTTP clients: what of them is written down, and how each obeys a signal.
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { project, write } from "../support/packed.js";
import { run } from "../support/process.js";

const PROGRAM = `
  import { once } from "node:events";
  import { createServer } from "node:http";
  import got from "got";
  import ky from "ky";
  import OpenAI from "openai";
  import superagent from "superagent";
  import { Agent, interceptors, request } from "undici";
  import { AsyncResult, deserialize, err, ok, report, serialize, toLog } from "upshot";

  const server = createServer((request, response) => {
    if (!request.url.includes("hang")) response.writeHead(403, { "set-cookie": "id=SECRET" }).end("no entry");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const base = "http://127.0.0.1:" + server.address().port;
  const headers = { authorization: "Bearer SECRET", "x-api-key": "SECRET", cookie: "a=SECRET" };
  const dispatcher = new Agent().compose(interceptors.responseError());

  const clients = {
    got: (path, signal) => got(base + path, { headers, signal, retry: { limit: 0 } }),
    ky: (path, signal) => ky(base + path, { headers, signal, retry: 0 }),
    undici: (path, signal) => request(base + path, { headers, signal, dispatcher }),
    openai: (path, signal) => new OpenAI({ baseURL: base, apiKey: "SECRET", maxRetries: 0 }).get(path, { signal }),
    superagent(path, signal) {
      const sent = superagent.get(base + path).set(headers);
      signal?.addEventListener("abort", () => void sent.abort());
      return sent;
    },
  };

  const seen = {};
  for (const [name, call] of Object.entries(clients)) {
    const tasks = [
      async (signal) => ok(await call("/hang", signal)),
      async () => {
        await once(server, "request");
        return err(await call("/refuse").then(undefined, (error) => error));
      },
    ];
    const { error, bug } = await AsyncResult.traverse(tasks, (task, { signal }) => task(signal), { concurrency: 2 })
      .then(undefined, (bug) => ({ bug }));
    const stored = JSON.stringify(serialize(err(error)));
    const revived = deserialize(JSON.parse(stored)).unwrap().error;
    seen[name] = { bug: bug && toLog(bug), stored, logged: JSON.stringify(toLog(error)), reports: [report(error), report(revived)] };
  }
  console.log(JSON.stringify(seen));
  process.exit();`;

let seen;
beforeAll(() => {
  const folder = project("got@14", "ky@1", "openai@6", "superagent@10", "undici@7");
  write(folder, { "main.js": PROGRAM });
  const { stdout, stderr } = run([join(folder, "main.js")]);
  expect(stderr).toBe("");
  seen = JSON.parse(stdout);
});

describe.each(["got", "ky", "openai", "superagent", "undici"])("%s", (name) => {
  it("obeys the signal of a traverse without being taken for a bug", () =>
    expect(seen[name].bug).toBeUndefined());

  it("has a 403 that travels small, and with the same report", () => {
    const { stored, reports } = seen[name];
    expect(stored).toContain("403");
    expect(stored.length).toBeLessThan(5000);
    expect(reports[1]).toBe(reports[0]);
  });

  it("has no credential in the wire format or in the log", () => {
    expect(seen[name].logged).toContain("403");
    expect(seen[name].stored + seen[name].logged).not.toContain("SECRET");
  });
});
