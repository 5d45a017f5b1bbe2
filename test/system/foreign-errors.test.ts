// `from`, `only` and cause chains, with the errors of real packages.
import { cpSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { startPostgres } from "../support/databases.js";
import { exec, project } from "../support/packed.js";

let folder, seen;
beforeAll(async () => {
  folder = project(
    ...["@aws-sdk/client-s3@3", "stripe", "drizzle-orm@0.45", "pg@8", "verror@1", "tsx"],
    ...["@types/pg@8", "@types/verror@1", "@types/node@20"],
    ...["ts5.4@npm:typescript@5.4", "ts6@npm:typescript@6", "ts7@npm:typescript@7"],
  );
  cpSync("test/system/foreign-errors", folder, { recursive: true });
  const args = ["--no-warnings", "--import", "tsx", "main.ts", await startPostgres()];
  const { status, output } = exec(process.execPath, args, folder);
  expect(status, output).toBe(0);
  seen = JSON.parse(output);
});

it.each(["5.4", "6", "7"])("types them on TypeScript %s", (version) => {
  const flags = "--strict --noEmit --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
  const tsc = `node_modules/ts${version}/bin/tsc`;
  expect(exec(process.execPath, [tsc, ...flags, "main.ts"], folder)).toEqual({ status: 0, output: "" });
});

it("finds PostgreSQL's codes under Drizzle's wrapper", () =>
  expect(seen.drizzle).toEqual(["ok", "Taken", "Invalid", "threw DrizzleQueryError"]));

it("takes the AWS SDK's classes", () =>
  expect(seen.aws).toEqual(["NoObject: 404", "S3Failed: AccessDenied"]));

it("takes Stripe's classes", () =>
  expect(seen.stripe).toEqual(["Declined: insufficient_funds", "threw StripeAuthenticationError"]));

it("follows a VError's chain", () =>
  expect(seen.verror).toEqual({
    report: "starting: loading app.json: no such file",
    logged: "starting: loading app.json: no such file",
    layers: ["VError", "VError", "Error"],
    stored: "starting: loading app.json: no such file",
    caught: "NoFile",
  }));
