// test/system/schema-agreement.test.ts runs more of these, and on other versions.
import { type } from "arktype";
import { ok, validate, validateAsync } from "upshot";
import { mount } from "upshot/hono";
import { route } from "upshot/http";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { arkTypeLibrary, expectAgreement, valibotLibrary, zodLibrary } from "../support/schemas.js";

it.each([
  ["Zod 4", zodLibrary(z)],
  ["zod/mini", zodLibrary(mini, z)],
  ["Zod 3", zodLibrary(z3)],
  ["Valibot", valibotLibrary(v)],
  ["ArkType", arkTypeLibrary(type)],
])(
  "a route, validate and validateAsync answer as %s does, and leave its schema alone",
  async (_name, library) => {
    const tally = await expectAgreement({ ok, validate, validateAsync, mount, route }, library, 200);
    expect(Math.min(tally.value, tally.issues)).toBeGreaterThan(30);
  },
);
