// The work is the same for everyone: five fallible steps, of which the third fails for a negative input.
// The async form awaits the first, third and fifth.
export function stepsFor(ok, err) {
  const a = (n) => (n > 1e6 ? err("a") : ok(n + 1));
  const b = (n) => (n > 1e6 ? err("b") : ok(n * 2));
  const c = (n) => (n < 0 ? err("c") : ok(n + 3));
  const d = (n) => (n > 1e6 ? err("d") : ok(n - 1));
  const e = (n) => (n > 1e6 ? err("e") : ok(n + 5));
  return { a, b, c, d, e, A: async (n) => a(n), C: async (n) => c(n), E: async (n) => e(n) };
}

export const expected = (n) => (n < 0 ? "c" : 2 * n + 9);

export const inputs = (failingPercent) =>
  Array.from({ length: 1000 }, (_, n) => ((n * 37) % 100 < failingPercent ? -n - 9 : n));

/** Stands for a call to a driver. */
export const query = (n) => Promise.resolve(n);

export const TEN = Array.from({ length: 10 }, (_, index) => index);

/** What each everyday call must answer. None of them fails. */
export const EVERYDAY = {
  wrap: (n) => n,
  asyncChain: (n) => 2 * n + 3,
  wrappedBody: (n) => 2 * n + 1,
  asyncAll: (n) => TEN.map((index) => n + index),
  all: () => TEN,
};
