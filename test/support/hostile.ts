const cyclic = { name: "loop" };
Object.assign(cyclic, { self: cyclic, cause: cyclic });

const revoked = Proxy.revocable({}, {});
revoked.revoke();

const explode = () => {
  throw new Error("trap");
};

/** Things that JavaScript lets a program throw, each in a box so that test runners do not look inside. */
export const hostile = Object.entries({
  "a string": "boom",
  null: null,
  undefined: undefined,
  "a symbol": Symbol("s"),
  "a BigInt": 1n,
  "a cyclic object": cyclic,
  "an object with no prototype": Object.create(null),
  "a revoked proxy": revoked.proxy,
  "throwing getters": Object.defineProperties(
    {},
    Object.fromEntries(
      ["message", "cause", "stack", "name", "_tag", "_families", "errors", "toString", "toJSON", "code"].map(
        (key) => [key, { get: explode, enumerable: true }],
      ),
    ),
  ),
}).map(([name, value]) => [name, () => value] as const);

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (thrown) {
    return thrown as Error;
  }
  throw new Error("nothing was thrown");
}
