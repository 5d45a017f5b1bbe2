import { unexpected } from "./panic.js";

/** Checks an option that counts something. `Infinity` is a count. */
export function checkCount(name: string, value: number, least = 1): void {
  const isWhole = Number.isInteger(value) || value === Infinity;
  if (!isWhole || value < least) {
    unexpected(`${name} to be an integer from ${least}`, value);
  }
}

/** Checks a delay in milliseconds. A timer fires at once on a delay of 2**31 or more. */
export function checkDelay(name: string, ms: number): void {
  const fitsTimer = typeof ms === "number" && ms >= 0 && ms < 2 ** 31;
  if (!fitsTimer) {
    unexpected(`${name} to be from 0 to 2**31-1`, ms, "it is a number of milliseconds, of at most 24 days");
  }
}
