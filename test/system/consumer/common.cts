// A CommonJS file, compiled with `declaration`.
import { Result, defineError, err, ok } from "upshot";
import { route } from "upshot/http";

export { Panic } from "upshot";
export class Missing extends defineError("Missing") {}
export const find = (id: number) => (id > 0 ? ok(id) : err(new Missing()));
export const load = Result.fn(async function* (id: number) {
  return ok(yield* find(id).context("loading"));
});
export const routes = [route("GET /", { errors: { Missing: 404 }, handler: () => load(1) })];
