// The one search through a value that is about to be sent. It reads fields, and calls no method of the app's.

/** Gets each object, with its key and the objects around it, and returns whether to search inside it. */
export type Visit = (part: object, key: string | number, holders: readonly object[]) => boolean;

// Past either of these, the value may be circular or share its parts many times over.
const MAX_DEPTH = 32;
const MAX_OPENED = 50_000;

/** Visits a value and each object in its own fields and items. A BigInt is visited as an object. */
export function walk(value: unknown, visit: Visit, { skipsThrowingGetters = false } = {}): void {
  const holders: object[] = [];
  let opened = 0;
  // A Set opens each object only once, but costs more than the rest of the search. So ordinary data goes without one.
  let waiting: Set<object> | undefined;

  function enter(part: unknown, key: string | number): void {
    if (typeof part === "bigint") visit(Object(part) as object, key, holders);
    if (typeof part !== "object" || part === null || !visit(part, key, holders)) return;
    if (waiting || holders.length > MAX_DEPTH || ++opened > MAX_OPENED) (waiting ??= new Set()).add(part);
    else open(part);
  }

  function open(holder: object): void {
    holders.push(holder);
    if (Array.isArray(holder)) {
      for (let index = 0; index < holder.length; index++) enter(holder[index], index);
    } else if (holder instanceof Map || holder instanceof Set) {
      for (const item of holder.values()) enter(item, "");
    }
    // Any object can be indexed by a string.
    else if (!ArrayBuffer.isView(holder)) openFields(holder as Record<string, unknown>);
    holders.pop();
  }

  function openFields(fields: Record<string, unknown>): void {
    for (const name in fields) {
      // Inside `for...in`, V8 answers this form at no cost, which it does not for `Object.hasOwn`.
      if (!Object.prototype.hasOwnProperty.call(fields, name)) continue;
      let field: unknown;
      try {
        field = fields[name];
      } catch (bug) {
        if (!skipsThrowingGetters) throw bug;
      }
      if (typeof field === "object" || typeof field === "bigint") enter(field, name);
    }
  }

  enter(value, "");
  waiting?.forEach(open);
}
