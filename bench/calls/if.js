import { stepsFor } from "./work.js";

const { a, b, c, d, e, A, C, E } = stepsFor(
  (value) => ({ ok: true, value }),
  (error) => ({ ok: false, error }),
);

export const read = (result) => (result.ok ? result.value : result.error);

export function sync(n) {
  const v = a(n);
  if (!v.ok) return v;
  const w = b(v.value);
  if (!w.ok) return w;
  const x = c(w.value);
  if (!x.ok) return x;
  const y = d(x.value);
  if (!y.ok) return y;
  return e(y.value);
}

export async function async(n) {
  const v = await A(n);
  if (!v.ok) return v;
  const w = b(v.value);
  if (!w.ok) return w;
  const x = await C(w.value);
  if (!x.ok) return x;
  const y = d(x.value);
  if (!y.ok) return y;
  return await E(y.value);
}
