// Random `?` bodies as source text. Everything that they evaluate leaves a trace in `log`.
import fc from "fast-check";

export const HARNESS = `
import { Option, Result, err, none, ok, some } from "upshot";
export function run(flavour, make) {
  const log = [];
  const [win, lose] = flavour === "option" ? [some, () => none] : [ok, err];
  const note = (value) => (log.push(show(value)), value);
  const show = (value) => (typeof value === "object" || typeof value === "function" ? JSON.stringify(value) : String(value));
  const step = (value) => (note(value), log.length % 61 === 17 ? JSON.parse("{") : log.length % 13 === 0 ? lose(log.length) : win(value));
  const box = { n: 1, get method() { log.push("method"); return function (...args) { return note([this === box, args]); }; } };
  const noisy = (n) => ({ toString: () => (log.push("toString"), "k" + n), *[Symbol.iterator]() { try { yield note(n); yield n; } finally { log.push("closed"); } } });
  const resource = (n) => ({ [Symbol.dispose]() { log.push("disposed " + n); } });
  function* helper(value) { try { return yield* step(value); } finally { log.push("helper"); } }
  const later = (result) => (log.length % 2 ? result.toAsync() : result);
  const record = (outcome) => ({ outcome: String(outcome), log });
  try {
    const outcome = make({ win, lose, note, step, box, noisy, resource, helper, later }).call(box, 2);
    log.push("returned");
    return flavour === "async" ? outcome.then(record, (bug) => record("threw " + (bug?.name ?? bug))) : record(outcome);
  } catch (bug) {
    return record("threw " + (bug?.name ?? bug));
  }
}
`;

export function bodies(flavour: "sync" | "async" | "option") {
  const owner = flavour === "option" ? "Option" : "Result";
  const waits = (...forms) => (flavour === "async" ? forms : []);
  // In a form, E is an expression, S a statement and N a small number.
  const fill = (tie) => (form) => {
    const parts = form.split(/\b([ESN])\b/);
    const holes = { E: tie("expression"), S: tie("statement"), N: fc.nat(3) };
    return fc
      .tuple(...parts.map((part, index) => (index % 2 ? holes[part] : fc.constant(part))))
      .map((filled) => filled.join(""));
  };
  const { statement } = fc.letrec((tie) => {
    const any = (forms) => fc.oneof(...forms.map(fill(tie)));
    const yielding = any([
      "(yield* step(E))",
      "(yield* step(E))",
      "(yield* helper(E))",
      ...waits(
        "(yield* later(step(E)))",
        "(yield* await step(E))",
        "(yield* step(E).map(async (value) => value))",
      ),
    ]);
    return {
      expression: fc.oneof(
        { maxDepth: 3, depthSize: "medium" },
        any([
          "N",
          "a",
          "b",
          "note(N)",
          "a++",
          "null",
          "this.n",
          "arguments.length",
          "(yield* step(N))",
          "(yield* step(a))",
        ]),
        yielding,
        any([
          "(E + E)",
          "(E && E)",
          "(E || E)",
          "(E ?? E)",
          "(E ? E : E)",
          "(E, E)",
          "(!E)",
          "(typeof(E))",
          "note(E)",
          "[E, , ...noisy(N), E]",
          "({ a, x: E, [noisy(N)]: E, ...box, m() {}, [E]: E })",
          "`${noisy(N)}${E}-${E}`",
          "box.method(E, ...noisy(N), E)",
          'box["method"](E)',
          "[E, E][E]",
          "(a = E)",
          "(a += E)",
          "(b ||= E)",
          "(b ??= E)",
          "(box.n *= E)",
          "(box[note('n')] &&= E)",
          "([a, b] = [E, E], a)",
          "new Array(E, E)",
          "[E]?.[0]?.x",
          "(E as number)!",
          "(() => a)()",
          `${owner}.gen(function* () { return win(yield* step(a)); }).unwrapOr(E)`,
          ...waits("(await E)"),
        ]),
      ),
      statement: fc.oneof(
        { maxDepth: 3, depthSize: "medium" },
        any([
          "note(E);",
          "a = E;",
          "yield* step(E);",
          "var c = E, d = note(c) + E;",
          "{ const [x = 1] = [E], y = E; note([x, y]) }",
        ]),
        any([
          "{ S S }",
          "if (E) S",
          "if (E) { S } else S",
          "if (E) return win(E);",
          "if (E) return;",
          "if (E) return step(E);",
          "if (!E) throw E;",
          "try { S S } catch (e) { note('caught'); S }",
          "try { S } finally { S }",
          "{ using r = resource(N); S S }",
          "for (let i = (E, 0), seen = []; i < 2 && E !== 9; i += (E, 1)) { seen.push(() => i); note(seen.map((f) => f())); if (E) continue; S }",
          "{ let i = 0; while (i++ < 2 && E) S }",
          "{ let i = 0; do { if (E) continue; S } while (i++ < 1 && E) }",
          "for (const x of noisy((E, 1))) { S if (E) break; }",
          "for (const k in [E]) S",
          "switch (E) { case 0: S case 1: S break; default: S }",
          "outer: for (const x of [E, 1]) for (;E;) { note(E); continue outer; }",
        ]),
        {
          weight: 1,
          arbitrary: any([
            "note(E);",
            "note(E);",
            "note(E);",
            "note(E);",
            "note(E);",
            "note(E);",
            "note(E);",
            "note(box?.method(E));",
          ]),
        },
      ),
    };
  });
  return fc
    .array(statement, { minLength: 1, maxLength: 4 })
    .map(
      (statements) =>
        `run("${flavour}", ({ win, lose, note, step, box, noisy, resource, helper, later }) => ${owner}.fn(${waits("async ")}function* (a, b = note(a) - 2) {\n${statements.join("\n")}\nreturn win([a, b]); }))`,
    );
}
