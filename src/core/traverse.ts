import { Aborted, isCausedByAbort, reportAfterAbort } from "../errors/aborted.js";
import { checkCount } from "../errors/check-options.js";
import { outline } from "../errors/outline.js";
import { type AsyncResult, asAsyncResult } from "./async-result.js";
import type { ErrOf, OkOf } from "./contents.js";
import { isResult } from "./kind.js";
import { ASYNC_ITERATOR } from "./lowered.js";
import { type AnyResult, type ResultLike, err, expectResult, ok } from "./result.js";
import { asOneBug } from "./settle.js";
import { isThenable } from "./thenable.js";

type Task<Item, R> = (item: Item, call: { readonly signal: AbortSignal; readonly index: number }) => R;
type Source<Item> = Iterator<Item> | AsyncIterator<Item>;

/**
 * Runs a task for each item, `concurrency` at a time (one by default), and gives the values in the items' order.
 * It reads the items only as it needs them. At the first Err it starts nothing more, aborts the tasks in flight and
 * waits for them to end.
 *
 * @example
 * await AsyncResult.traverse([1, 2, 3], async (n) => ok(n * 2), { concurrency: 2 }); // => ok([2, 4, 6])
 */
function traverse<Item, R extends ResultLike, Signal extends AbortSignal | undefined = undefined>(
  items: Iterable<Item> | AsyncIterable<Item>,
  task: Task<Item, R>,
  { concurrency = 1, signal }: { readonly concurrency?: number; readonly signal?: Signal } = {},
): AsyncResult<OkOf<R>[], ErrOf<R> | (Signal extends AbortSignal ? Aborted : never)> {
  checkCount("concurrency", concurrency);
  return asAsyncResult(new Traversal(task, concurrency, signal).run(items));
}

// Exported as constants: see `namespaces.ts`.
export const asyncResultTraverse = traverse;

class Traversal<Item> {
  readonly #values: unknown[] = [];
  readonly #bugs: unknown[] = [];
  /** A controller for each task, so that listeners which a task leaves on its signal go away with it. */
  readonly #running = new Set<AbortController>();
  #failure: AnyResult | undefined;
  #isStopped = false;
  #hasAnswered = false;
  #wake: (() => void) | undefined;

  constructor(
    private readonly task: Task<Item, ResultLike>,
    private readonly concurrency: number,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async run(items: Iterable<Item> | AsyncIterable<Item>): Promise<AnyResult> {
    const source = iteratorOf(items);
    const onAbort = (): void => this.#stop(err(new Aborted({ cause: this.signal?.reason })));
    if (this.signal?.aborted) onAbort();
    this.signal?.addEventListener("abort", onAbort);
    try {
      await this.#startEach(source);
    } catch (bug) {
      this.#onBug(bug);
    }
    while (this.#running.size > 0) await this.#nextChange();
    this.signal?.removeEventListener("abort", onAbort);

    this.#hasAnswered = true;
    if (this.#bugs.length > 0) throw asOneBug(this.#bugs);
    return this.#failure ?? ok(this.#values);
  }

  /** Starts a task for each item as slots come free. If it is stopped first, it closes the source. */
  async #startEach(source: Source<Item>): Promise<void> {
    let hasNoPendingNext = false;
    while (!this.#isStopped) {
      const next = source.next();
      const step = isThenable(next) ? await this.#unlessStopped(next) : next;
      if (step?.done) return;
      hasNoPendingNext = step !== undefined;
      if (!step || this.#isStopped) break;
      // eslint-disable-next-line @typescript-eslint/no-floating-promises -- it never rejects, and `#running` tracks it
      this.#runTask(step.value);
      while (this.#running.size >= this.concurrency && !this.#isStopped) await this.#nextChange();
    }
    const closing = Promise.resolve(source.return?.()).catch((bug) => this.#onBug(bug));
    // An async generator closes only after its pending `next`, which may be never.
    if (hasNoPendingNext) await closing;
  }

  /** A source that has gone quiet must not hold up a failure, so this waits for either. */
  async #unlessStopped(next: PromiseLike<IteratorResult<Item>>): Promise<IteratorResult<Item> | undefined> {
    let step: IteratorResult<Item> | undefined;
    next.then(
      (arrived) => {
        step = arrived;
        this.#wake?.();
      },
      (bug) => this.#onBug(bug),
    );
    while (!step && !this.#isStopped) await this.#nextChange();
    return step;
  }

  async #runTask(item: Item): Promise<void> {
    const { task } = this;
    const index = this.#values.length;
    this.#values.push(undefined);
    const controller = new AbortController();
    this.#running.add(controller);
    try {
      const outcome = task(item, {
        index,
        // A signal is costly to make, so it is made only for a task that asks.
        get signal() {
          return controller.signal;
        },
      });
      const result = isResult(outcome) ? outcome : expectResult(await outcome);
      this.#running.delete(controller);
      if (result.isOk()) this.#values[index] = result.value;
      else this.#stop(result);
    } catch (bug) {
      this.#running.delete(controller);
      if (!isCausedByAbort(bug, controller.signal)) this.#onBug(bug);
    }
    this.#wake?.();
  }

  #onBug(bug: unknown): void {
    // After the answer, only a source that had gone quiet can still throw.
    if (this.#hasAnswered) return reportAfterAbort(outline(bug));
    this.#bugs.push(bug);
    this.#stop();
  }

  #stop(failure?: AnyResult): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#failure = failure;
    for (const controller of this.#running) controller.abort(this.signal?.reason);
    this.#wake?.();
  }

  /** Resolves when a task ends, an item arrives or the traversal is stopped. */
  #nextChange(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }
}

function iteratorOf<Item>(items: Iterable<Item> | AsyncIterable<Item>): Source<Item> {
  // Strings are iterable too, and `in` refuses them.
  const asyncIterator = (items as Partial<AsyncIterable<Item>>)[ASYNC_ITERATOR]?.();
  return asyncIterator ?? (items as Iterable<Item>)[Symbol.iterator]();
}
