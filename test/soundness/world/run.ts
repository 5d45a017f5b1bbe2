// Runs every branch of the programs in the files named, and prints what occurred as types, in the terms of `Plain`.
import { Context, Option, Result } from "upshot";
import { Enumerated, path } from "./parts.js";

async function typeOf(found) {
  const value = await found;
  if (Result.is(value)) {
    return value.isOk() ? `{ ok: ${await typeOf(value.value)} }` : `{ err: ${await typeOf(value.error)} }`;
  }
  if (Option.is(value)) return value.isSome() ? `{ some: ${await typeOf(value.value)} }` : "{ none: true }";
  if (value instanceof Context) return `{ context: ${await typeOf(value.cause)} }`;
  if (value instanceof Enumerated) {
    return `Enumerated & { _tag: Code.${value._tag === "hot" ? "Hot" : "Cold"} }`;
  }
  if (value instanceof Error) {
    return `${value.constructor.name}${"_tag" in value ? ` & { _tag: "${value._tag}" }` : ""}`;
  }
  if (Array.isArray(value)) return `[${await Promise.all(value.map(typeOf))}]`;
  if (value === "hot" || value === "cold") return value === "hot" ? "Code.Hot" : "Code.Cold";
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  const fields = Object.entries(value).map(async ([key, field]) => `"${key}": ${await typeOf(field)}`);
  return `{ ${await Promise.all(fields)} }`;
}

async function everyBranchOf(program) {
  const occurred = new Set();
  const thrown = new Set();
  path.flips = [];
  for (;;) {
    path.taken = 0;
    try {
      occurred.add(await typeOf(program()));
    } catch (bug) {
      thrown.add(String(bug));
    }
    const untried = path.flips.lastIndexOf(false);
    if (untried < 0) return { occurred: [...occurred], thrown: [...thrown] };
    path.flips = [...path.flips.slice(0, untried), true];
  }
}

const runs = {};
for (const file of process.argv.slice(2)) {
  for (const [name, program] of Object.entries(await import(file))) runs[name] = await everyBranchOf(program);
}
console.log(JSON.stringify(runs));
