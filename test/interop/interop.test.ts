import fc from "fast-check";
import { either as E, option as O, taskEither as TE } from "fp-ts";
import * as neverthrow from "neverthrow";
import { P, match } from "ts-pattern";
import { err, none, ok, some } from "upshot";
import { fromEither, fromOption, fromTaskEither, toEither, toOption, toTaskEither } from "upshot/fp-ts";
import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";
import { Err, None, Ok, Some, tagged } from "upshot/ts-pattern";
import { describe, expect, it } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";

const result = fc.oneof(fc.anything().map(ok), fc.anything().map(err));
const option = fc.oneof(fc.anything().map(some), fc.constant(none));

describe("conversions", () => {
  it("give the peers' own values", async () => {
    expect([toNeverthrow(ok(1)), toNeverthrow(err(2))]).toStrictEqual([neverthrow.ok(1), neverthrow.err(2)]);
    expect(toNeverthrow(ok(1).toAsync())).toBeInstanceOf(neverthrow.ResultAsync);
    expect([toEither(ok(1)), toEither(err(2)), toOption(some(3)), toOption(none)]).toStrictEqual([
      E.right(1),
      E.left(2),
      O.some(3),
      O.none,
    ]);
  });

  it("lose nothing there and back", () =>
    fc.assert(
      fc.asyncProperty(result, option, async (r, o) => {
        const trips = [
          fromNeverthrow(toNeverthrow(r)),
          fromNeverthrow(toNeverthrow(r.toAsync())),
          fromEither(toEither(r)),
          fromTaskEither(toTaskEither(r.toAsync())),
        ];
        for (const back of await Promise.all(trips)) {
          expect([back._tag, Object.is(back.value, r.value), Object.is(back.error, r.error)]).toEqual([
            r._tag,
            true,
            true,
          ]);
        }
        expect(fromOption(toOption(o))).toEqual(o);
      }),
    ));

  it("keep a task lazy, and a bug a rejection", async () => {
    let runs = 0;
    const task = toTaskEither(() => ok(++runs));
    expect([runs, await task(), await task()]).toEqual([0, E.right(1), E.right(2)]);
    await expect(fromTaskEither(() => none.unwrap())).rejects.toThrow("unwrap");
    await expect(fromNeverthrow(toNeverthrow(Promise.reject(new Error("bug"))))).rejects.toThrow("bug");
  });
});

it("gives the same answer as neverthrow and fp-ts for random programs", () => {
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("map", "mapErr"), fc.func(fc.integer())),
    fc.tuple(fc.constantFrom("andThen", "orElse"), fc.func(result)),
  );
  const inFp = (M) => ({ map: M.map, mapErr: M.mapLeft, andThen: M.flatMap, orElse: M.orElse });
  const lifted = (name, f, convert) => (name.startsWith("map") ? f : (x) => convert(f(x)));
  return fc.assert(
    fc.asyncProperty(result, fc.array(step), async (start, steps) => {
      const chain = (convert) =>
        steps.reduce((r, [name, f]) => r[name](lifted(name, f, convert)), convert(start));
      const pipe = (M, convert) =>
        steps.reduce((r, [name, f]) => inFp(M)[name](lifted(name, f, convert))(r), convert(start));
      const ours = chain((r) => r);
      expect(await chain((r) => r.toAsync())).toEqual(ours);
      expect(fromNeverthrow(chain(toNeverthrow))).toEqual(ours);
      expect(await fromNeverthrow(chain((r) => toNeverthrow(r.toAsync())))).toEqual(ours);
      expect(fromEither(pipe(E, toEither))).toEqual(ours);
      expect(await fromTaskEither(pipe(TE, toTaskEither))).toEqual(ours);
    }),
  );
});

it("has patterns for ts-pattern", () => {
  const name = (value) =>
    match(value)
      .with(Ok(Some(P.select())), (n) => `some ${n}`)
      .with(Ok(None), () => "none")
      .with(Ok(undefined), () => "nothing")
      .with(Ok(), () => "ok")
      .with(Err(P.select(tagged("NotFound"))), (e) => `missing ${e.id}`)
      .with(Err(tagged("AppError")), () => "app")
      .with(Err(), () => "err")
      .exhaustive();
  const values = [
    ok(some(1)),
    ok(none),
    ok(),
    ok(1),
    err(new NotFound({ id: 7 })),
    err(new StoreDown()).context("a"),
    err(null),
  ];
  expect(values.map(name)).toEqual(["some 1", "none", "nothing", "ok", "missing 7", "app", "err"]);
});
