// fp-ts has no generator form, so it takes part only in the chain.
import { flatMap, left, right, toUnion } from "fp-ts/lib/Either.js";
import { stepsFor } from "./work.js";

const { a, b, c, d, e } = stepsFor(right, left);
// Curried once, since `flatMap` copies its arguments at every call.
const [B, C, D, E] = [b, c, d, e].map((step) => flatMap(step));

export const read = toUnion;

export const chain = (n) => E(D(C(B(a(n)))));
