// Values that may or may not be promises.

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  // Reading `then` is safe on any value. It is not `peek`, whose one read sees every kind of object and so is slow.
  return typeof (value as Partial<PromiseLike<T>> | undefined)?.then === "function";
}

/** Calls `next` with the value, and spends a turn on waiting only if it is a promise. */
export function whenReady<T, U>(value: T | PromiseLike<T>, next: (value: T) => U): U | Promise<U> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Keeps a promise's rejection from ending the process, if a library drops the promise. Any other value passes through. */
export function handled<T>(value: T): T {
  if (value instanceof Promise) value.catch(() => undefined);
  return value;
}
