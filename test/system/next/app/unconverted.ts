"use server";
import { ok } from "upshot";

export async function unconverted() {
  return ok(1);
}
