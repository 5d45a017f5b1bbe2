// Zod 3's async run is unlike `parse` even if no function returns a promise. It tries every option of a union, calls
// functions in another order, and takes several times the memory. So the copy starts as a sync run, and turns async at its
// first promise. Most parts ask which run it is only after they have started the parts inside. The five that ask first
// have a form here that waits when it meets a promise.
import { handled, whenReady } from "../core/thenable.js";
import type { Definition } from "./zod-parts.js";

/** What the parts of one run share. */
interface Common {
  async: boolean;
  readonly issues: unknown[];
}

interface Input {
  readonly data: unknown;
  readonly path: unknown;
  readonly parent: { readonly common: Common };
}

/** From the best to the worst. A dirty value has issues, but later checks still run on it. */
const STATUSES = ["valid", "dirty", "aborted"] as const;
type Status = (typeof STATUSES)[number];

interface Parsed {
  readonly status: Status;
  readonly value?: unknown;
}

type Parsing = Parsed | Promise<Parsed>;
type Parse = (input: Input) => Parsing;

export interface Zod3Part {
  _def: Definition;
  _parse: Parse;
  _parseSync: Parse;
}

/** Runs Zod's own sync code for one part, with these entries in its definition. */
type ParseWith = (entries: object, input: Input) => Parsed;

interface Context {
  addIssue(issue: { readonly fatal?: boolean }): void;
  readonly path: unknown;
}

type UserFunction = (value: unknown, context: Context) => unknown;

type Effect =
  | { readonly type: "refinement"; readonly refinement: UserFunction }
  | { readonly type: "transform" | "preprocess"; readonly transform: UserFunction };

/** What the five kinds of part have in their definitions. */
type Entries = Record<"type" | "left" | "right" | "in" | "out" | "schema", Zod3Part> & {
  readonly options: readonly Zod3Part[];
  readonly effect: Effect;
};

const ABORTED: Parsed = { status: "aborted" };

/** Has a part of the copy answer at once if it can, and otherwise with a promise. */
export function waitWhenNeeded(part: Zod3Part): void {
  const own = part._parse;
  const form = FORMS[String(part._def.typeName)];
  const parseWith: ParseWith = (entries, input) =>
    // A sync run returns no promise.
    own.call(
      withMembers(part, { _def: { ...part._def, ...entries } }),
      withCommon(input, { async: false }),
    ) as Parsed;

  part._parse = part._parseSync = (input) => {
    // Each form reads only the entries of its own kind.
    const parsing = form ? form(part._def as Entries, input, parseWith) : own.call(part, input);
    if (parsing instanceof Promise) input.parent.common.async = true;
    return handled(parsing);
  };
}

/** `part`, for the start of a run or for a kind of part that may need an async one. */
export function inRun(part: Zod3Part, { async }: Pick<Common, "async">): Zod3Part {
  const parse: Parse = (input) => {
    input.parent.common.async = async;
    return handled(part._parse(input));
  };
  return withMembers(part, { _parse: parse, _parseSync: parse });
}

const FORMS: Partial<Record<string, (entries: Entries, input: Input, parseWith: ParseWith) => Parsing>> = {
  ZodArray: parseArray,
  ZodEffects: parseEffect,
  ZodIntersection: parseIntersection,
  ZodPipeline: parsePipeline,
  ZodUnion: parseUnion,
};

function parseArray({ type }: Entries, input: Input, parseWith: ParseWith): Parsing {
  const items: Parsing[] = [];
  function parseItem(item: Input): Parsed {
    const parsing = handled(type._parse(item));
    items.push(parsing);
    return parsing instanceof Promise ? { status: "valid" } : parsing;
  }
  const array = parseWith({ type: { _parseSync: parseItem } }, input);
  if (!items.some((item) => item instanceof Promise)) return array;
  return Promise.all(items.map((item) => Promise.resolve(item))).then((parsed) => ({
    status: parsed.map(({ status }) => status).reduce(worseOf, array.status),
    value: parsed.map(({ value }) => value),
  }));
}

