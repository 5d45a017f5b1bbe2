export { assertErr, assertNone, assertOk, assertSome, testBody } from "./assertions.js";
export { resultEquality } from "./equality.js";
