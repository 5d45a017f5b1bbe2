import { stepsFor } from "./work.js";

const { a, b, c, d, e, A, C, E } = stepsFor(
  (value) => value,
  (message) => {
    throw new Error(message);
  },
);

export const read = (result) => result.message ?? result;

export function sync(n) {
  try {
    return e(d(c(b(a(n)))));
  } catch (error) {
    return error;
  }
}

export async function async(n) {
  try {
    return await E(d(await C(b(await A(n)))));
  } catch (error) {
    return error;
  }
}
