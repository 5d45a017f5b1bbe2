import { expect, it } from "vitest";
import { linterOf } from "./marked.js";

const { lint, check } = linterOf(
  "no-unused-result",
  `import type { AsyncResult, Option, Result } from "upshot";
type Saved = Result<1, 2>;
declare const save: () => Saved, later: () => AsyncResult<1, 2>, option: Option<1>, nested: Result<Saved, Saved>, flag: boolean, store: { save: typeof save };
declare let kept: Saved;`,
);

it.each([
  "save().inspect(() => «save()»)",
  "save().inspectErr(() => «save()»)",
  "option.inspect(() => «save()»)",
  "later().inspect(async () => «await later()»)",
  "later().inspectErr(function () { if (flag) return «later()»; return; })",
  "later().finally(() => «save()»)",
  "later().finally(«later»)",
  "save().inspect(«save»).inspectErr(«store.save»)",
  "save().inspect(flag ? () => 1 : () => 2)",
  "save().inspect(() => (flag ? «save()» : flag && «later()»))",
  "save().inspect(() => «[save(), save()]»)",
  "save().inspect(() => { const saved = save(); return «saved»; })",
  "save().inspect(() => { «save()»; })",
  "save().inspect(() => void save())",
  "save().inspect(() => (kept = save()))",
  "save().inspect(() => save().isOk())",
  "save().inspect(() => option)",
  "later().finally(() => [later()].shift()).finally(() => [later()].splice(0, 1))",
  "save().inspectErr(log).inspect(() => log()); declare function log(): Result<void, never>",
  "later().inspect(async () => «Promise.all([save(), save()])»)",
  "save().inspect(() => { const inner = () => { return save(); }; void inner; })",
  "save().andThrough(() => save()).andThen(save)",
  "nested.inspect((inner) => inner).inspectErr((inner) => { return inner; })",
  "nested.inspect((inner) => inner.inspectErr(console.log))",
  "nested.inspect((inner) => «inner.andThen(save)»)",
  "nested.inspect((inner) => { inner = save(); return «inner»; })",
  "nested.inspect((inner) => save().inspect(() => «inner»).isOk())",
  "nested.inspect(same); function same(inner: Saved) { [1].map(() => { return 1; }); return inner; }",
  "nested.inspect(«other»); function other(inner: Saved) { if (flag) return save(); return inner; }",
  "nested.inspect(same); const same = <T,>(value: T) => value",
  "Promise.resolve().finally(() => save())",
  "({ inspect: (f: () => unknown) => f }).inspect(() => save())",
])("%s", (marked) => check(`void ${marked};`));

it.each([
  ["save().inspect(save)", "andThrough(check)"],
  ["later().inspect(async () => save())", "andThrough(check)"],
  ["save().inspect(later)", "toAsync().andThrough(check)"],
  ["save().inspect(async () => save())", "toAsync().andThrough(check)"],
  ["save().inspectErr(save)", undefined],
  ["option.inspect(save)", undefined],
  ["later().finally(save)", undefined],
])("in %s points to %s", (code, cure) =>
  expect(lint(`void ${code};`).map(({ message }) => /Use `(.*?)`/.exec(message)?.[1])).toEqual([cure]),
);
