import { Result, defineError, ensure, err, ok } from "upshot";

export class UnknownItem extends defineError("UnknownItem") {}
export class SoldOut extends defineError("SoldOut", {
  message: (f: { left: number }) => `only ${f.left} left`,
}) {}

export const order = Result.fn(async function* (item: string, quantity: number) {
  if (item === "bug") throw new Error("a bug");
  const left = yield* item === "figs" ? ok(5) : err(new UnknownItem());
  yield* ensure(quantity <= left, () => new SoldOut({ left }));
  // The test adds an error here.
  return ok({ item, quantity });
});
