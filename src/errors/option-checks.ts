import { describe } from "./inspect.js";
import { panic } from "./panic.js";

/** Checks an option that counts something. `Infinity` is a count. */
export function checkCount(name: string, value: number, least = 1): void {
  if (!(value >= least && Math.floor(value) === value)) {
    panic(`${name} must be a whole number from ${least} up, got ${describe(value)}`);
  }
}

/** Checks an option that goes to a timer, which would fire at once on a longer delay than this. */
export function checkDelay(name: string, ms: number): void {
  if (!(typeof ms === "number" && ms >= 0 && ms < 2 ** 31)) {
    panic(`${name} must be from 0 to 2147483647 milliseconds, got ${describe(ms)}`);
  }
}
