// An ES module that uses what a CommonJS file made.
import { type AsyncResult, type Context, Panic } from "upshot";
import { createClient } from "upshot/client";
import * as common from "./common.cjs";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// An addition to one side shows on the other only if they are one declaration.
declare module "upshot" {
  interface Panic {
    added?: 1;
  }
}
export const added: 1 | undefined = new common.Panic().added ?? new Panic().added;
export const same: Same<ReturnType<typeof common.load>, AsyncResult<number, Context<common.Missing>>> = true;
export const answer = createClient<typeof common.routes>("")("GET /");
