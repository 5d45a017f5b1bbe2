// What each thread of a pool runs: it loads the user's module, calls one export, and sends the outcome as wire data.
import { expectResult } from "../core/kind.js";
import { runnable } from "../core/outcome.js";
import { err } from "../core/result.js";
import { peek } from "../errors/unknown-value.js";
import { panic } from "../errors/panic.js";
import { serialize } from "../tools/serialize.js";
import type { Serialized } from "../tools/wire.js";

export interface Job {
  readonly moduleUrl: string;
  readonly name: string;
  readonly argument: unknown;
}

/** A throw travels as the Err of `bug`, so that it keeps its chain too. */
export type Done = { readonly result: Serialized } | { readonly bug: Serialized };

export default async function perform({ moduleUrl, name, argument }: Job): Promise<Done> {
  try {
    const task = peek(await import(moduleUrl), name);
    if (typeof task !== "function") panic(`${moduleUrl} exports no function called ${name}`);
    // The pool's types have matched the argument to the function.
    const outcome = runnable(task as (argument: unknown) => unknown)(argument);
    return { result: serialize(expectResult(await outcome), { stack: true }) };
  } catch (bug) {
    return { bug: serialize(err(bug), { stack: true }) };
  }
}
