// An expression, with what its maker knows of it. That knowledge only steers the generator toward programs that
// compile: it chooses tags to catch and types to declare. What is true is found by running them.
import fc from "fast-check";

export interface Failure {
  readonly type: string;
  readonly tags: readonly string[];
  readonly families: readonly string[];
}

export interface Term {
  readonly code: string;
  readonly kind: "result" | "async" | "promise" | "option";
  readonly values: readonly string[];
  readonly errors: readonly Failure[];
}

export const failure = (type, tags = [type], families = []): Failure => ({ type, tags, families });
export const untagged = (type) => failure(type, []);
export const UNKNOWN = untagged("unknown");

const STORE = ["StoreError", "AppError"];

/** Under the name of the function in `world/parts.ts` that makes each. */
export const FAILURES = {
  declined: failure("Declined"),
  badIban: failure("BadIban"),
  storeDown: failure("StoreDown", ["StoreDown"], STORE),
  storeFull: failure("StoreFull", ["StoreFull"], STORE),
  locked: failure("Locked", ["Locked"], ["AppError"]),
  storeError: failure("StoreError", [], STORE),
  appError: failure("AppError", [], ["AppError"]),
  coded: failure("Coded", ["gone", "late", "lost"]),
  enumerated: failure("Enumerated", ["hot", "cold"]),
  untagged: untagged("Untagged"),
  busy: failure("Busy"),
  numbered: failure("Numbered", ["E404", "E500", "E503"]),
  weather: failure("Weather", ["wet", "dry"]),
};

export const term = (code, kind, values, errors = []): Term => ({ code, kind, values, errors });
export const isLater = ({ kind }: Term) => kind === "async" || kind === "promise";
export const union = (types) => [...new Set(types)].join(" | ") || "never";
export const valueType = ({ values }: Term) => union(values);
export const errorType = ({ errors }: Term) => union(errors.map(({ type }) => type));

/** A term that may turn out as any of these. */
export function anyOf(code, ...terms: Term[]): Term {
  const [{ kind }] = terms;
  return term(
    code,
    terms.every((each) => each.kind === kind) ? kind : "promise",
    terms.flatMap(({ values }) => values),
    terms.flatMap(({ errors }) => errors),
  );
}

export function typeOf(subject: Term) {
  const both = `${valueType(subject)}, ${errorType(subject)}`;
  return {
    result: `Result<${both}>`,
    async: `AsyncResult<${both}>`,
    promise: `ResultLike<${both}>`,
    option: `Option<${valueType(subject)}>`,
  }[subject.kind];
}

/** Seeded choices. `note` labels the program in hand with a way in which it was made. */
export function dice(seed) {
  const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 });
  const below = (count) => rolls.pop() % count;
  const notes = new Set<string>();
  const pick = (items) => items[below(items.length)];
  return {
    notes,
    pick,
    oneIn: (count) => below(count) === 0,
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, n) => make(n)),
    /** Runs one of these, and notes its name. */
    choose(ways) {
      const name = pick(Object.keys(ways).filter((each) => ways[each]));
      notes.add(name);
      return ways[name]();
    },
  };
}
