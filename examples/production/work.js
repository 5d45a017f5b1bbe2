// Heavy work, for a worker thread. It is JavaScript because a thread loads its module without a TypeScript loader.
import { defineError, err, ok } from "upshot";

export class NoPrimes extends defineError("NoPrimes", {
  message: (/** @type {{ below: number }} */ f) => `there are no primes below ${f.below}`,
}) {}

/** @param {number} below */
export function countPrimes(below) {
  let count = 0;
  for (let candidate = 2; candidate < below; candidate++) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) count++;
  }
  return count > 0 ? ok({ count }) : err(new NoPrimes({ below }));
}
