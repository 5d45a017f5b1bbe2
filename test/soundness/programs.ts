// Random programs over the root entry point, as source text on one line. Their parts are in `world/parts.ts`.
import {
  FAILURES,
  type Term,
  UNKNOWN,
  anyOf,
  dice,
  errorType,
  failure,
  isLater,
  term,
  typeOf,
  untagged,
  valueType,
} from "./terms.js";

const { declined, badIban, busy, storeDown, storeFull, locked, coded, weather, enumerated } = FAILURES;

/** Named functions. Here and for every callback, `code` is the function and the rest describes what it returns. */
const NOW = [
  term("byCard", "result", ["string"], [declined]),
  term("byBank", "result", ["number"], [badIban]),
  term("byCash", "result", ["string"], [busy]),
  term("byStore", "result", ["boolean"], [storeDown, storeFull, locked]),
  term("byCode", "result", ["string"], [coded]),
  term("byGuess", "result", ["number"], [weather, untagged('"odd"')]),
];
const LATER = [
  term("byWire", "async", ["number"], [enumerated]),
  term("byPost", "promise", ["string"], [storeDown]),
];
const FINDERS = [term("findName", "option", ["string"]), term("findAge", "option", ["number"])];

/** The ways of making a program for which the last release inferred too narrow a type. */
export const CORRECTED = [];

/** An `any` fits every signature of an overloaded function, so the compiler itself cannot tell which one runs. */
const isTyped = (argument) => !argument?.includes("unknown");

