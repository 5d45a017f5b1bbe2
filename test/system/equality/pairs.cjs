// Pairs of Results and Options, and the names of those that a runner judges wrongly.
const { defineError, err, none, ok, some } = require("upshot");

class Missing extends defineError("Missing", { message: "it failed" }) {}
class Locked extends defineError("Locked", { message: "it failed" }) {}
class OwnError extends Error {}
const caused = (text) => new Missing({ cause: new Error(text) });
const inContext = (error) => err(error).context("loading");
const holdingItself = (n) => {
  const value = { n };
  return (value.self = ok(value));
};

/** Each makes one side. A Result must equal another from the same function, and none from the other. */
const PAIRS = {
  "numbers in an Ok": [() => ok(1), () => ok(2)],
  "an Ok and an Err": [() => ok(1), () => err(1)],
  "an Ok and a Some": [() => ok(1), () => some(1)],
  "a Some and None": [() => some(undefined), () => none],
  "Sets in an Ok": [() => ok(new Set(["admin"])), () => ok(new Set())],
  "Maps in an Ok": [() => ok({ byId: new Map([[1, "a"]]) }), () => ok({ byId: new Map([[1, "b"]]) })],
  "Sets in a Some": [() => some(new Set([1])), () => some(new Set([2]))],
  "Sets in an Err": [() => err(new Set([1])), () => err(new Set([2]))],
  "Maps in an Err": [() => err({ byId: new Map([[1, "a"]]) }), () => err({ byId: new Map([[1, "b"]]) })],
  "Errs in an Ok": [() => ok([err(new Missing())]), () => ok([err(new Locked())])],
  "tagged classes with one message": [() => err(new Missing()), () => err(new Locked())],
  "other classes with one message": [() => err(new OwnError("no")), () => err(new Error("no"))],
  "a tagged error's fields": [
    () => err(new Missing({ ids: new Set([1]) })),
    () => err(new Missing({ ids: new Set([2]) })),
  ],
  "another error's fields": [
    () => err(Object.assign(new Error("no"), { code: 1 })),
    () => err(Object.assign(new Error("no"), { code: 2 })),
  ],
  "errors under one context": [() => inContext(new Missing()), () => inContext(new Locked())],
  "text under two contexts": [
    () => inContext("a").context("starting"),
    () => inContext("b").context("starting"),
  ],
  "contexts over one error": [() => err("a").context("loading"), () => err("a").context("saving")],
  causes: [() => err(caused("disk")), () => err(caused("network"))],
  "errors in a list": [() => err([new Missing()]), () => err([new Locked()])],
  "values that hold themselves": [() => holdingItself(1), () => holdingItself(2)],
};

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

exports.misjudged = (assertEqual) =>
  Object.keys(PAIRS).filter((name) => {
    const [one, other] = PAIRS[name];
    const isEqual = (a, b) => passes(() => assertEqual(a(), b()));
    return !isEqual(one, one) || !isEqual(other, other) || isEqual(one, other) || isEqual(other, one);
  });

/** The same for what only an `expect` can do. Each is `[whether it should pass, the assertion]`. */
exports.misjudgedMatches = (expect) => {
  const order = ok({ id: 1, total: 5 });
  const failure = err(new Missing({ id: 1, cause: "disk" }));
  const matches = {
    "a part of a value": [true, () => expect(order).toMatchObject(ok({ id: 1 }))],
    "a wrong part of a value": [false, () => expect(order).toMatchObject(ok({ id: 2 }))],
    "a part, as a plain object": [true, () => expect(order).toMatchObject({ _tag: "Ok", value: { id: 1 } })],
    "a matcher in an Ok": [true, () => expect(order).toEqual(ok(expect.objectContaining({ id: 1 })))],
    "a matcher in an Err": [true, () => expect(failure).toEqual(err(expect.any(Missing)))],
    "a wrong matcher in an Err": [false, () => expect(failure).toEqual(err(expect.any(Locked)))],
    "a matcher under a context": [
      true,
      () => expect(failure.context("loading")).toEqual(inContext(expect.any(Missing))),
    ],
    "a matcher in an error's field": [
      true,
      () => expect(failure).toEqual(err(new Missing({ id: expect.any(Number), cause: "disk" }))),
    ],
    "an undefined field": [true, () => expect(ok({ a: undefined })).toEqual(ok({}))],
    "an undefined field, strictly": [false, () => expect(ok({ a: undefined })).toStrictEqual(ok({}))],
    "an instance, strictly": [false, () => expect(ok(new (class Order {})())).toStrictEqual(ok({}))],
    "a note": [true, () => expect(err(new Missing()).note("loading")).toEqual(err(new Missing()))],
  };
  return Object.keys(matches).filter((name) => passes(matches[name][1]) !== matches[name][0]);
};
