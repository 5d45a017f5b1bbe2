// What each thread of a pool runs: it loads the user's module, calls one export, and sends the outcome as wire data.
import { runnable } from "../core/outcome.js";
import { err, expectResult } from "../core/result.js";
import { panic } from "../errors/panic.js";
import { peek } from "../errors/unknown-value.js";
import { encodeAll } from "../serialize/encode.js";
import type { Serialized } from "../serialize/wire.js";

export interface Job {
  readonly moduleUrl: string;
  readonly name: string;
  readonly argument: unknown;
}

/** A throw travels as the Err of `bug`, so that it keeps its chain too. */
export type JobOutcome = { readonly result: Serialized } | { readonly bug: Serialized };

const FOR_POOL = { stack: true, forThread: true };

export default async function perform({ moduleUrl, name, argument }: Job): Promise<JobOutcome> {
  try {
    const task = peek(await import(moduleUrl), name);
    if (typeof task !== "function") panic(`${moduleUrl} exports no function called ${name}`);
    // The pool's types have matched the argument to the function.
    const outcome = runnable(task as (argument: unknown) => unknown)(argument);
    return { result: encodeAll(expectResult(await outcome), FOR_POOL) };
  } catch (bug) {
    return { bug: encodeAll(err(bug), FOR_POOL) };
  }
}
