import { define } from "../errors/tagged.js";

/** Gives a wrapper the name and the length of what it wraps. Frameworks read the length, and people read the name. */
export function namedLike<Wrapper extends object>(original: CallableFunction, wrapper: Wrapper): Wrapper {
  define(wrapper, "name", original.name);
  define(wrapper, "length", original.length);
  return wrapper;
}
