import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

async function twoBugs() {
  vi.resetModules();
  const { AsyncResult } = await import("upshot");
  return AsyncResult.all([Promise.reject("a"), Promise.reject("b")]).catch((bug) => bug);
}

it("rejects with the engine's AggregateError for several bugs", async () =>
  expect(await twoBugs()).toBeInstanceOf(AggregateError));

it("rejects with its like where the engine has none, as in Hermes", async () => {
  vi.stubGlobal("AggregateError", undefined);
  expect(await twoBugs()).toMatchObject({ name: "AggregateError", errors: ["a", "b"] });
});
