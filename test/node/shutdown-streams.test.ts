import { once } from "node:events";
import { get } from "node:http";
import { createClient } from "upshot/client";
import { it } from "vitest";
import { eventually, startService } from "../support/process.js";

it.concurrent.for(["hono", "express", "fastify"])(
  "shutdown on %s ends streams with a typed error, and waits for none: quiet, late or unread",
  async (host, { expect }) => {
    const { url, child, exited, output } = await startService(["test/node/fixtures/streams.js", host]);
    async function read(kind) {
      const seen = [];
      for await (const item of await createClient(url)("GET /:kind", { params: { kind } }).unwrap()) {
        seen.push(item.isOk() ? item.value : [item.error._tag, item.error.status]);
      }
      return seen;
    }
    const reading = Promise.all([read("quiet"), read("late")]);
    const [unread] = await once(get(`${url}/flood`), "response");
    unread.on("error", () => {});
    await eventually(() => expect(output().match(/asked/g)).toHaveLength(3));

    child.kill("SIGTERM");
    expect(await reading).toEqual([["quiet", ["ShuttingDown", 503]], [["ShuttingDown", 503]]]);
    expect(await exited).toBe(0);
    expect(
      output()
        .match(/closed \w+|observed .*/g)
        .toSorted(),
    ).toEqual(["closed flood", "closed late", "closed quiet", ...Array(3).fill("observed 503 ShuttingDown")]);
  },
);
