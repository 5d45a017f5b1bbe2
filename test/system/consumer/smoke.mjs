// A little of everything that needs no peer. It runs as it is on every runtime, and bundled in a browser.
import { AsyncResult, Result, defineError, deserialize, err, ok, report, retry, serialize } from "upshot";
import { createClient } from "upshot/client";
import { toResponse } from "upshot/http";

class Missing extends defineError("Missing", { message: (f) => `no ${f.id}`, stack: false }) {}

const seen = [];
const find = (id) => (id > 0 ? ok(id) : err(new Missing({ id })));
const load = Result.fn(async function* (id) {
  try {
    return ok((yield* find(id).context("loading")) + (yield* retry(() => ok(1), { attempts: 1 })));
  } finally {
    seen.push("finally");
  }
});

const api = createClient("http://service.test", {
  fetch: (url) => toResponse(load(Number(url.at(-1))), { Missing: 404 }),
});
const failed = deserialize(JSON.parse(JSON.stringify(serialize(await load(0)))), [Missing]).unwrap();
seen.push(
  report(failed.error, { style: "line" }),
  Result.gen(function* () {
    return ok(yield* find(3));
  }),
  await AsyncResult.traverse([1, 2], (id) => api("GET /:id", { params: { id } })),
  await api("GET /:id", { params: { id: 0 } }),
);
console.log((globalThis.output = seen.join(" | ")));
