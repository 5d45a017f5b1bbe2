// Generated schemas and values. upshot must answer as the library itself does for an untouched twin of the schema.
import { setImmediate as nextTurn } from "node:timers/promises";
import { inspect } from "node:util";
import fc from "fast-check";
import { Hono } from "hono";
import { expect } from "vitest";

const LEAVES = ["string", "count", "blank", "payment", "date", "passedThrough"];
const WRAPPERS = ["array", "optional", "lazy", "catch", "keys", "getter", "tagged", "piped"];
/** What a user's function does. `marking` and `stamping` change their input, and `counting` counts its calls. */
const MAY_BE_ASYNC = ["refine", "addIssue", "transform", "marking", "stamping", "counting"];
const STEPS = [...MAY_BE_ASYNC, "toNull", "throwing", "bare"];

const { plan: plans } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 4, depthSize: "medium" },
    fc.record({ kind: fc.constantFrom(...LEAVES) }),
    fc.record({ kind: fc.constantFrom(...WRAPPERS), a: tie("plan") }),
    {
      weight: 2,
      arbitrary: fc.record({
        kind: fc.constantFrom("object", "union", "both", "pair"),
        a: tie("plan"),
        b: tie("plan"),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: fc.constantFrom(...STEPS),
        a: tie("plan"),
        isAsync: fc.constantFrom(false, false, false, true),
      }),
    },
  ),
}));

/** A value that mostly fits the plan. `pick` chooses from a list. */
function valueFor({ kind, a, b }, pick) {
  if (pick([...Array(11).fill(false), true])) return pick([null, false, "", 0, [], {}]);
  const of = (plan) => valueFor(plan, pick);
  const makers = {
    string: () => pick(["", "a", "bad", "https://a.test"]),
    count: () => pick([0, 1, 2, 1.5]),
    blank: () => "",
    payment: () => pick(["cash", "check"]),
    date: () => "2026-01-02",
    passedThrough: () => ({ roles: ["user"] }),
    array: () => Array.from({ length: pick([0, 1, 3]) }, () => of(a)),
    keys: () => ({ x: of(a), y: of(a) }),
    getter: () => ({ a: of(a), ...pick([{}, { next: { a: of(a) } }]) }),
    tagged: () => pick([{ type: "none" }, { type: "some", a: of(a) }]),
    object: () => ({ a: of(a), b: of(b), ...pick([...Array(7).fill({}), { unknown: 1 }]) }),
    union: () => of(pick([a, b])),
    both: () => ({ a: of(a), b: of(b) }),
    pair: () => [of(a), of(b)],
  };
  return (makers[kind] ?? (() => of(a)))();
}

/** The user's functions, which write each call into `calls`. An async one is not marked `async`. */
function functionsFor({ kind, isAsync }, { calls, path, neverWaits }) {
  const isGood = (value) => !/bad|2/.test(JSON.stringify(value) ?? "");
  function mark(value) {
    if (Array.isArray(value)) value.push("marked");
    else if (Object.getPrototypeOf(value ?? 0) === Object.prototype) {
      Object.values(value).forEach(mark);
      value.marks = `${value.marks ?? ""}x`;
    }
    return value;
  }
  const bodies = {
    marking: mark,
    stamping: (value) => void mark(value),
    counting: (_value, _add, count) => `call ${"i".repeat(count)}`,
    refine: isGood,
    addIssue: (value, add) => void (isGood(value) || add("not good")),
    transform: (value) => ({ was: value }),
    toNull: () => null,
    bare: (value, add) => void (isGood(value) || add("not good")),
    throwing: (value) => Boolean(new URL(value)),
  };
  const isLater = isAsync && MAY_BE_ASYNC.includes(kind);
  const run = (value, add) => {
    const call = `${isLater ? "async" : "sync"} ${kind} ${path} ${inspect(value, { depth: null, sorted: true })}`;
    calls.push(call);
    const count = calls.filter((each) => each === call).length;
    const body = () => bodies[kind](value, add, count);
    return isLater && !neverWaits ? Promise.resolve().then(body) : body();
  };
  return { run, isLater };
}

/**
 * For any Zod. zod/mini has functions where the others have methods. Its async run misplaces sync transforms, so the
 * right answer to one is that of `classic`, the same version's full Zod.
 */