function parseIntersection({ left, right }: Entries, input: Input, parseWith: ParseWith): Parsing {
  const first = handled(left._parse(withData(input, input.data)));
  const second = handled(right._parse(withData(input, input.data)));
  return andThen(first, (a) =>
    andThen(second, (b) => parseWith({ left: answering(a), right: answering(b) }, input)),
  );
}

function parsePipeline({ in: first, out: second }: Entries, input: Input): Parsing {
  return andThen(first._parse(withData(input, input.data)), (parsed) =>
    parsed.status === "valid" ? second._parse(withData(input, parsed.value)) : parsed,
  );
}

/** The options are tried in turn. If none fits, Zod chooses the issues. */
function parseUnion(entries: Entries, input: Input, parseWith: ParseWith, failed: object[] = []): Parsing {
  for (const option of entries.options.slice(failed.length)) {
    const issues: unknown[] = [];
    const parsing = option._parse(withCommon(input, { issues }));
    if (parsing instanceof Promise) {
      return parsing.then((parsed) =>
        parsed.status === "valid"
          ? parsed
          : parseUnion(entries, input, parseWith, [...failed, answering(parsed, issues)]),
      );
    }
    if (parsing.status === "valid") return parsing;
    failed.push(answering(parsing, issues));
  }
  return parseWith({ options: failed }, input);
}

function parseEffect({ schema, effect }: Entries, input: Input, parseWith: ParseWith): Parsing {
  let status: Status = "valid";
  const context: Context = {
    path: input.path,
    addIssue(issue) {
      status = worseOf(status, issue.fatal ? "aborted" : "dirty");
      // Zod words the issue, and lists it.
      const transform: UserFunction = (_value, own) => own.addIssue(issue);
      parseWith({ effect: { type: "preprocess", transform }, schema: answering(ABORTED) }, input);
    },
  };
  const finish = (inner: Parsed, value: unknown): Parsed => ({
    status: worseOf(status, inner.status),
    value,
  });

  if (effect.type === "preprocess") {
    return andThen(effect.transform(input.data, context), (data) =>
      status === "aborted"
        ? ABORTED
        : andThen(schema._parse(withData(input, data)), (inner) => finish(inner, inner.value)),
    );
  }
  return andThen(schema._parse(withData(input, input.data)), (inner) => {
    if (inner.status === "aborted") return ABORTED;
    if (effect.type === "refinement") {
      return andThen(effect.refinement(inner.value, context), () => finish(inner, inner.value));
    }
    // A dirty value is not transformed. Its status then depends on the version of Zod.
    if (inner.status === "dirty") return parseWith({ schema: answering(inner) }, input);
    return andThen(effect.transform(inner.value, context), (value) => finish(inner, value));
  });
}

function andThen<T>(value: T | PromiseLike<T>, next: (value: T) => Parsing): Parsing {
  // A promise of a promise is a promise.
  return whenReady(value, next) as Parsing;
}

function worseOf(a: Status, b: Status): Status {
  return STATUSES.indexOf(a) > STATUSES.indexOf(b) ? a : b;
}

/** Stands for a part that has already run. */
function answering(parsed: Parsed, issues: readonly unknown[] = []): object {
  return {
    _parseSync({ parent }: Input): Parsed {
      for (const issue of issues) parent.common.issues.push(issue);
      return parsed;
    },
  };
}

/** A part that coerces changes its input, so each part gets its own. */
function withData({ path, parent }: Input, data: unknown): Input {
  return { data, path, parent };
}

function withCommon({ data, path, parent }: Input, changes: Partial<Common>): Input {
  return { data, path, parent: { common: { ...parent.common, ...changes } } };
}

function withMembers(part: Zod3Part, members: Partial<Zod3Part>): Zod3Part {
  // It inherits the rest.
  return Object.assign(Object.create(part) as Zod3Part, members);
}
