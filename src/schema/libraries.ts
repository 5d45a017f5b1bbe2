import { peek } from "../errors/unknown-value.js";
import { arktype } from "./arktype.js";
import type { Library, Structure } from "./library.js";
import { valibot } from "./valibot.js";
import { yup } from "./yup.js";
import { zod } from "./zod.js";

export const LIBRARIES: readonly Library[] = [arktype, valibot, zod, yup];

export function libraryOf(schema: unknown): Library | undefined {
  const vendor = peek(peek(schema, "~standard"), "vendor");
  return LIBRARIES.find((library) => library.vendor === vendor);
}

export function structureOf(schema: unknown): Structure {
  return libraryOf(schema)?.structureOf?.(schema) ?? {};
}
