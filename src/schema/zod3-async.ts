// Zod 3's async run differs from `parse` even if no function returns a promise: it tries every option of a union at once,
// and lists issues as they come. Each function here takes one such difference out of a part of the copy.
import type { Definition } from "./zod-parts.js";

/** What all the parts of one run share. */
interface Common {
  readonly async: boolean;
  readonly issues: Pick<unknown[], "push">;
  /** Ours: the issues of the part that is running, with a nested list in the place of each part inside it. */
  readonly inOrder?: unknown[];
}

interface Input {
  readonly data: unknown;
  readonly path: unknown;
  readonly parent: { readonly common: Common };
}

type Parse = (input: Input) => unknown;

export interface Zod3Part {
  _def: Definition;
  _parse: Parse;
  _parseAsync(input: Input): Promise<{ readonly status: string }>;
}

function withCommon({ data, path, parent }: Input, changes: Partial<Common>): Input {
  return { data, path, parent: { ...parent, common: { ...parent.common, ...changes } } };
}

/** `part` with some of its members replaced. */
function withMembers(part: Zod3Part, members: Partial<Zod3Part>): Zod3Part {
  // It inherits the rest.
  return Object.assign(Object.create(part) as Zod3Part, members);
}

/** For a part with no function of the user's, which is also several times as quick in a sync run. */
export function alwaysSync(part: Zod3Part): Zod3Part {
  return withMembers(part, { _parse: (input) => part._parse(withCommon(input, { async: false })) });
}

/** Each option of a union waits for the one before, and does not run if that has passed. */
export function inTurn(union: Zod3Part, parse: Parse): Parse {
  return (input) => {
    let last = Promise.resolve({ status: "aborted" });
    // It is a union, so it has these.
    const options = (union._def.options as Zod3Part[]).map((option) =>
      withMembers(option, {
        _parseAsync: (each) =>
          (last = last.then((result) => (result.status === "valid" ? result : option._parseAsync(each)))),
      }),
    );
    return parse.call(withMembers(union, { _def: { ...union._def, options } }), input);
  };
}

/** The issues of a run are put in the order of `parse`, unless a function has returned a promise in the meantime. */
export function inParseOrder(parse: Parse, promisesSoFar: () => number): Parse {
  return (input) => {
    const { async, issues, inOrder: outer } = input.parent.common;
    if (!async) return parse(input);
    const before = promisesSoFar();
    const inOrder: unknown[] = [];
    outer?.push(inOrder);
    const push = (...found: unknown[]): number => (inOrder.push(...found), issues.push(...found));
    const parsing = parse(withCommon(input, { inOrder, issues: { push } }));
    if (outer) return parsing;
    // The outermost part has Zod's own array.
    const sort = (): unknown => promisesSoFar() === before && sortAs(inOrder, issues as unknown[]);
    return Promise.resolve(parsing).finally(sort);
  };
}

function sortAs(inOrder: unknown[], issues: unknown[]): void {
  if (issues.length < 2) return;
  // `inOrder` also has the issues that a union or a `catch` has dropped.
  const kept = new Set(issues.splice(0));
  for (const issue of inOrder.flat(Infinity)) if (kept.delete(issue)) issues.push(issue);
}
