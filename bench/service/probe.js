// Loaded into the service by the soak: it tells the heap's size on request, and gives the service a bug to hit.
import { isMainThread } from "node:worker_threads";
import Database from "libsql";

if (isMainThread) {
  process.on("message", async () => {
    // Native statements are freed by finalizers, a turn after the collection that finds them.
    for (let pass = 0; pass < 3; pass++) {
      await new Promise((resolve) => setTimeout(resolve, 200, globalThis.gc()));
    }
    process.send(process.memoryUsage().heapUsed);
  });

  const { Panic } = await import("upshot");
  const { prepare } = Database.prototype;
  Database.prototype.prepare = function (sql) {
    if (sql.startsWith("DELETE")) throw new Panic("the soak's bug");
    return prepare.call(this, sql);
  };
}
