// The build's two forms are two copies.
import { expect, it } from "vitest";
import { run, script } from "../support/process.js";

const PRELUDE = `import { createServer } from "node:http";
  import { createRequire } from "node:module";
  const theirs = (path) => createRequire(process.cwd() + "/")("./dist/cjs/" + path + "/index.js");`;

it("waits for the other copy's shutdown before it exits", () => {
  const source = `${PRELUDE}
    import { gracefulShutdown } from "upshot/node";
    const slowly = () => new Promise((done) => setTimeout(done, 300)).then(() => console.log("closed"));
    gracefulShutdown(createServer().listen(0, "127.0.0.1"), { drainMs: 10_000 });
    const server = createServer().listen(0, "127.0.0.1", () => process.kill(process.pid, "SIGTERM"));
    theirs("node").gracefulShutdown(server, { drainMs: 10_000, onClose: slowly });`;
  expect(run(script(source))).toEqual({ status: 0, stdout: "closed\n", stderr: "" });
});

it("serves the other copy's routes, and shares an app with its mount and fallback", () => {
  const source = `${PRELUDE}
    import express from "express";
    import { ok } from "upshot";
    import { mount } from "upshot/express";
    import { z } from "zod";
    const routes = [theirs("http").route("GET /:id", { params: z.object({ id: z.number() }), handler: () => ok(1) })];
    const app = express();
    mount(app, routes);
    try { theirs("hosts/express").mount(app, routes); } catch (clash) { console.log(clash.name); }
    theirs("hosts/express").fallback(app);
    const server = app.listen(0, "127.0.0.1", async () => {
      for (const [method, path] of [["GET", "1"], ["GET", "x"], ["PUT", "1"]]) {
        console.log((await fetch("http://127.0.0.1:" + server.address().port + "/" + path, { method })).status);
      }
      process.exit();
    });`;
  expect(run(script(source))).toEqual({ status: 0, stdout: "Panic\n200\n422\n405\n", stderr: "" });
});
