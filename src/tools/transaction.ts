import { type AsyncResult, pending } from "../core/async-result.js";
import type { AnyResult } from "../core/infer.js";
import { expectResult, isResult } from "../core/kind.js";
import { type FailureOf, type ResultOrGenerator, type SuccessOf, runnable } from "../core/outcome.js";
import { err } from "../core/result.js";
import { causes } from "../errors/chain.js";
import { panic } from "../errors/panic.js";
import { type TaggedError, taggedClass } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";

/** A driver that commits when its callback returns, and rolls back when that throws. */
type Database<Tx> = { transaction(run: (tx: Tx) => Promise<unknown>): PromiseLike<unknown> };

type Stage = "begin" | "commit" | "rollback";

/** The `cause` is the driver's error. After a failed rollback, `errors` holds the error that called for it. */
class TransactionFailed extends taggedClass("TransactionFailed", {
  message: (f: { stage: Stage; errors?: unknown[] }) => `the transaction's ${f.stage} failed`,
}) {}

/** How the work ended. */
type Ending = { readonly result: AnyResult } | { readonly bug: unknown };

/** What is thrown at the driver for an Err, since a throw is all that makes it roll back. */
class Rollback extends taggedClass("Rollback", { message: "the work gave an Err", stack: false }) {}

const ADVICE = "for a driver with another spelling, pass { transaction: (run) => ... }";

/**
 * Runs a function or a `?` body inside `db.transaction(callback)`. An Ok commits. An Err rolls back and is the answer.
 * A throw rolls back and stays a throw. If the driver itself fails, the answer is a `TransactionFailed` with its error
 * as the cause.
 *
 * @example
 * type Tx = { debit(cents: number): Promise<number> };
 * declare const db: { transaction<T>(run: (tx: Tx) => Promise<T>): Promise<T> };
 *
 * const paid = transaction(db, async (tx) => ((await tx.debit(500)) < 0 ? err("overdrawn") : ok()));
 */
export function transaction<Tx, Outcome extends ResultOrGenerator>(
  db: Database<Tx>,
  work: (tx: Tx) => Outcome,
): AsyncResult<
  SuccessOf<Outcome>,
  FailureOf<Outcome> | (TaggedError<"TransactionFailed"> & { readonly stage: Stage })
>;
export function transaction(db: Database<unknown>, work: (tx: unknown) => unknown): unknown {
  if (typeof peek(db, "transaction") !== "function") panic(`db has no method called transaction: ${ADVICE}`);
  return pending(run(db, runnable(work)));
}

async function run(db: Database<unknown>, work: (tx: unknown) => unknown): Promise<AnyResult> {
  // Some drivers call back again after a conflict. The last call is the one that counts.
  let lastEnding: Ending | Promise<Ending> | undefined;

  // Synchronous work ends synchronously, since a driver such as SQLite's commits as soon as this returns.
  function callback(tx: unknown): unknown {
    const ending = start(() => work(tx));
    lastEnding = ending;
    return ending instanceof Promise ? ending.then(tellDriver) : tellDriver(ending);
  }

  try {
    // The type asks for a promise because most drivers' types do.
    await db.transaction(callback as (tx: unknown) => Promise<unknown>);
  } catch (thrown) {
    return afterDriverThrew(thrown, await lastEnding);
  }
  const ending = await lastEnding;
  if (!ending) panic(`db.transaction did not call its callback: ${ADVICE}`);
  if ("bug" in ending) throw ending.bug;
  return ending.result;
}

function start(work: () => unknown): Ending | Promise<Ending> {
  try {
    const outcome = work();
    if (isResult(outcome) || !peek(outcome, "then")) return { result: expectResult(outcome) };
    return Promise.resolve(outcome)
      .then((settled) => ({ result: expectResult(settled) }))
      .catch((bug: unknown) => ({ bug }));
  } catch (bug) {
    return { bug };
  }
}

/** Returns for a commit, and throws for a rollback. */
function tellDriver(ending: Ending): void {
  if ("bug" in ending) throw ending.bug;
  if (ending.result.isErr()) throw new Rollback({ cause: ending.result.error });
}

/** A driver that has rolled back throws what it was thrown. Anything else is a failure of its own. */
function afterDriverThrew(thrown: unknown, ending: Ending | undefined): AnyResult {
  if (ending && "bug" in ending) {
    if (!causes(thrown).includes(ending.bug)) console.error("the rollback after a throw failed:", thrown);
    throw ending.bug;
  }
  if (peek(thrown, "_tag") === "Panic") throw thrown;
  if (!ending) return err(new TransactionFailed({ stage: "begin", cause: thrown }));

  const { result } = ending;
  if (result.isOk()) return err(new TransactionFailed({ stage: "commit", cause: thrown }));
  const isRolledBack = causes(thrown).some((cause) => peek(cause, "_tag") === "Rollback");
  if (isRolledBack) return result;
  return err(new TransactionFailed({ stage: "rollback", cause: thrown, errors: [result.error] }));
}
