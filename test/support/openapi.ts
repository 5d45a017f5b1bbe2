import { Validator } from "@seriousme/openapi-schema-validator";
import { openapi } from "upshot/http";
import { expect } from "vitest";

const validator = new Validator();

/** The document of these routes, once a validator has accepted it and found all that it refers to. */
export async function validDocument(routes, options = {}) {
  const document = openapi(routes, { title: "Test", version: "1", ...options });
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  validator.resolveRefs();
  return document;
}

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const jsonOf = (holder) => holder.content["application/json"].schema;
