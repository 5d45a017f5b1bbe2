// Compiled with `declaration`, so every type that is inferred here must be one that a user can name.
import {
  type AsyncResult,
  Result,
  defineError,
  errorFamily,
  matchError,
  none,
  ok,
  retry,
  serialize,
} from "upshot";
import { createClient } from "upshot/client";
import { bearer, health, reply, route, scope } from "upshot/http";
import { assertOk } from "upshot/testing";
import * as copy from "upshot-copy";

export class Family extends errorFamily("Family") {}
export class Missing extends defineError("Missing", {
  family: Family,
  message: (f: { id: number }) => `no ${f.id}`,
}) {}

export const find = (id: number) =>
  none
    .okOr(new Missing({ id }))
    .or(ok(id))
    .and(copy.err(new Missing({ id })).context("a"));
export function* helper() {
  return yield* find(1);
}
export const load = Result.fn(async function* <T>(value: T) {
  yield* retry(() => find(1), { attempts: 2 });
  return ok(value);
});
export const stored = serialize(find(1));
export const created = reply.created({ id: 1 });
export const signedIn = bearer((token) => ok({ token }));
export const admin = scope("/admin", { guards: [signedIn], errors: { Family: 404 } });
export const routes = [
  admin.route("GET /:id", { handler: ({ params }) => load(new Date(params.id)) }),
  route("GET /", { handler: () => ok(created) }),
  ...health(),
];
export const api = createClient<typeof routes>("");
export const shown = api("GET /admin/:id", { params: { id: 1 } });
export const date: Promise<string> = assertOk(shown);
export const theirs: AsyncResult<number, never> = copy.ok(1).toAsync();
// @ts-expect-error Missing is left out
matchError(find(1).unwrapErr(), {});
