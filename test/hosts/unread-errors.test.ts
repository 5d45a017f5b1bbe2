// Making an error safe for a log is costly, so it waits for a reader.
import { inspect } from "node:util";
import { err } from "upshot";
import { route } from "upshot/http";
import { expect, it, vi } from "vitest";
import { hosts, send } from "../support/hosts.js";

const failingWith = (error) => [route("GET /", { errors: { _: 503 }, handler: () => err(error) })];

it.each(Object.keys(hosts))("does not read the error of a 503 on %s, when no tool does", async (name) => {
  const read = vi.fn(() => "refused");
  const cause = Object.defineProperty(new Error(), "message", { get: read });
  const app = hosts[name].create();
  hosts[name].mount(app, failingWith(new Error("no store", { cause })), { observe() {} });

  expect((await send(await hosts[name].start(app), "GET /")).status).toBe(503);
  expect(read).not.toHaveBeenCalled();
});

it("gives a tool that does read it one ordinary Error, which it may change", async () => {
  const seen = [];
  const app = hosts.Hono.create().use(async (c, next) => {
    await next();
    seen.push(c.error, c.error);
    c.error = undefined;
    seen.push(c.error);
  });
  const failure = new RangeError("no store", { cause: new Error("refused") });
  hosts.Hono.mount(app, failingWith(failure), { observe() {} });
  await app.request("/");

  const [first, second, cleared] = seen;
  expect([first === second, cleared]).toEqual([true, undefined]);
  expect(inspect(first)).toMatch(/RangeError]?: no store: refused\n +at [^]*\[cause\]: RangeError: no store/);
  expect([{ ...first }, first.cause]).toEqual([{ name: "RangeError" }, failure]);
  expect(Object.assign(first, { message: "changed" }).message).toBe("changed");
});