export function zodLibrary(z, classic = undefined) {
  const isMini = !z.string().refine;
  const check = (schema, name, f) => (isMini ? schema.check(z[name](f)) : schema[name](f));
  const transform = (schema, f) => (isMini ? z.pipe(schema, z.transform(f)) : schema.transform(f));
  const answerOf = ({ success, data, error }) => (success ? { value: data } : { issues: error.issues });
  return {
    build: ({ a, b, run, Payment }) => ({
      string: () => z.string(),
      count: () => (isMini ? z.int().check(z.minimum(1)) : z.number().int().min(1)),
      blank: () => z.literal(""),
      payment: () => z.nativeEnum(Payment),
      date: () => z.coerce.date(),
      passedThrough: () => z.object({ roles: z.any() }),
      array: () => (isMini ? z.array(a()).check(z.minLength(1)) : z.array(a()).min(1)),
      optional: () => z.optional(a()),
      lazy: () => z.lazy(a),
      catch: () => (isMini ? z.catch(a(), "caught") : a().catch("caught")),
      keys: () =>
        z.record(
          transform(z.string(), (key) => key.toUpperCase()),
          a(),
        ),
      getter() {
        const node = z.object({
          a: a(),
          get next() {
            return z.optional(node);
          },
        });
        return node;
      },
      tagged: () =>
        z.discriminatedUnion("type", [
          z.object({ type: z.literal("none") }),
          z.object({ type: z.literal("some"), a: a() }),
        ]),
      object: () => z.strictObject({ a: a(), b: b() }),
      union: () => z.union([a(), b()]),
      both: () => z.intersection(z.object({ a: a() }), z.object({ b: b() })),
      pair: () => z.tuple([a(), b()]),
      piped: () => (isMini ? z.pipe(a(), z.any()) : a().pipe(z.any())),
      refine: () => check(a(), "refine", (value) => run(value)),
      throwing: () => check(a(), "refine", (value) => run(value)),
      addIssue: () =>
        check(a(), "superRefine", (value, context) =>
          run(value, (message) => context.addIssue({ code: "custom", message })),
        ),
      transform: () => transform(a(), (value) => run(value)),
      toNull: () => transform(a(), (value) => run(value)),
      marking: () => transform(a(), (value) => run(value)),
      counting: () => transform(a(), (value) => run(value)),
      stamping: () => check(a(), "superRefine", (value) => run(value)),
      bare: () =>
        z.core
          ? a().check(({ value, issues }) =>
              run(value, (message) => issues.push({ code: "custom", message, input: value })),
            )
          : z.preprocess((value) => (run(value, () => {}), value), a()),
    }),
    bulky: (schema) => z.object({ item: schema, padding: z.array(z.number()) }),
    whenAsync: classic && zodLibrary(classic),
    // Its async run tries every option of a union. But it waits for each function, so it can be asked with none async.
    isAskedWithoutWaiting: !z.core,
    parse: (schema, value) => answerOf(schema.safeParse(value)),
    parseAsync: async (schema, value) => answerOf(await schema.safeParseAsync(value)),
  };
}

export function valibotLibrary(v) {
  const answerOf = ({ success, output, issues }) => (success ? { value: output } : { issues });
  /** The async form of a function, if any of its parts is async. */
  const make = (name, parts, ...args) => v[parts.some((part) => part.async) ? `${name}Async` : name](...args);
  const pipe = (schema, action) => make("pipe", [schema, action], schema, action);
  const object = (entries) => make("object", Object.values(entries), entries);
  const around = (name, inner, ...more) => make(name, [inner], inner, ...more);
  const union = (...options) => make("union", options, options);
  return {
    build({ a, b, run, isLater, Payment }) {
      const step = (name, f) => () => pipe(a(), make(name, [{ async: isLater }], f));
      return {
        string: () => v.string(),
        count: () => v.pipe(v.number(), v.integer(), v.minValue(1)),
        blank: () => v.literal(""),
        payment: () => v.enum(Payment),
        date: () =>
          v.pipe(
            v.string(),
            v.transform((text) => new Date(text)),
          ),
        passedThrough: () => v.object({ roles: v.any() }),
        array: () => around("array", a()),
        optional: () => around("optional", a()),
        lazy: () => make("lazy", [a()], a),
        catch: () => around("fallback", a(), "caught"),
        keys: () => make("record", [a()], v.pipe(v.string(), v.toUpperCase()), a()),
        getter: () => object({ a: a() }),
        tagged: () => union(object({ type: v.literal("none") }), object({ type: v.literal("some"), a: a() })),
        object: () => object({ a: a(), b: b() }),
        union: () => union(a(), b()),
        both: () => object({ a: a(), b: b() }),
        pair: () => ((items) => make("tuple", items, items))([a(), b()]),
        piped: a,
        refine: step("check", run),
        throwing: step("check", run),
        addIssue: step("rawCheck", ({ dataset, addIssue }) =>
          run(dataset.value, (message) => addIssue({ message })),
        ),
        transform: step("transform", run),
        toNull: step("transform", run),
        marking: step("transform", run),
        counting: step("transform", run),
        stamping: step("rawCheck", ({ dataset }) => run(dataset.value)),
        bare: a,
      };
    },
    bulky: (schema) => object({ item: schema, padding: v.array(v.number()) }),
    isAsync: (schema) => schema.async,
    parse: (schema, value) => answerOf(v.safeParse(schema, value)),
    parseAsync: async (schema, value) => answerOf(await v.safeParseAsync(schema, value)),
  };
}

