// Express and Fastify let a handler answer without returning anything, so a handler may drop the promise of `respond`.
import { isThenable } from "../../core/thenable.js";

/** `await` skips the `then` of a plain promise, but calls that of a subclass. */
class Watched extends Promise<void> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = void, B = never>(
    onDone?: ((value: void) => A | PromiseLike<A>) | null,
    onBug?: ((bug: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onDone, onBug);
  }
}

/** A promise of what `send` does. If nobody awaits it, a rejection goes to `onDropped`, and does not end the process. */
export function droppable(send: () => unknown, onDropped: (bug: unknown) => void): Promise<void> {
  let sending: unknown;
  try {
    sending = send();
  } catch (bug) {
    sending = Promise.reject(bug);
  }
  // What has been sent at once cannot fail any more, and a plain promise costs far less.
  if (!isThenable(sending)) return Promise.resolve();

  const watched: Watched = new Watched((resolve, reject) => {
    // An `await` that has begun calls `then` before the next tick.
    const fail = (bug: unknown): void => (watched.isAwaited ? reject(bug) : resolve(onDropped(bug)));
    sending.then(
      () => resolve(),
      (bug) => process.nextTick(fail, bug),
    );
  });
  return watched;
}
