import { peek } from "../errors/unknown-value.js";
import type { Library } from "./library.js";

export const yup: Library = {
  vendor: "yup",
  // Yup casts text by itself, with transforms that cannot be told from a user's own. So only its names are read.
  structureOf: (schema) => ({ fields: peek(schema, "fields") }),

  // It validates only asynchronously, so its rules are read. Those of a `lazy` or a `ref` depend on the request.
  isRequired(field) {
    const rules = peek(field, "type") === "lazy" ? undefined : peek(field, "spec");
    return peek(rules, "optional") === false && peek(rules, "default") === undefined;
  },
};
