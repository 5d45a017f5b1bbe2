// Where no expression does exactly what neverthrow did, the file gets a small function of its own.
import type { Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { inserting } from "../syntax/edits.js";
import { restyle } from "../syntax/style.js";

/** `$name` is one of upshot's values, and `#Name` one of its types. */
const STAND_INS = {
  fromPromise: `
/** Turns a rejection into an Err. */
function NAME<T, E>(promise: PromiseLike<T>, mapErr: (thrown: unknown) => E): #AsyncResult<T, E> {
  return $AsyncResult.from(
    promise.then(
      (value) => $ok(value),
      (thrown) => $err(mapErr(thrown)),
    ),
  );
}`,
  fromSafePromise: `
/** For a promise that rejects only on a bug. */
function NAME<T, E = never>(promise: PromiseLike<T>): #AsyncResult<T, E> {
  return $AsyncResult.from(promise.then((value) => $ok(value)));
}`,
  fromThrowable: `
/** Makes a function that gives an Err where \`fn\` throws. */
function NAME<Args extends unknown[], T, E>(fn: (...args: Args) => T, mapErr?: (thrown: unknown) => E) {
  return (...args: Args): #Result<T, E> => {
    try {
      return $ok(fn(...args));
    } catch (thrown) {
      return $err(mapErr ? mapErr(thrown) : (thrown as E));
    }
  };
}`,
  fromAsyncThrowable: `
/** Makes a function that gives an Err where \`fn\` rejects or throws. */
function NAME<Args extends unknown[], T, E>(
  fn: (...args: Args) => PromiseLike<T>,
  mapErr?: (thrown: unknown) => E,
) {
  const attempt = async (args: Args): Promise<#Result<T, E>> => {
    try {
      return $ok(await fn(...args));
    } catch (thrown) {
      return $err(mapErr ? mapErr(thrown) : (thrown as E));
    }
  };
  return (...args: Args): #AsyncResult<T, E> => $AsyncResult.from(attempt(args));
}`,
  isOk: `
function NAME(value: unknown): value is #Ok<unknown> {
  return $Result.is(value) && value.isOk();
}`,
  isErr: `
function NAME(value: unknown): value is #Err<unknown> {
  return $Result.is(value) && value.isErr();
}`,
  isAsyncResult: `
function NAME(value: unknown): value is #AsyncResult<unknown, unknown> {
  return value instanceof Promise && "andThen" in value;
}`,
  through: `
/** Makes a step that runs \`check\` and keeps the value. */
function NAME<T, R extends #Result<unknown, unknown>>(check: (value: T) => R) {
  return (value: T) => check(value).map(() => value);
}`,
  throughAsync: `
/** Makes a step that waits for \`check\` and keeps the value. */
function NAME<T, R extends #ResultLike>(check: (value: T) => R) {
  return (value: T) => $AsyncResult.from(check(value)).andThen(() => $ok(value));
}`,
};

export type StandIn = keyof typeof STAND_INS;

/** Asks for a stand-in, and gives its name at `site`. */
export function standIn(kind: StandIn, site: Node, file: File): string {
  let name: string = kind;
  for (let n = 2; !file.scope.isFree(name, site); n++) name = `${kind}${n}`;
  file.standIns.set(name, STAND_INS[kind]);
  return name;
}

/** They go at the end, where they are out of the way. Function declarations are hoisted. */
export function declareStandIns(file: File): void {
  const { source, scope, edits, style } = file;
  if (file.standIns.size === 0) return;

  const declarations = [...file.standIns].map(([name, template]) => {
    const code = template
      .replace("NAME", name)
      .replace(/\$(\w+)/g, (_, value: string) => scope.value(value, source))
      .replace(/#(\w+)/g, (_, type: string) => (file.isTypeScript ? scope.type(type, source) : type));
    return file.isTypeScript ? `${code}\n` : `\n${withoutTypes(code)}`;
  });
  const gap = /[\r\n]$/.test(source.text) ? "" : "\n";
  edits.apply(inserting(source.text.length, restyle(gap + declarations.join(""), style)));
}

function withoutTypes(code: string): string {
  const options = { target: ts.ScriptTarget.ES2020, newLine: ts.NewLineKind.LineFeed };
  return ts.transpile(code, options).replace('"use strict";\n', "").replaceAll("    ", "  ");
}
