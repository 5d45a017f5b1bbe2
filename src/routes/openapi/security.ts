// The `components.securitySchemes` of a document, and what each operation requires of them.
import type { AnyGuard } from "../guard.js";
import type { Security } from "../security.js";
import { freeName } from "./components.js";

type Requirement = Record<string, []>;

export class SecuritySchemes {
  readonly #byName = new Map<string, object>();
  readonly #names = new Map<string, string>();

  /** The alternatives that pass these guards. Each optional scheme gives one with it and one without. */
  requirementsOf(guards: readonly AnyGuard[]): Requirement[] | undefined {
    const isOptional = new Map<string, boolean>();
    for (const { security } of guards) {
      if (!security) continue;
      const name = this.#nameOf(security);
      isOptional.set(name, isOptional.get(name) !== false && security.optional === true);
    }
    if (isOptional.size === 0) return undefined;

    let alternatives: Requirement[] = [{}];
    for (const [name, optional] of isOptional) {
      const having = alternatives.map((each): Requirement => ({ ...each, [name]: [] }));
      alternatives = optional ? [...having, ...alternatives] : having;
    }
    return alternatives;
  }

  /** Two different schemes with one name are kept apart. */
  #nameOf({ name: preferredName, scheme }: Security): string {
    const content = JSON.stringify([preferredName, scheme]);
    const name = this.#names.get(content) ?? freeName(preferredName.replace(/[^\w.-]/g, "_"), this.#byName);
    this.#names.set(content, name);
    this.#byName.set(name, scheme);
    return name;
  }

  finish(): Record<string, object> {
    return Object.fromEntries(this.#byName);
  }
}
