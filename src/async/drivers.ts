// Where drivers differ in what they ask of a transaction's callback. None of them says so in its interface.
import { causes } from "../errors/chain.js";
import { peek } from "../errors/unknown-value.js";

/** A transaction of Drizzle on better-sqlite3, sql.js or bun:sqlite. It commits as soon as its callback returns. */
export function isSynchronous(tx: unknown): tx is { session: object } {
  return peek(tx, "resultKind") === "sync" && typeof peek(tx, "nestedIndex") === "number";
}

/** Gives the way to make every later query of this transaction throw, even one that is built already. */
export function fence(tx: { session: object }): () => void {
  const { proxy, revoke } = Proxy.revocable(tx.session, {});
  tx.session = proxy;
  return revoke;
}

/**
 * Whether a driver needs a promise even for synchronous work. Knex waits for ever without one, and better-sqlite3
 * refuses one. A driver that calls back after its method has returned is async, and so is a session of MongoDB.
 */
export function wantsPromise(tx: unknown, callsBackLater: boolean): boolean {
  return !isSynchronous(tx) && (callsBackLater || typeof peek(tx, "withTransaction") === "function");
}

/** Whether a driver has rolled back because its callback returned a promise, or because it did not. */
export function isAboutPromise(thrown: unknown): boolean {
  const complaint =
    /^(Transaction function cannot|Function provided to `withTransaction` must) return a promise/i;
  return complaint.test(String(peek(thrown, "message")));
}

/** MongoDB runs a transaction again after a conflict, but only if its callback throws the driver's very error. */
export function conflictIn(error: unknown): unknown {
  return causes(error).find((cause) => {
    const labels = peek(cause, "errorLabels");
    return Array.isArray(labels) && labels.includes("TransientTransactionError");
  });
}
