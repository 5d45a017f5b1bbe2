import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { AnyError } from "../core/contents.js";
import type { AnyCallback, Callback } from "../core/callback.js";
import type { Declared, Hint, NotInferred } from "../core/declared.js";
import type { GeneratorOfResult } from "../core/gen.js";
import { type FailureOf, type ResultOrGenerator, type SuccessOf, runnable } from "../core/outcome.js";
import {
  type AnyResult,
  type ResultLike,
  type UnknownResult,
  type UnknownResultLike,
  err,
  expectResult,
} from "../core/result.js";
import { handled, isThenable } from "../core/thenable.js";
import { causes } from "../errors/chain.js";
import { Panic, panic, rethrowIfPanic } from "../errors/panic.js";
import type { ReturnedBy } from "../errors/returned.js";
import { reportBug } from "../errors/safe-report.js";
import { type TaggedError, taggedClass } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";
import { conflictIn, fence, isAboutPromise, isSynchronous, wantsPromise } from "./drivers.js";

/** A driver that commits when its callback returns, and rolls back when that throws. */
type Database<Tx> = { transaction(run: (tx: Tx) => Promise<unknown>): PromiseLike<unknown> };

type TransactionStage = "begin" | "commit" | "rollback";

type FailureFields = { readonly stage: TransactionStage; readonly errors?: unknown[] };

/**
 * The driver could not begin, commit or roll back, as `stage` says. The `cause` is the driver's error. After a failed
 * rollback, `errors` holds the error that called for it.
 */
export class TransactionFailed extends taggedClass("TransactionFailed", {
  message: (f: FailureFields) => `the transaction's ${f.stage} failed`,
}) {}

/** How the work ended. */
type Ending = { readonly result: AnyResult } | { readonly bug: unknown };

/** What is thrown at the driver for an Err, since a throw is all that makes it roll back. */
class Rollback extends taggedClass("Rollback", { message: "the work gave an Err", stack: false }) {}

/** How many transactions have been asked for, which shows whether synchronous work has asked for one. */
let asked = 0;

const ADVICE = "for a driver with another spelling, pass { transaction: (run) => ... }";

/**
 * Runs a function or a generator function inside `db.transaction(callback)`. An Ok commits. An Err rolls back and is the answer.
 * A throw rolls back and stays a throw. If the driver itself fails, the answer is a `TransactionFailed` with its error
 * as the cause.
 *
 * @example
 * type Tx = { debit(cents: number): Promise<number> };
 * declare const db: { transaction<T>(run: (tx: Tx) => Promise<T>): Promise<T> };
 *
 * const paid = transaction(db, async (tx) => ((await tx.debit(500)) < 0 ? err("overdrawn") : ok()));
 */
export function transaction<
  Tx,
  Outcome extends UnknownResultLike | GeneratorOfResult<T, E> = NotInferred<UnknownResult>,
  T = unknown,
  E extends AnyError = AnyError,
>(
  db: Database<Tx>,
  work: (tx: Tx) => Outcome | Hint<Outcome, GeneratorOfResult<T, E>> | Hint<Outcome, ResultLike<T, E>>,
): AsyncResult<
  Declared<T, SuccessOf<Outcome>>,
  Declared<E, FailureOf<Outcome> | (TaggedError<"TransactionFailed"> & FailureFields)>
>;
/**
 * Runs work inside `db.transaction(callback)`, whichever of several functions it is.
 *
 * @example
 * declare const db: { transaction<T>(run: (tx: unknown) => Promise<T>): Promise<T> };
 *
 * const payments = { card: () => ok("paid"), bank: () => err("bad IBAN") };
 * const pay = (by: "card" | "bank") => transaction(db, payments[by]);
 */
export function transaction<Tx, F extends AnyCallback<ResultOrGenerator>>(
  db: Database<Tx>,
  work: Callback<F, Tx, ResultOrGenerator>,
): AsyncResult<
  SuccessOf<ReturnedBy<F, Tx, ResultOrGenerator>>,
  FailureOf<ReturnedBy<F, Tx, ResultOrGenerator>> | (TaggedError<"TransactionFailed"> & FailureFields)
>;
export function transaction(db: Database<unknown>, work: (tx: unknown) => unknown): unknown {
  if (typeof peek(db, "transaction") !== "function") panic(`db has no method called transaction: ${ADVICE}`);
  asked++;
  const isAsync = String(peek(work, Symbol.toStringTag)).startsWith("Async");
  return asAsyncResult(run(db, { call: runnable(work), isAsync }));
}

interface Work {
  readonly call: (tx: unknown) => unknown;
  /** Whether it is written with `async`. Any other function may return a promise too. */
  readonly isAsync: boolean;
}

