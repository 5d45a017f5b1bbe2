// The packed package beside each schema library's own answer, over generated schemas and values.
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { project } from "../support/packed.js";
import { arkTypeLibrary, expectAgreement, valibotLibrary, zodLibrary } from "../support/schemas.js";

let load;
beforeAll(() => {
  const zods = ["3", "4.0", "4.1", "4.3", "4"].map((version) => `zod${version}@npm:zod@${version}`);
  load = createRequire(join(project("hono@4", "valibot@1", "arktype@3", ...zods), "main.js"));
});

it.each([
  ...["zod3", "zod4.0", "zod4.0/mini", "zod4.1", "zod4.3", "zod4", "zod4/mini"].map((name) => [
    name,
    () => zodLibrary(load(name), name.endsWith("/mini") && load(name.replace("/mini", ""))),
  ]),
  ["Valibot", () => valibotLibrary(load("valibot"))],
  ["ArkType", () => arkTypeLibrary(load("arktype").type)],
])(
  "a route, validate and validateAsync answer as %s does, and leave its schema alone",
  async (_name, library) => {
    const upshot = { ...load("upshot"), ...load("upshot/http"), ...load("upshot/hono") };
    const tally = await expectAgreement(upshot, library(), 2000);
    expect(Math.min(tally.value, tally.issues)).toBeGreaterThan(500);
  },
);
