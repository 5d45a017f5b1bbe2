import { Aborted, type AbortedBy, obeys, reportLate } from "../errors/aborted.js";
import { checkCount } from "../checks/options.js";
import { type AsyncResult, pending } from "./async-result.js";
import type { AnyResult, ErrOf, OkOf, ResultLike } from "./infer.js";
import { expectResult, isResult } from "./kind.js";
import { err, ok } from "./result.js";
import { throwAny } from "./settle.js";

type Task<Item, R> = (item: Item, call: { readonly signal: AbortSignal; readonly index: number }) => R;

/**
 * Runs a task for each item, `concurrency` at a time (one, unless set), and gives the values in the items' order.
 * It reads the items only as it needs them. At the first Err it starts nothing more, aborts the tasks in flight and
 * waits for them to end.
 *
 * @example
 * await AsyncResult.traverse([1, 2, 3], async (n) => ok(n * 2), { concurrency: 2 }); // => ok([2, 4, 6])
 */
export function traverse<Item, R extends ResultLike, Signal extends AbortSignal | undefined = undefined>(
  items: Iterable<Item> | AsyncIterable<Item>,
  task: Task<Item, R>,
  { concurrency = 1, signal }: { readonly concurrency?: number; readonly signal?: Signal } = {},
): AsyncResult<OkOf<R>[], ErrOf<R> | AbortedBy<Signal>> {
  checkCount("concurrency", concurrency);
  return pending(run(items, task, concurrency, signal));
}

async function run<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  task: Task<Item, ResultLike>,
  concurrency: number,
  signal: AbortSignal | undefined,
): Promise<AnyResult> {
  const values: unknown[] = [];
  const bugs: unknown[] = [];
  // A controller for each task, so that listeners which a task leaves on its signal go away with it.
  const running = new Set<AbortController>();
  let failure: AnyResult | undefined;
  let wake = (): void => undefined;
  const change = (): Promise<void> => new Promise((resolve) => (wake = resolve));

  function stop(reason: AnyResult): void {
    if (failure) return;
    failure = reason;
    for (const controller of running) controller.abort(signal?.reason);
    wake();
  }
  let isOver = false;
  // After the answer, only a source that had gone quiet can still throw.
  const onBug = (bug: unknown): void => (isOver ? reportLate(bug) : stop(err(bugs.push(bug))));
  const onAbort = (): void => stop(err(new Aborted({ cause: signal?.reason })));

  async function start(item: Item): Promise<void> {
    const index = values.push(undefined) - 1;
    const controller = new AbortController();
    running.add(controller);
    try {
      // A signal is costly to make, so it is made only for a task that asks.
      const outcome = task(item, {
        index,
        get signal() {
          return controller.signal;
        },
      });
      const result = isResult(outcome) ? outcome : expectResult(await outcome);
      running.delete(controller);
      if (result.isOk()) values[index] = result.value;
      else stop(result);
    } catch (bug) {
      running.delete(controller);
      if (!obeys(bug, controller.signal)) onBug(bug);
    }
    wake();
  }

  // Strings are iterable too, and `in` refuses them.
  const iterator =
    (items as Partial<AsyncIterable<Item>>)[Symbol.asyncIterator]?.() ??
    (items as Iterable<Item>)[Symbol.iterator]();
  let step: IteratorResult<Item> | undefined;

  if (signal?.aborted) onAbort();
  signal?.addEventListener("abort", onAbort);
  try {
    while (!failure) {
      const next = iterator.next();
      // A source that has gone quiet must not hold up a failure, so this waits for either.
      step = "then" in next ? void next.then((arrived) => ((step = arrived), wake()), onBug) : next;
      while (!step && !failure) await change();
      if (!step || step.done || failure) break;
      void start(step.value);
      while (running.size >= concurrency && !failure) await change();
    }
    if (!step?.done) {
      const closing = Promise.resolve(iterator.return?.()).catch(onBug);
      // An async generator closes only after its pending `next`, which may be never.
      if (step) await closing;
    }
  } catch (bug) {
    onBug(bug);
  }
  while (running.size) await change();
  signal?.removeEventListener("abort", onAbort);

  isOver = true;
  throwAny(bugs);
  return failure ?? ok(values);
}
