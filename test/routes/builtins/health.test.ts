import { Hono } from "hono";
import { err, ok, report } from "upshot";
import { mount } from "upshot/hono";
import { health } from "upshot/http";
import { expect, it } from "vitest";

async function probe(options) {
  const [app, events] = [new Hono(), []];
  mount(app, health(options), { observe: (event) => events.push(event) });
  const answers = [];
  for (const path of ["/livez", "/readyz", "/healthz"]) answers.push(await (await app.request(path)).json());
  return { answers, events };
}

it("passes with no checks, and with checks of any kind that pass", async () => {
  for (const options of [
    undefined,
    {
      live: ok,
      ready: async () => ok(),
      checks: {
        *db() {
          yield* ok();
        },
      },
    },
  ]) {
    expect((await probe(options)).answers).toEqual(Array(3).fill({ status: "ok" }));
  }
});

it("asks each route's own checks", async () => {
  const { answers } = await probe({ live: err, ready: err, checks: { db: err, cache: ok } });
  expect(answers.map(({ data }) => data.failing)).toEqual([
    ["live"],
    ["ready", "db"],
    ["live", "ready", "db"],
  ]);
});

it("names a check that fails, throws or hangs, and tells only observe why", async () => {
  let hung;
  const checks = {
    db: () => err("secret"),
    cache: () => err("bug").orThrow(),
    queue: ({ signal }) => new Promise(() => (hung = signal)),
  };
  const { answers, events } = await probe({ checks, timeoutMs: 5 });
  expect(answers[1]).toEqual({
    type: "about:blank",
    title: "Service Unavailable",
    status: 503,
    code: "Unhealthy",
    data: { failing: ["db", "cache", "queue"] },
  });
  expect(report(events[1].error, { style: "line" })).toContain(
    "[db: secret; cache: bug; queue: timed out after 5 ms]",
  );
  expect([answers[0], hung.aborted]).toEqual([{ status: "ok" }, true]);
});