/** `isSecondGuess` is for a driver that has shown `wantsPromise` to be wrong about it. */
async function run(db: Database<unknown>, work: Work, isSecondGuess = false): Promise<AnyResult> {
  // Some drivers call back again after a conflict. The last call is the one that counts.
  let lastEnding: Ending | Promise<Ending> | undefined;
  let hasReturned = false;

  function endingOf(tx: unknown): Ending | Promise<Ending> {
    if (isSynchronous(tx)) return work.isAsync ? refusal() : startFenced(work, tx);
    if (hasReturned || !work.isAsync) return start(work, tx);
    // A driver that refuses a promise has thrown by the next turn, and then the work must not start.
    return Promise.resolve().then(() => (hasReturned ? start(work, tx) : refusal()));
  }

  function callback(tx: unknown): unknown {
    const ending = endingOf(tx);
    lastEnding = ending;
    // A driver may drop this promise, and what it rejects with reaches the caller by another way.
    if (ending instanceof Promise) return handled(ending.then(tellDriver));
    tellDriver(ending);
    return wantsPromise(tx, hasReturned) === isSecondGuess ? undefined : Promise.resolve();
  }

  try {
    // The type asks for a promise because most drivers' types do.
    const finished = db.transaction(callback as (tx: unknown) => Promise<unknown>);
    hasReturned = true;
    await finished;
  } catch (thrown) {
    if (!isAboutPromise(thrown) || isSecondGuess) return afterDriverThrew(thrown, await lastEnding);
    if (lastEnding instanceof Promise) throw refusal().bug;
    return run(db, work, true);
  }
  const ending = await lastEnding;
  if (!ending) panic(`db.transaction did not call its callback: ${ADVICE}`);
  if ("bug" in ending) throw ending.bug;
  return ending.result;
}

function refusal(): { readonly bug: Panic } {
  const cure =
    "write it as a function or function* with no async, and end each query with .run(), .get() or .all()";
  return {
    bug: new Panic(`this driver is synchronous, and would commit before async work has ended: ${cure}`),
  };
}

function refusalOfNesting(options?: { cause: unknown }): { readonly bug: Panic } {
  const fault =
    "this driver is synchronous, so its work cannot wait for the AsyncResult of a nested transaction";
  const cure =
    "for a savepoint, write Result.try(() => tx.transaction((inner) => ...)), and throw inside to roll back";
  return { bug: new Panic(`${fault}: ${cure}`, options) };
}

/** Work that turns out to be async goes on after the rollback, where it must not be able to write. */
function startFenced(work: Work, tx: { session: object }): Ending {
  const close = fence(tx);
  let isAsync = false;
  // This comes after the driver's rollback, and before any turn that the work asks for.
  void Promise.resolve().then(() => isAsync && close());
  const askedBefore = asked;
  const ending = start(work, tx);
  const hasNested = asked > askedBefore;
  isAsync = ending instanceof Promise;
  if (ending instanceof Promise) return hasNested ? refusalOfNesting() : refusal();
  // A TypeError is what `yield*` makes of an AsyncResult in a generator that is not async.
  const hasYielded = hasNested && "bug" in ending && ending.bug instanceof TypeError;
  return hasYielded ? refusalOfNesting({ cause: ending.bug }) : ending;
}

function start(work: Work, tx: unknown): Ending | Promise<Ending> {
  try {
    const outcome = work.call(tx);
    if (!isThenable(outcome)) return { result: expectResult(outcome) };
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
  if (ending.result.isErr()) {
    const { error } = ending.result;
    throw conflictIn(error) ?? new Rollback({ cause: error });
  }
}

/** A driver that has rolled back throws what it was thrown. Anything else is a failure of its own. */
function afterDriverThrew(thrown: unknown, ending: Ending | undefined): AnyResult {
  if (ending && "bug" in ending) {
    if (!causes(thrown).includes(ending.bug)) reportBug("the rollback after a throw failed", thrown);
    throw ending.bug;
  }
  rethrowIfPanic(thrown);
  if (!ending) return err(new TransactionFailed({ stage: "begin", cause: thrown }));

  const { result } = ending;
  if (result.isOk()) return err(new TransactionFailed({ stage: "commit", cause: thrown }));
  const conflict = conflictIn(result.error);
  const isRolledBack = causes(thrown).some(
    (cause) => cause === conflict || peek(cause, "_tag") === "Rollback",
  );
  if (isRolledBack) return result;
  return err(new TransactionFailed({ stage: "rollback", cause: thrown, errors: [result.error] }));
}
