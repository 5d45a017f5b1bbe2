// What an app does with the core, the client and the test helpers. Each toolchain builds this file as the app's own.
import {
  AsyncResult,
  Option,
  Result,
  defineError,
  deserialize,
  err,
  errorFamily,
  matchError,
  ok,
  report,
  retry,
  serialize,
  some,
  timeout,
  toLog,
} from "upshot";
import { CallFailed, createClient } from "upshot/client";
import { assertErr, assertOk, testBody } from "upshot/testing";
import type { routes } from "./routes";

class StoreError extends errorFamily("StoreError") {}
class StoreDown extends defineError("StoreDown", {
  family: StoreError,
  message: (f: { store: string }) => `${f.store} is down`,
}) {}

const later = <T>(value: T) => new Promise<T>((resolve) => setTimeout(() => resolve(value), 1));
const bugIn = (work: PromiseLike<unknown>) =>
  work.then(
    () => undefined,
    (bug: unknown) => bug as Error,
  );

class Orders {
  readonly log: string[] = [];

  find(id: number): AsyncResult<number, StoreDown> {
    return AsyncResult.from(later(id > 0 ? ok(id) : err(new StoreDown({ store: "orders" }))));
  }

  double(id: number): AsyncResult<number, StoreDown> {
    return Result.gen(this, async function* () {
      try {
        try {
          return ok((yield* this.find(id).note("doubling")) * (yield* ok(2)));
        } finally {
          this.log.push(await later("awaited"), yield* AsyncResult.ok("propagated"), yield* ok("plain"));
        }
      } finally {
        this.log.push("outer");
      }
    });
  }
}

const core = {
  "sync bodies"() {
    const log: string[] = [];
    const half = Result.fn(function* (n: number) {
      try {
        return ok((yield* n % 2 ? err("odd") : ok(n)) / 2);
      } finally {
        log.push("finally");
      }
    });
    const option = Option.gen(function* () {
      return some(yield* some(1));
    });
    return [half(4), half(3), option, ...log].join();
  },
  async "an async body"() {
    const orders = new Orders();
    return [await orders.double(2), ...orders.log].join();
  },
  async "an async body's finally, on an Err"() {
    const orders = new Orders();
    return [report((await orders.double(0)).unwrapErr(), { style: "line" }), ...orders.log].join();
  },
  async "a bug in an async body"() {
    const body = Result.gen(async function* () {
      yield* AsyncResult.fromSafePromise(Promise.reject(new Error("bug")));
    });
    return (await bugIn(body))?.message;
  },
  async "traversing an async generator"() {
    async function* ids() {
      yield 1;
      yield await later(2);
    }
    return String(await AsyncResult.traverse(ids(), (id) => new Orders().double(id), { concurrency: 2 }));
  },
  async "several bugs"() {
    const broken = (text: string) => AsyncResult.fromSafePromise(Promise.reject(text));
    const bug = (await bugIn(AsyncResult.all([broken("a"), broken("b")]))) as AggregateError;
    return [bug.name, ...bug.errors].join();
  },
  async "retry and timeout"() {
    const third = await retry(({ attempt }) => (attempt < 3 ? err("busy") : ok(attempt)), {
      attempts: 3,
      delayMs: 1,
    });
    const stopped = (signal: AbortSignal) =>
      new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    return [third, (await timeout(1, stopped)).unwrapErr()._tag].join();
  },
  errors() {
    const failure = err(new StoreDown({ store: "é€😀", cause: new RangeError("full") })).context("saving");
    const copy = deserialize(JSON.parse(JSON.stringify(serialize(failure))), [StoreDown]).unwrap();
    const error = assertErr(copy as typeof failure, StoreError);
    return [
      matchError(failure.unwrapErr(), { StoreError: (e) => e.store }),
      error instanceof StoreDown,
      toLog(failure.unwrapErr()).message,
    ].join();
  },
  async "test helpers"() {
    const test = testBody(async function* () {
      yield* new Orders().find((await assertOk(new Orders().find(1))) - 1);
    });
    return (await bugIn(test()))?.message.split(":")[0];
  },
};

function client(url: string) {
  const api = createClient<typeof routes>(url);
  return {
    "JSON both ways": () =>
      api("POST /echo/:id", {
        params: { id: "a b" },
        query: { tags: ["é", "&"] },
        body: { note: "€😀" },
      }).then(String),
    "text, bytes and nothing": async () =>
      [
        await api("GET /text"),
        await api("GET /bytes").map((bytes) => bytes.join("-")),
        await api("DELETE /nothing"),
      ].join(),
    "a route's error": async () => {
      const error = (await api("GET /gone")).unwrapErr();
      return [error._tag, error.message, error instanceof CallFailed].join();
    },
    "a proxy's page": async () => {
      const error = (await api("GET /proxied")).unwrapErr();
      return [error._tag, "body" in error && error.body].join();
    },
    async events() {
      const items: string[] = [];
      for await (const item of await api("GET /events", { signal: new AbortController().signal }).unwrap()) {
        items.push(item.isOk() ? item.value : item.error._tag);
      }
      return items.join();
    },
    async "an aborted call"() {
      const controller = new AbortController();
      controller.abort();
      const error = (await api("GET /text", { signal: controller.signal })).unwrapErr();
      return [error._tag, (error.cause as Error).name].join();
    },
  };
}

/** What each check gave, or threw. */
export async function runChecks(url: string): Promise<Record<string, unknown>> {
  const answers: Record<string, unknown> = {};
  for (const [name, check] of Object.entries({ ...core, ...client(url) })) {
    try {
      answers[name] = await check();
    } catch (bug) {
      answers[name] = `threw ${(bug as Error).stack}`;
    }
  }
  return answers;
}
