import { once } from "node:events";
import { get } from "node:http";
import { describe, it } from "vitest";
import { WebSocket } from "ws";
import { eventually, startService } from "../support/process.js";

async function start(expect, drainMs, cleanUpMs, env = {}) {
  const service = await startService(["test/node/fixtures/clean-ups.js", drainMs, cleanUpMs], env);
  async function open(path) {
    const [response] = await once(get(service.url + path), "response");
    await once(
      response.on("error", () => {}),
      "data",
    );
    return response;
  }
  const says = (text) => eventually(() => expect(service.output()).toContain(text));
  const ending = async () => [
    await service.exited,
    ...service.output().match(/cleaned|^onClose|shutdown cut.*:/gm),
  ];
  return { ...service, open, says, ending };
}

describe.concurrent("shutdown waits, before onClose,", () => {
  it.for([{}, { OTHER: "returns" }])(
    "for the finally of a stream that it ends, with %j",
    async (env, { expect }) => {
      const { open, child, ending } = await start(expect, 60_000, 600, env);
      await open("/events");
      child.kill();
      expect(await ending()).toEqual([0, "cleaned", "onClose"]);
    },
  );

  it("for that of a stream whose client has just left", async ({ expect }) => {
    const { open, child, says, ending } = await start(expect, 60_000, 600);
    (await open("/events")).destroy();
    await says("cleaning");
    child.kill();
    expect(await ending()).toEqual([0, "cleaned", "onClose"]);
  });

  it.for(["/bytes", "/response"])(
    "for the cancel of %s, whose client leaves meanwhile",
    async (path, { expect }) => {
      const { open, child, says, ending } = await start(expect, 60_000, 600);
      const response = await open(path);
      child.kill();
      await says("signalled");
      response.destroy();
      expect(await ending()).toEqual([0, "cleaned", "onClose"]);
    },
  );

  it("for a WebSocket's close handler", async ({ expect }) => {
    const { url, child, ending } = await start(expect, 60_000, 600);
    await once(new WebSocket(`${url}/ws`), "open");
    child.kill();
    expect(await ending()).toEqual([0, "cleaned", "onClose"]);
  });

  it("only until drainMs, and then exits 1", async ({ expect }) => {
    const { open, child, ending } = await start(expect, 1000, 600_000);
    await open("/events");
    child.kill();
    const [code, ...lines] = await ending();
    expect([code, ...lines.toSorted()]).toEqual([1, "onClose", "shutdown cut the clean-up of 1 stream:"]);
  });

  it("although another server's onClose has thrown", async ({ expect }) => {
    const { open, child, ending } = await start(expect, 60_000, 2000, { OTHER: "throws" });
    await open("/events");
    child.kill();
    expect(await ending()).toEqual([1, "cleaned", "onClose"]);
  });
});
