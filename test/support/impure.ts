// Values whose JSON shows how often each `toJSON` has been called.
import fc from "fast-check";

/** As a Sequelize model's often does, its `toJSON` changes the model. */
export class Product {
  constructor(price) {
    this.values = { name: "figs", price };
  }

  toJSON() {
    this.values.price /= 100;
    return this.values;
  }
}

function counting(inner) {
  let calls = 0;
  return { toJSON: (key) => ({ _tag: "Counted", key, calls: ++calls, inner }) };
}

const around = (wrap, arbitrary) => arbitrary.map((make) => () => wrap(make()));

/** Functions that each build a new value, with at least one `toJSON` in it. */
export const impureValues = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.nat(9999).map((price) => () => new Product(price)),
    around(counting, tie("value")),
    around((inner) => ({ name: inner, at: new Date(0) }), tie("value")),
    around((inner) => Object.assign([], { toJSON: counting(inner).toJSON }), tie("value")),
    fc
      .array(tie("value"), { minLength: 1, maxLength: 3 })
      .map((makers) => () => makers.map((make) => make())),
  ),
})).value;