export function program(seed) {
  const { notes, pick, oneIn, times, choose } = dice(seed);
  const as = (subject: Term, code, changes = {}): Term => ({ ...subject, code, ...changes });
  const vague = (subject: Term, code) => as(subject, code, { values: ["unknown"], errors: [UNKNOWN] });
  const names = (kind) => (kind === "option" ? FINDERS : kind === "result" ? NOW : [...NOW, ...LATER]);

  function madeError() {
    const name = pick(Object.keys(FAILURES));
    return pick([
      [`${name}()`, FAILURES[name]],
      [`${name}()`, FAILURES[name]],
      [`${name}()`, FAILURES[name]],
      ['"even"', untagged('"even"')],
      ['({ _tag: "Shut" })', failure('{ _tag: "Shut" }', ["Shut"])],
    ]);
  }

  const madeValue = () =>
    pick([
      ["5", "number"],
      ['"yes"', '"yes" | "no"'],
      ['({ state: "open" })', '{ state: "open" | "closed" }'],
      ['["a", 1]', "[string, number]"],
      ["([1] as const)", "readonly [1]"],
      ["null", "null"],
    ]);

  /** A function that returns a Result or an Option. `given` is the type of its argument, if it gets one. */
  function callback(kind, depth, given?): Term {
    const [first, second] = [pick(names(kind)), pick(names(kind))];
    const inline = () => {
      const body = expression(kind === "async" && oneIn(2) ? "result" : kind, depth - 1);
      if (kind !== "async" || oneIn(2)) return as(body, `(() => ${body.code})`);
      return as(body, `(async () => ${body.code})`, { kind: "promise" });
    };
    const isAsync = kind === "async";
    const [wrap, fail] = kind === "option" ? ["some", "none"] : ["ok", "err(busy())"];
    const generic = kind === "option" ? "boxedIfAny" : kind === "async" ? "boxedLater" : "boxed";
    return choose({
      inline,
      "inline, with its parameter":
        given &&
        (() => term(`((x) => (flip() ? ${wrap}(x) : ${fail}))`, isAsync ? "result" : kind, [given], [busy])),
      "by name": () => first,
      "by a condition": () => anyOf(`(flip() ? ${first.code} : ${second.code})`, first, second),
      "inline, by a condition": () => {
        const [one, other] = [inline(), inline()];
        return anyOf(`(flip() ? ${one.code} : ${other.code})`, one, other);
      },
      "from a table": () =>
        anyOf(`({ a: ${first.code}, b: ${second.code} })[flip() ? "a" : "b"]`, first, second),
      "with a fallback": () => anyOf(`(sometimes(${first.code}) ?? ${second.code})`, first, second),
      overloaded:
        isTyped(given) &&
        (() => (kind === "option" ? as(FINDERS[0], "overloadedFind") : as(NOW[0], "overloaded"))),
      generic: given && (() => term(generic, kind, [`[${given}]`], [busy])),
      "any function": oneIn(2) && (() => vague(first, `untyped(${first.code})`)),
      "returning any": oneIn(2) && (() => vague(first, `(() => untyped(${first.code}()))`)),
    });
  }

  /** A function that returns a plain value, and the type of that. */
  function mapper(given?) {
    const [value, type] = madeValue();
    return choose({
      "plain inline": () => [`(() => ${value})`, type],
      "plain, with its parameter": given && (() => ["((x) => ({ x }))", `{ x: ${given} }`]),
      "plain generic": given && (() => ["same", given]),
      "plain overloaded": isTyped(given) && oneIn(8) && (() => ["overloadedPlain", "string"]),
      "plain any function": oneIn(3) && (() => ["untyped(() => 5)", "unknown"]),
    });
  }

  function body(kind, depth) {
    const part = () => expression(kind === "async" && oneIn(2) ? "result" : kind, depth - 1);
    const yielded = times(1, 2, () => {
      const each = part();
      return oneIn(8) ? choose({ "yield* of any": () => vague(each, `untyped(${each.code})`) }) : each;
    });
    const last = choose({
      "returning a part": part,
      "returning what was yielded": () =>
        term(kind === "option" ? "some(v0)" : "ok(v0)", kind, yielded[0].values),
      "returning nothing": () => term("", kind, ["void"]),
      "returning any, at last": oneIn(3) && (() => vague(NOW[0], `untyped(${pick(names(kind)).code}())`)),
    });
    const steps = yielded.map(({ code }, n) => `const v${n} = yield* ${code};`).join(" ");
    const code = `${kind === "async" ? "async " : ""}function* () { ${steps} return ${last.code}; }`;
    return term(code, kind, last.values, anyOf("", last, ...yielded).errors);
  }

  /** A collection of `kind`, whose `values` has the type of its contents in that shape. */
  function collection(kind, depth): Term {
    const member = () => expression(kind === "async" && oneIn(2) ? "result" : kind, depth - 1);
    const [a, b, c] = [member(), member(), member()];
    const [A, B, C] = [a, b, c].map(valueType);
    const of =
      (code, shape, ...members) =>
      () =>
        as(anyOf(code, ...members), code, { values: [shape] });
    const list = `(${A} | ${B})[]`;
    return choose({
      tuple: of(`[${a.code}, ${b.code}]`, `[${A}, ${B}]`, a, b),
      list: of(`[${a.code}, ${b.code}].slice()`, list, a, b),
      set: of(`new Set([${a.code}, ${b.code}])`, list, a, b),
      "iterable of one's own": of(`{ [Symbol.iterator]: () => [${a.code}, ${b.code}].values() }`, list, a, b),
      record: of(`{ a: ${a.code}, b: ${b.code} }`, `{ a: ${A}; b: ${B} }`, a, b),
      dictionary: of(`Object.fromEntries([["a", ${a.code}]])`, `Record<string, ${A}>`, a),
      "record with a choice of fields": of(
        `{ a: ${a.code}, ...(flip() ? { b: ${b.code} } : { c: ${c.code} }) }`,
        `{ a: ${A}; b?: ${B}; c?: ${C} }`,
        ...[a, b, c],
      ),
      "record with an optional field": of(
        `{ a: ${a.code}, ...(flip() && { b: ${b.code} }) }`,
        `{ a: ${A}; b?: ${B} }`,
        ...[a, b],
      ),
      "union of records": of(
        `(flip() ? same({ a: ${a.code} }) : same({ b: ${b.code} }))`,
        `{ a: ${A} } | { b: ${B} }`,
        ...[a, b],
      ),
      "union of tuples": of(
        `(flip() ? ([${a.code}] as const) : ([${b.code}, ${c.code}] as const))`,
        `[${A}] | [${B}, ${C}]`,
        ...[a, b, c],
      ),
      "list or record": of(`(flip() ? [${a.code}] : { b: ${b.code} })`, `(${A})[] | { b: ${B} }`, a, b),
      "any member": oneIn(2) && (() => vague(a, `[${a.code}, untyped(${b.code})]`)),
      "any collection": oneIn(2) && (() => vague(a, `untyped([${a.code}])`)),
    });
  }

  function collected(kind, depth): Term {
    const parts = collection(kind, depth);
    const owner = { result: "Result", async: "AsyncResult", option: "Option" }[kind];
    const all = (code) => () => as(parts, code, { kind });
    const every = [untagged(`(${errorType(parts)})[]`)];
    return choose({
      all: all(`${owner}.all(${parts.code})`),
      "all, as a callback": all(`[${parts.code}].map(${owner}.all)[0]`),
      "all, as a step": kind === "result" && all(`ok(${parts.code}).andThen(Result.all)`),
      "all, in a wrapper":
        kind === "result" &&
        oneIn(2) &&
        !parts.code.startsWith("(") &&
        all(`${/^\[|^new|^{ \[/.test(parts.code) ? "allIn" : "allOf"}(${parts.code})`),
      accumulate:
        kind !== "option" && (() => term(`${owner}.accumulate(${parts.code})`, kind, parts.values, every)),
      "Result.any": kind === "result" && (() => term(`Result.any(${parts.code})`, kind, ["unknown"], every)),
      partition: kind === "result" && (() => term(`ok(Result.partition(${parts.code}))`, kind, ["unknown"])),
    });
  }

  function source(kind, depth): Term {
    const [error, made] = madeError();
    const [value, type] = madeValue();
    const named = pick(names(kind).filter((each) => each.kind === kind));
    const tried = (code, mapped) => () =>
      mapped
        ? term(code(`, () => ${error}`), kind, ["number"], [made])
        : term(code(""), kind, ["number"], [failure("Thrown")]);
    const isMapped = oneIn(2);
    const leaves = {
      option: {
        some: () => term(`(flip() ? some(${value}) : none)`, kind, [type]),
        "Option.from": () => term("Option.from(sometimes(2))", kind, ["number"]),
        findCause: () => term(`findCause(${error}, Declined)`, kind, ["Declined"]),
      },
      result: {
        "ok or err": () => term(`(flip() ? ok(${value}) : err(${error}))`, kind, [type], [made]),
        "two errors": () => {
          const [second, other] = madeError();
          return term(`(flip() ? err(${second}) : err(${error}))`, kind, [], [made, other]);
        },
        ok: () => term(`ok(${value})`, kind, [type]),
        helper: () => term(`success(${value})`, kind, [type]),
        ensure: () => term(`ensure(flip(), () => ${error})`, kind, ["void"], [made]),
        try: tried((rest) => `Result.try(risky${rest})`, isMapped),
        fromThrowable: tried((rest) => `Result.fromThrowable(risky${rest})()`, isMapped),
        only: () =>
          term(
            "Result.try(() => either(Number(3), () => (flip() ? declined() : coded())).orThrow(), upshot.only(Declined, Coded))",
            kind,
            ["number"],
            [declined, coded],
          ),
        "try of any":
          oneIn(3) &&
          (() =>
            term(
              pick(["Result.try(() => untyped(risky()))", "Result.try(untyped(risky))"]),
              kind,
              ["unknown"],
              [failure("Thrown")],
            )),
        "fromThrowable of any":
          oneIn(3) &&
          (() => term("Result.fromThrowable(untyped(risky))()", kind, ["unknown"], [failure("Thrown")])),
        "any error":
          oneIn(3) &&
          (() =>
            vague(
              named,
              pick([`ensure(flip(), untyped(() => ${error}))`, `either(1, () => untyped(${error}))`]),
            )),
        "stored and read": () => as(named, `deserialize(serialize(${named.code}()), CLASSES).unwrap()`),
        validate: () => term("validated()", kind, ["number"], [failure("ValidationFailed")]),
      },
      async: {
        "AsyncResult.ok": () => term(`AsyncResult.ok(${value})`, kind, [type]),
        "AsyncResult.err": () => term(`AsyncResult.err(${error})`, kind, [], [made]),
        fromSafePromise: () => term("AsyncResult.fromSafePromise(Promise.resolve(6))", kind, ["number"]),
        tryAsync: tried(
          (rest) => `Result.tryAsync(${pick(["riskyLater", "riskyLater()", "risky"])}${rest})`,
          isMapped,
        ),
        "tryAsync of a promise made in place": tried(
          (rest) =>
            `Result.tryAsync((async () => { if (flip()) return Promise.reject(1); return Number(3); })()${rest})`,
          isMapped,
        ),
        "async fromThrowable": tried((rest) => `AsyncResult.fromThrowable(riskyLater${rest})()`, isMapped),
        "tryAsync of one or another": tried(
          (rest) =>
            `Result.tryAsync(${pick(["sometimes(riskyLater) ?? risky", "flip() ? riskyLater() : riskyLater"])}${rest})`,
          isMapped,
        ),
        "tryAsync of any":
          oneIn(3) &&
          (() =>
            term(
              `Result.tryAsync(untyped(${pick(["riskyLater", "riskyLater()"])}))`,
              kind,
              ["unknown"],
              [failure("Thrown")],
            )),
        validateAsync: () => term("validatedLater()", kind, ["number"], [failure("ValidationFailed")]),
        "from any": oneIn(3) && (() => vague(named, `AsyncResult.from(untyped(${named.code}()))`)),
      },
    }[kind];
    if (depth <= 0 || oneIn(3)) return oneIn(3) ? as(named, `${named.code}()`) : choose(leaves);

    const owner = kind === "option" ? "Option" : "Result";
    const run = (write) => () => {
      const made = body(kind, depth);
      return as(made, write(made.code));
    };
    const aborts = oneIn(3);
    const options = aborts ? "signal: signal()" : "";
    const aborted = aborts ? [failure("Aborted")] : [];
    const around = (make, write, ...more) =>
      kind === "async" &&
      (() => {
        const work = make();
        return term(write(work.code), kind, work.values, [...work.errors, ...more]);
      });
    const work = () => callback(kind, depth);
    return choose({
      gen: run((code) => `${owner}.gen(${code})`),
      "gen with this": run((code) => `${owner}.gen(db, ${code})`),
      fn: run((code) => `${owner}.fn(${code})()`),
      "gen of any":
        oneIn(6) && kind !== "async" && (() => vague(named, `${owner}.gen(untyped(${body(kind, 0).code}))`)),
      collected: () => collected(kind, depth),
      "collected, again": () => collected(kind, depth),
      "one or another": () => {
        const [one, other] = [source(kind, depth - 1), source(kind, depth - 1)];
        return anyOf(`(flip() ? ${one.code} : ${other.code})`, one, other);
      },
      retry: around(work, (code) => `retry(${code}, { attempts: 1, ${options} })`, ...aborted),
      timeout: around(
        work,
        (code) => `timeout(60_000, ${code}, { ${options} })`,
        failure("TimedOut"),
        ...aborted,
      ),
      transaction: around(
        () => (oneIn(3) ? body(pick(["result", "async"]), depth) : work()),
        (code) => `transaction(db, ${code})`,
        failure("TransactionFailed"),
      ),
      traverse: around(
        () => {
          const task = callback(kind, depth, "number");
          return as(task, task.code, { values: [`(${valueType(task)})[]`] });
        },
        (code) => `AsyncResult.traverse([1], ${code}, { ${options} })`,
        ...aborted,
      ),
      toAsync: around(
        () => expression("result", depth - 1),
        (code) => pick([`${code}.toAsync()`, `AsyncResult.from(${code})`, `whenDone(${code})`]),
      ),
      okOr:
        kind === "result" &&
        (() => {
          const { code, values } = expression("option", depth - 1);
          if (oneIn(3)) return term(`${code}.context("none")`, kind, values, [failure("MissingValue")]);
          return term(code + pick([`.okOr(${error})`, `.okOrElse(() => ${error})`]), kind, values, [made]);
        }),
      "ok() or err()":
        kind === "option" &&
        (() => {
          const result = expression("result", depth - 1);
          if (oneIn(2)) return term(`${result.code}.ok()`, kind, result.values);
          return term(`${result.code}.err()`, kind, [errorType(result)]);
        }),
    });
  }

  const keysOf = ({ errors }: Term) => [
    ...new Set(errors.flatMap(({ tags, families }) => [...tags, ...families])),
  ];

  function without(errors, keys) {
    return errors.flatMap((each) => {
      // No keys use up a tag that is a template.
      const tags = each.tags.filter((tag) => !keys.includes(tag) || each.type.includes("Numbered"));
      const isCaught =
        each.families.some((name) => keys.includes(name)) || (each.tags.length > 0 && tags.length === 0);
      return isCaught ? [] : { ...each, tags };
    });
  }

  /** Handlers that cover the errors of `subject`. Each returns what it was given. */
  function handlers(subject: Term) {
    const keys = keysOf(subject).filter(() => oneIn(2));
    const needsRest = without(subject.errors, keys).length > 0 || keys.length === 0;
    const handler = (key) =>
      choose({
        "handler that returns its error": () => `(e) => ({ ${key}: e })`,
        "handler that returns its error, as it is": () => "(e) => e",
        "overloaded handler": isTyped(errorType(subject)) && oneIn(8) && (() => "overloadedPlain"),
        "handler by a condition": oneIn(4) && (() => 'flip() ? () => 1 : () => "two"'),
      });
    return `{ ${[...keys, ...(needsRest ? ["_"] : [])].map((key) => `${key}: ${handler(key)}`).join(", ")} }`;
  }

  /** Type arguments as a user might write them. Now and then they describe some other function. */
  function written(subject: Term, f: Term, ...between) {
    // With an `any` for a callback, they would be a cast. Before the last call of a chain, a literal has widened.
    if (!oneIn(10) || f.code.includes("untyped") || /"|\[string/.test(valueType(subject))) return "";
    const isWrong = oneIn(2);
    notes.add(isWrong ? "wrong type arguments" : "type arguments");
    return `<${[typeOf(subject), ...between, typeOf(isWrong ? pick(names(subject.kind)) : f)].join(", ")}>`;
  }

  function step(subject: Term, depth): Term {
    const { code, kind, values, errors } = subject;
    const isOption = kind === "option";
    const keys = keysOf(subject);
    const recover = (call, caught, ...between) => {
      const f = callback(kind, depth, isOption ? undefined : errorType(subject));
      const left = caught ? without(errors, caught) : [];
      return term(
        call(written(subject, f, ...between), f.code),
        kind,
        [...values, ...f.values],
        [...left, ...f.errors],
      );
    };
    const andThen = () => {
      const f = callback(kind, depth, valueType(subject));
      const call =
        kind === "result" && oneIn(10)
          ? `thenDo(${code}, ${f.code})`
          : `${code}.andThen${written(subject, f)}(${f.code})`;
      return term(call, kind, f.values, [...errors, ...f.errors]);
    };
    const beside = (write) => () => {
      const other = expression(kind, depth - 1);
      return write(
        oneIn(12) ? choose({ "any operand": () => vague(other, `untyped(${other.code})`) }) : other,
      );
    };
    const isCopyable = errors.every(({ type }) => /^(?!Context|unknown|string)\w+$/.test(type));
    return choose({
      andThen,
      "andThen, again": andThen,
      orElse: () => recover((types, f) => `${code}.orElse${types}(${f})`),
      map: () => {
        const [f, type] = mapper(valueType(subject));
        return as(subject, `${code}.map(${f})`, { values: [type] });
      },
      and: beside((other) =>
        term(`${code}.and(${other.code})`, kind, other.values, [...errors, ...other.errors]),
      ),
      or: beside((other) =>
        term(`${code}.or(${other.code})`, kind, [...values, ...other.values], other.errors),
      ),
      flatten: beside((other) =>
        term(`${code}.map(() => ${other.code}).flatten()`, kind, other.values, [...errors, ...other.errors]),
      ),
      inspect: oneIn(3) && (() => as(subject, `${code}.inspect(same)`)),
      ...(isOption && {
        xor: beside((other) => anyOf(`${code}.xor(${other.code})`, subject, other)),
        zip: beside((other) =>
          term(`${code}.zip(${other.code})`, kind, [`[${valueType(subject)}, ${valueType(other)}]`]),
        ),
        unzip: () => as(subject, `${code}.zip(findAge()).unzip()[0]`),
        filter: () => as(subject, `${code}.filter(flip)`),
      }),
      finally: kind === "async" && oneIn(3) && (() => as(subject, `${code}.finally(flip)`)),
      ...(!isOption && {
        andThrough: () => {
          const f = callback(kind, depth, valueType(subject));
          return as(subject, `${code}.andThrough(${f.code})`, { errors: [...errors, ...f.errors] });
        },
        mapErr: () => {
          const [error, made] = madeError();
          return as(subject, `${code}.mapErr(() => ${error})`, { errors: [made] });
        },
        "mapErr with a mapper":
          oneIn(2) &&
          (() => {
            const [f, type] = mapper(errorType(subject));
            return as(subject, `${code}.mapErr(${f})`, f === "same" ? {} : { errors: [untagged(type)] });
          }),
        "copy of the error":
          errors.length > 0 &&
          isCopyable &&
          (() => {
            // Half of these programs go on as if the copy were in the family still.
            const forgets = oneIn(2) || !errors.some(({ families }) => families.length > 0);
            if (!forgets) notes.add("wrong about a copy");
            const copies = errors.map((each) => ({
              ...each,
              type: "unknown",
              ...(forgets && { families: [] }),
            }));
            return as(subject, `${code}.mapErr((e) => ({ ...e, copied: true }))`, { errors: copies });
          }),
        note: isCopyable && (() => as(subject, `${code}.note("n")`)),
        context: () =>
          as(subject, `${code}.context("c")`, {
            errors: errors.map((each) => ({ ...each, type: `Context<${errorType(subject)}>` })),
          }),
      }),
      ...(!isOption &&
        keys.length > 0 && {
          catchTag: () => {
            const key = pick(keys);
            return recover((types, f) => `${code}.catchTag${types}("${key}", ${f})`, [key], `"${key}"`);
          },
          "catchTag, keeping the error": () => {
            const key = pick(keys);
            return term(
              `${code}.catchTag("${key}", (e) => ok({ e }))`,
              kind,
              ["unknown"],
              without(errors, [key]),
            );
          },
          "catchTag of a list": () => {
            const list = times(1, 3, () => pick(keys));
            const text = JSON.stringify(list);
            return recover((types, f) => `${code}.catchTag${types}(${text}, ${f})`, list, text);
          },
          "catchTag of one tag or another": () =>
            recover((_, f) => {
              const [one, other] = [pick(keys), pick(keys)];
              // The rest of the program goes on as if nothing were caught, though an error that has both keys is.
              const hasBoth = ({ tags, families }) =>
                [one, other].every((key) => [...tags, ...families].includes(key));
              if (one !== other && errors.some(hasBoth)) notes.add("wrong about what is left");
              return `${code}.catchTag(flip() ? "${one}" : "${other}", ${f})`;
            }, []),
        }),
    });
  }

  function expression(kind, depth): Term {
    const steps = depth <= 0 ? [] : times(0, depth + 1, () => undefined);
    return steps.reduce((subject) => step(subject, depth - 1), source(kind, depth));
  }

  const kind = pick(["result", "result", "async", "async", "option"]);
  const whole = expression(kind, pick([1, 1, 1, 2]));
  const { code } = whole;
  const isOption = kind === "option";
  const awaited = isLater(whole) ? `(await ${code})` : code;
  const start = isLater(whole) ? "async " : "";
  const [hit, miss] = isOption ? ["some", "none: () => 0"] : ["ok", "err: (e) => ({ e })"];
  const declared = (subject) => () => `(): ${typeOf(subject)} => ${code}`;
  const text = choose({
    inferred: () => `() => ${code}`,
    "inferred, again": () => `() => ${code}`,
    declared: declared(whole),
    "declared, again": declared(whole),
    // An `any` is believed to be what is declared.
    "wrongly declared":
      !isOption &&
      !code.includes("untyped") &&
      whole.errors.length > 0 &&
      oneIn(3) &&
      declared({ ...whole, errors: whole.errors.slice(1) }),
    satisfies:
      oneIn(2) &&
      (() =>
        `() => ${code} satisfies ${oneIn(2) ? typeOf(whole) : isOption ? "Option<unknown>" : "ResultLike"}`),
    matchError:
      !isOption &&
      (() => `() => ${code}.match({ ok: () => 0, err: (error) => matchError(error, ${handlers(whole)}) })`),
    "error map":
      !isOption &&
      oneIn(2) &&
      (() => {
        // The type of a map's answer lists no key below a family by which alone an error is known: see docs/types.md.
        const vaguest = whole.errors.find(({ tags, families }) => tags.length === 0 && families.length > 0);
        const keys = (vaguest ? ["AppError"] : keysOf(whole)).filter(() => oneIn(2));
        const rules = [...keys, "_"].map((key, n) => `${key}: ${400 + n}`).join(", ");
        return `${start}() => told(toPlain(${awaited}.map(() => 0), { ${rules} }, { observe() {} }))`;
      }),
    narrowed: () =>
      isOption
        ? `() => { const o = ${code}; return ${pick(["o.isSome() ? [o.value] : o", "o.isNone() ? o : [o.value]"])}; }`
        : `${start}() => { const r = ${awaited}; return ${pick(["r.isOk() ? ok(r.value) : err(r.error)", "r.isErr() ? err(r.error) : ok(r.value)"])}; }`,
    ended: () => {
      const [f] = mapper(valueType(whole));
      const endings = [
        `match({ ${hit}: ${f}, ${miss} })`,
        "unwrapOr(false)",
        `mapOr(false, ${f})`,
        `mapOrElse(${isOption ? "() => 0" : "same"}, ${f})`,
      ];
      return `() => ${code}.${pick([...endings, isOption ? "toNullable()" : "unwrapOrElse(same)", `map(() => ${isOption ? "byCard" : "findAge"}()).transpose()`])}`;
    },
  });

  return {
    text,
    notes: [...notes],
    /** Whether it was made to be refused, though it may be right by luck. */
    isWrong: [...notes].some((note) => note.startsWith("wrong")),
    /** Whether it has a part whose type in the last release was too narrow. The whole was then true only by luck. */
    isCorrected: CORRECTED.some((note) => notes.has(note)),
    /** Whether its type may be `unknown`, since that or `any` went in. */
    mayBeVague: /\buntyped\b|\bunknown\b/.test(text),
  };
}