/** ArkType has no async steps, and refuses some unions of transforms as they are built. */
export function arkTypeLibrary(type) {
  return {
    build: ({ a, b, run, Payment }) => ({
      string: () => type("string"),
      count: () => type("number.integer >= 1"),
      blank: () => type("''"),
      payment: () => type.enumerated(...Object.values(Payment)),
      date: () => type("string.date.parse"),
      passedThrough: () => type("object"),
      array: () => a().array(),
      optional: () => a().or("undefined"),
      lazy: a,
      catch: a,
      keys: () => type({ "[string]": a() }),
      getter: () => type({ a: a() }),
      tagged: () => type({ type: "'none'" }).or({ type: "'some'", a: a() }),
      object: () => type({ a: a(), b: b() }),
      union: () => a().or(b()),
      both: () => type({ a: a() }).and({ b: b() }),
      pair: () => type([a(), b()]),
      piped: a,
      refine: () => a().narrow((value) => run(value)),
      throwing: () => a().narrow((value) => run(value)),
      addIssue: () =>
        a().narrow(
          (value, context) => (run(value, (message) => context.reject(message)), !context.hasError()),
        ),
      transform: () => a().pipe((value) => run(value)),
      toNull: () => a().pipe((value) => run(value)),
      marking: () => a().pipe((value) => run(value)),
      counting: () => a().pipe((value) => run(value)),
      // Its early stop calls a check twice.
      stamping: a,
      bare: a,
    }),
    bulky: (schema) => type({ item: schema, padding: "number[]" }),
    isSyncOnly: true,
    parse(schema, value) {
      const output = schema(value);
      return output instanceof type.errors ? { issues: [...output] } : { value: output };
    },
  };
}

function twinOf(library, root, neverWaits = false) {
  const [calls, Payment] = [[], { cash: "cash", check: "check", card: "card" }];
  function build(plan, path) {
    const step = { ...plan, isAsync: plan.isAsync && !library.isSyncOnly };
    const parts = { a: () => build(plan.a, `${path}a`), b: () => build(plan.b, `${path}b`) };
    return library
      .build({ ...parts, Payment, ...functionsFor(step, { calls, path, neverWaits }) })
      [plan.kind]();
  }
  const schema = build(root, "/");
  // ArkType tries a check of a literal as it is built.
  calls.length = 0;
  return { schema, calls, Payment };
}

/** An answer in a form that can be compared. */
async function settled(run) {
  try {
    const { value, issues } = await run();
    if (!issues) return { value };
    const pathOf = ({ path = [] }) => [...path].map((step) => step.key ?? step).join(".");
    return { issues: issues.map((issue) => `${pathOf(issue)}: ${issue.message}`) };
  } catch (thrown) {
    return { thrown: thrown.name };
  }
}

/** An async run lists its issues in the order in which they end. */
const inAnyOrder = (answer) => (answer.issues ? { issues: answer.issues.toSorted() } : answer);

/** What `parse` answers, or `parseAsync` if that meets an async function. */
async function ownAnswer(library, plan, value) {
  const first = twinOf(library, plan, library.isAskedWithoutWaiting);
  const answer = library.isAsync?.(first.schema)
    ? undefined
    : await settled(() => library.parse(first.schema, structuredClone(value)));
  const isAsync = !answer || first.calls.some((call) => call.startsWith("async"));
  if (!isAsync) return { answer, calls: first.calls };
  if (library.isAskedWithoutWaiting) return { answer: inAnyOrder(answer), calls: first.calls, isAsync };

  const asked = library.whenAsync || library;
  const { schema, calls } = twinOf(asked, plan);
  return {
    answer: inAnyOrder(await settled(() => asked.parseAsync(schema, structuredClone(value)))),
    calls,
    isAsync,
  };
}

