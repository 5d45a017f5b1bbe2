// What the manual warns of. If one of these stops holding, the warning goes too.
import { inspect } from "node:util";
import { expect, it } from "vitest";
import { AsyncResult, Result, err, report } from "upshot";
import { run, script } from "../support/process.js";

it.each([
  ["const [a, b] = [slow(), buggy()]; yield* a; yield* b;", 1],
  ["yield* AsyncResult.all([slow(), buggy()]);", 0],
])("a bug in work that is started early: %s exits with %i", (steps, code) => {
  const program = `import { AsyncResult, Result } from "upshot";
    const slow = () => AsyncResult.fromSafePromise(new Promise((resolve) => setTimeout(resolve, 50)));
    const buggy = () => AsyncResult.ok().map(() => { throw new Error("planted bug"); });
    await Result.gen(async function* () { ${steps} }).catch((bug) => console.error(bug));`;
  expect(run(script(program))).toMatchObject({
    status: code,
    stderr: expect.stringContaining("planted bug"),
  });
});

it("a throw from a disposer or a finally replaces the Err", () => {
  const bug = new Error("closing");
  const close = () => {
    throw bug;
  };
  const disposing = Result.fn(function* () {
    using _file = { [Symbol.dispose]: close };
    yield* err("no");
  });
  const finishing = Result.fn(function* () {
    try {
      yield* err("no");
    } finally {
      close();
    }
  });
  expect(disposing).toThrow(bug);
  expect(finishing).toThrow(bug);
});

it("a cached AsyncResult shares its notes, and not its context", async () => {
  const lineOf = async (failed) => report(await failed.unwrapErr(), { style: "line" });
  const cached = AsyncResult.err(new Error("down"));
  await cached.context("for ada");
  expect(await lineOf(cached.context("for bob"))).toBe("for bob: down");
  await cached.note("for ada");
  expect(await lineOf(cached.note("for bob"))).toBe("for bob: for ada: down");
});

it("the console shows no notes", () => {
  const { error } = err(new Error("down")).note("for ada");
  expect([report(error).includes("for ada"), inspect(error).includes("for ada")]).toEqual([true, false]);
});
