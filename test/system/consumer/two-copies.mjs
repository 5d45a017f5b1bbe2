import assert from "node:assert/strict";
import * as ours from "upshot";
import { reply, toResponse } from "upshot/http";
import * as theirs from "upshot-copy";
import * as theirHttp from "upshot-copy/http";

assert.notEqual(ours.ok, theirs.ok);
class Family extends theirs.errorFamily("Family") {}
class Down extends ours.defineError("Down", { family: Family }) {}
const failed = theirs.err(new Down()).context("theirs");

assert.ok(ours.Result.is(failed) && ours.Option.is(theirs.none));
assert.equal(String(ours.Result.all([ours.ok(1), theirs.ok(2)])), "Ok([1,2])");
assert.equal(String(ours.some(1).xor(theirs.none)), "Some(1)");
assert.equal(
  ours.Result.gen(function* () {
    yield* theirs.ok();
    yield* failed;
  }),
  failed,
);
assert.equal(
  await ours.Result.gen(async function* () {
    yield* failed.toAsync();
  }),
  failed,
);
assert.equal(ours.matchError(failed.error, { Family: (error) => error._tag }), "Down");
assert.throws(() => ours.Result.try(() => theirs.none.unwrap()), theirs.Panic);
assert.equal(
  ours.report(ours.deserialize(theirs.serialize(failed)).unwrap().error),
  theirs.report(failed.error),
);
assert.equal(toResponse(failed, { Family: 409 }).status, 409);
assert.equal(theirHttp.toResponse(ours.ok(reply.created(1)), {}).status, 201);
console.log("agreed");