const PADDING = Array(50_001).fill(0);

/** Gives how many cases there were of each kind. `upshot` has the functions that are tested. */
export async function expectAgreement(upshot, library, numRuns) {
  const fromResult = (result) => (result.isOk() ? { value: result.value } : { issues: result.error.issues });
  const tally = { value: 0, issues: 0, thrown: 0, async: 0 };

  // A library's own run may leave a rejection unhandled, and upshot's may not.
  const unhandled = [];
  const unhandledSince = async () => (await nextTurn(), unhandled.splice(0));

  function expectCalls(made, { answer, calls, isAsync }) {
    // ArkType finishes building a schema in its first run, and tries its checks then. So a later run may make fewer calls.
    if (library.isSyncOnly) {
      const count = (list, call) => list.filter((each) => each === call).length;
      expect(made.filter((call) => count(made, call) > count(calls, call))).toEqual([]);
    } else if (!isAsync) expect(made).toEqual(calls);
    else if (!answer.thrown) expect(made.toSorted()).toEqual(calls.toSorted());
  }

  async function post(body, value) {
    let given;
    const app = new Hono();
    const handler = (input) => ((given = input.body), upshot.ok());
    upshot.mount(app, [upshot.route("POST /", { body, handler })], { observe() {} });
    const headers = { "content-type": "application/json" };
    const { status } = await app.request("/", { method: "POST", headers, body: JSON.stringify(value) });
    return { status, given };
  }

  async function check(plan, choices, isBulky) {
    const nextValue = () => valueFor(plan, (list) => list[choices.next().value % list.length]);
    try {
      twinOf(library, plan);
    } catch (refusal) {
      fc.pre(!library.isSyncOnly);
      throw refusal;
    }

    // No answer may depend on what the schema has been given before.
    const seen = twinOf(library, plan);
    const value = nextValue();
    let own;
    for (const each of [value, nextValue(), value]) {
      own = await ownAnswer(library, plan, each);
      await unhandledSince();
      seen.calls.length = 0;
      const given = await settled(async () =>
        fromResult(await upshot.validateAsync(seen.schema, structuredClone(each))),
      );
      expect(own.isAsync ? inAnyOrder(given) : given).toEqual(own.answer);
      expect(await unhandledSince()).toEqual([]);
      expectCalls(seen.calls, own);
    }
    const { answer, isAsync } = own;
    const [kind] = Object.keys(answer);
    tally[kind]++;
    if (isAsync) tally.async++;

    seen.calls.length = 0;
    const atOnce = await settled(() => fromResult(upshot.validate(seen.schema, structuredClone(value))));
    if (!isAsync) {
      expect(atOnce).toEqual(answer);
      expectCalls(seen.calls, own);
    } else if (kind !== "thrown") expect(atOnce).toEqual({ thrown: "Panic" });

    const status = { value: 204, issues: 422, thrown: 500 }[kind];
    const routed = twinOf(library, plan);
    const served = await post(
      isBulky ? library.bulky(routed.schema) : routed.schema,
      isBulky ? { item: value, padding: PADDING } : value,
    );
    // A run that stops early may end before a function that throws.
    if (isBulky && kind === "thrown") expect([422, 500, 204]).toContain(served.status);
    else {
      expect({ ...served, given: isBulky ? served.given?.item : served.given }).toEqual({
        status,
        given: answer.value,
      });
    }

    expect(await unhandledSince()).toEqual([]);
    if (!isBulky && kind !== "thrown") expect(routed.calls.toSorted()).toEqual(own.calls.toSorted());

    const untouched = twinOf(library, plan);
    for (const used of [seen, routed]) {
      expect(used.Payment).toEqual(untouched.Payment);
      for (const each of [value, false]) {
        const [after, twin] = [used, untouched].map(({ schema, calls }) =>
          settled(() => ((calls.length = 0), library.parse(schema, structuredClone(each)))),
        );
        expect(await after).toEqual(await twin);
      }
    }
  }

  const bulkiness = fc.constantFrom(false, false, false, true);
  const listeners = process.listeners("unhandledRejection");
  process
    .removeAllListeners("unhandledRejection")
    .on("unhandledRejection", (reason) => unhandled.push(reason));
  try {
    await fc.assert(fc.asyncProperty(plans, fc.infiniteStream(fc.nat()), bulkiness, check), { numRuns });
  } finally {
    await nextTurn();
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  }
  return tally;
}
