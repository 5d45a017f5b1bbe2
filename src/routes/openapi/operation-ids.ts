// Generated clients name their functions after these ids, so they must not change from one version to the next.
import { panic } from "../../errors/panic.js";
import { isParam, segmentsOf } from "../path.js";
import { endpointOf } from "../route.js";
import type { Entry } from "../table.js";

/** Each entry with its id: the one that its route gives, or else one made from its method and path. */
export function withOperationIds(entries: readonly Entry[]): [Entry, string][] {
  const owners = new Map<string, string>();
  for (const entry of entries) {
    const id = givenId(entry);
    if (id === undefined) continue;
    const name = `${entry.method} ${entry.path}`;
    if (owners.has(id)) panic(`two routes have the operationId ${id}: ${owners.get(id)} and ${name}`);
    owners.set(id, name);
  }

  const taken = new Set(owners.keys());
  return entries.map((entry) => {
    let id = usualId(entry);
    while (taken.has(id)) id += "_";
    taken.add(id);
    return [entry, givenId(entry) ?? id];
  });
}

/** Of a route's several methods, the first has its id, and the others add their name: `save` and `savePatch`. */
function givenId({ method, route }: Entry): string | undefined {
  const id = endpointOf(route).openapi.at(-1)?.operationId;
  return id === undefined || method === route.methods[0] ? id : id + capitalized(method.toLowerCase());
}

/** `GET /orders/:id` is `getOrdersById`. */
function usualId({ method, path }: Entry): string {
  const spoken = segmentsOf(path).map((segment) => (isParam(segment) ? `by ${segment}` : segment));
  const words = spoken.join(" ").match(/[a-z\d]+/gi) ?? [];
  return method.toLowerCase() + words.map(capitalized).join("");
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
