// The functions that compiled code calls. They are written into each file and use only the package's public names,
// so the output keeps working with later releases. Whatever is unusual, they hand to the real `gen`.

export type Kind = "Result" | "Option";

const FAILURE = { Result: "Err", Option: "None" } as const;
export const SUCCESS = { Result: "Ok", Option: "Some" } as const;

/** Function declarations and imports are hoisted, so this can go last and leave directives and line numbers alone. */
export function prelude($: string, kinds: ReadonlySet<Kind>, hasAsync: boolean): string {
  return [common($), ...[...kinds].map((kind) => forKind($, kind)), hasAsync ? forAsync($) : ""].join("");
}

const common = ($: string): string => `
function ${$}same(body) { return body; }
function ${$}key(key) { return globalThis.Reflect.ownKeys({ [key]: 0 })[0]; }
function ${$}exit(settle) { return { _tag: ${$}exit, settle }; }
function ${$}wrap(body, after) {
  const wrapped = function (...args) { return after(body.apply(this, args)); };
  return globalThis.Object.defineProperties(wrapped, { name: { value: body.name }, length: { value: body.length } });
}
`;

// `delegate` serves `yield*` of a helper generator. A throw from the helper is the body's to catch, but however else
// the helper ends early, so must the body: that outcome is held in an exit until the body's `finally` blocks have run.
const delegate = ($: string, kind: Kind, name: string, async: "" | "async "): string => `
${async}function ${$}${name}(source) {
  let state, value;
  try {
    const outcome = ${async && "await "}${$}${kind}.gen(${async}function* () {
      try { value = yield* source; state = "done"; } catch (thrown) { state = "threw"; throw thrown; }
    });
    return state === "done" ? { _tag: "${SUCCESS[kind]}", value } : ${$}exit(() => outcome);
  } catch (thrown) {
    if (state === "threw") throw thrown;
    return ${$}exit(() => { throw thrown; });
  }
}`;

const forKind = (
  $: string,
  kind: Kind,
): string => `import { ${kind} as ${$}${kind}, ${SUCCESS[kind].toLowerCase()} as ${$}${SUCCESS[kind]} } from "upshot";
function ${$}failed${kind}(value) { return value?._tag === "${FAILURE[kind]}" && value.unwrap; }
function ${$}step${kind}(source) { return ${$}failed${kind}(source) ? source : ${$}delegate${kind}(source); }
function ${$}finish${kind}(value) { return ${$}failed${kind}(value) || ${$}${kind}.is(value) ? value : ${$}settle${kind}(value); }
function ${$}settle${kind}(value) {
  if (value === void 0) return ${$}${SUCCESS[kind]}(value);
  return value?._tag === ${$}exit ? value.settle() : ${$}${kind}.gen(function* () { return value; });
}${delegate($, kind, `delegate${kind}`, "")}
`;

// An async `yield*` awaits the value of a sync iterable, so an Ok that holds a promise is not ready.
const forAsync = ($: string): string => `import { AsyncResult as ${$}AsyncResult } from "upshot";
function ${$}pending(promise) { return ${$}AsyncResult.from(promise); }
function ${$}finishPending(promise) { return ${$}AsyncResult.from(promise.then(${$}finishResult)); }
function ${$}isReady(source) { return ${$}Result.is(source) && !source.value?.then; }
function ${$}stepAsync(source) {
  if (${$}isReady(source)) return source;
  return source?.then && source.toAsync ? source.then() : ${$}delegateAsync(source);
}${delegate($, "Result", "delegateAsync", "async ")}
`;
