import { type Result, err, ok } from "../../core/result.js";
import { type FieldError, InvalidRequest } from "../../http/refusals.js";
import { pointerTo } from "./field-errors.js";

/**
 * Stands in for a value that cannot go to its schema, which would drop it or change it. Each level that hands it up
 * adds its key, so a value that fits pays nothing for a path.
 */
export class InvalidField {
  readonly #path: PropertyKey[] = [];

  constructor(readonly detail: string) {}

  under(key: PropertyKey): this {
    this.#path.unshift(key);
    return this;
  }

  toFieldError(part: FieldError["in"]): FieldError {
    return { in: part, pointer: pointerTo(this.#path), detail: this.detail };
  }
}

/** The value, unless it is an `InvalidField`. */
export function okUnlessInvalid(value: unknown, part: FieldError["in"]): Result<unknown, InvalidRequest> {
  return value instanceof InvalidField
    ? err(new InvalidRequest({ fields: [value.toFieldError(part)] }))
    : ok(value);
}
