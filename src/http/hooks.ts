// A user's hook that fails must not take the request with it.
import { isThenable } from "../core/thenable.js";
import { reportBug } from "../errors/safe-report.js";

/** Calls a user's hook. If it fails, that is reported, and the request goes on as if there were no hook. */
export function callHook<T>(name: string, hook: () => T): T | undefined {
  const failed = (bug: unknown): undefined => void reportBug(`${name} failed`, bug);
  try {
    const value = hook();
    if (!isThenable(value)) return value;
    value.then(undefined, failed);
    return failed(`${name} cannot be async`);
  } catch (bug) {
    return failed(bug);
  }
}

/**
 * Whether a hook also gets the request, after its `usual` arguments. `console.log` or a bound logger would print the
 * request's credentials, and a parameter that has a default is meant for something else.
 */
export function takesRequest(hook: (...args: never) => unknown, usual: number): boolean {
  return hook.length > usual || (hook.length === 0 && !String(hook).includes("[native code]"));
}
