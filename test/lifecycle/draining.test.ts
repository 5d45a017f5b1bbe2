import { expect, it } from "vitest";
import { run, script } from "../support/process.js";

// The build's two forms are two copies, as they are under a loader that takes one for each of import and require.
it("tells a second copy of a shutdown, and closes its long-lived connections", () => {
  const source = `import { createServer } from "node:http";
    import { gracefulShutdown } from "upshot/node";
    import theirs from "./dist/cjs/lifecycle/draining.js";
    theirs.closeOnDrain(async () => console.log("closed"));
    theirs.closeOnDrain(async () => console.log("withdrawn"))();
    console.log(theirs.isDraining());
    const server = createServer().listen(0, "127.0.0.1", () => process.kill(process.pid, "SIGTERM"));
    gracefulShutdown(server, { drainMs: 10_000, onClose: () => console.log(theirs.isDraining()) });`;
  expect(run(script(source))).toEqual({ status: 0, stdout: "false\nclosed\ntrue\n", stderr: "" });
});
