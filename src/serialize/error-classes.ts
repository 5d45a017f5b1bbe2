// Which class a stored error comes back as.
import { remember } from "../core/remember.js";
import { Aggregate } from "../errors/aggregate.js";
import { familiesOf } from "../errors/tags.js";
import { peek } from "../errors/unknown-value.js";
import type { StoredError } from "./wire.js";

/** An error class or family. */
export type Revivable = (abstract new (...args: never) => Error) & { readonly prototype: Error };

export type FindClass = (stored: StoredError) => Revivable;

const NATIVE_CLASSES = [
  Error,
  TypeError,
  RangeError,
  SyntaxError,
  ReferenceError,
  URIError,
  EvalError,
  Aggregate,
];

/** The shapes of `name = "X"` in a class's source: a field, an assignment, and a compiler's call that defines a field. */
const DECLARATION =
  /(?:\bthis\.|[{};\s]|\(this,\s*["'`])(?:name|_tag)(?:\s*=|["'`],)\s*["'`]([^"'`\\]+)["'`]/g;

/** Minifiers give names this short, and give them to other classes in the next build. */
const MINIFIED_NAME = /^[\w$]{0,2}$/;

export function classFinder(classes: readonly Revivable[]): FindClass {
  const byName = new Map<unknown, Revivable>(
    [...NATIVE_CLASSES, ...classes].map((type) => [storedNameOf(type), type]),
  );

  /** The classes whose getter gives this tag, if any. One that gives the error's `name` tells nothing without an instance. */
  function withGetter(tag: unknown): Revivable[] | undefined {
    if (tag === undefined || isNativeName(tag)) return undefined;
    const found = classes.filter((type) => peek(type.prototype, "_tag") === tag);
    return found.length > 0 ? found : undefined;
  }

  return ({ fields, families, hidden, class: className }) => {
    const byTag = byName.get(fields._tag);
    if (byTag) return byTag;

    const byClassName = byName.get(className);
    const byGetter = withGetter(hidden._tag);
    const labelled = (byGetter ?? classes).filter((type) =>
      labelsOf(type).includes(fields._tag ?? hidden.name),
    );
    const byLabel = labelled.length > 0 ? labelled : (byGetter ?? []);
    if (byClassName && byLabel.includes(byClassName)) return byClassName;

    // Where the class's name is no help, the label decides. Subclasses inherit it, so only their parent is certain.
    const isMinified = MINIFIED_NAME.test(String(className));
    if (byLabel.length > 0 && (isMinified || !byClassName)) return topmost(byLabel);

    // A class with the same short name and another label is another class.
    const isCoincidence = isMinified && labelsOf(byClassName).length > 0;
    const names = isCoincidence ? [...families, hidden.name] : [...families, className, hidden.name];
    return names.map((name) => byName.get(name)).find(Boolean) ?? Error;
  };
}

/** The first of these classes that extends none of the others. */
function topmost(classes: readonly Revivable[]): Revivable {
  return classes.find((type) => !classes.some((other) => type.prototype instanceof other)) ?? Error;
}

const knownLabels = new WeakMap<object, unknown[]>();

/**
 * A class's labels are the `name` and `_tag` that it gives its instances, which outlive minification. They are read from
 * its source, because the only other way is to call a constructor whose arguments and effects are unknown.
 */
function labelsOf(type: unknown): unknown[] {
  if (typeof type !== "function") return [];
  return remember(knownLabels, type, () => {
    const declarations = Function.prototype.toString.call(type).matchAll(DECLARATION);
    const own = Array.from(declarations, ([, label]) => label).filter((label) => !isNativeName(label));
    return own.length > 0 ? own : labelsOf(Object.getPrototypeOf(type));
  });
}

/** The name that a class's errors are stored under. A tag outlives minification, where a class's name does not. */
function storedNameOf(type: Revivable): unknown {
  const errorName = peek(type.prototype, "name");
  if (isNativeName(errorName)) return familiesOf(type.prototype)[0] ?? type.name;
  return errorName ?? type.name;
}

function isNativeName(name: unknown): boolean {
  return NATIVE_CLASSES.some((type) => type.name === name);
}
