// A service with its own error format and authentication, on the packed package.
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, it } from "vitest";
import { send } from "../support/hosts.js";
import { exec, project, write } from "../support/packed.js";
import { run, startService } from "../support/process.js";

const PROBLEM = "application/problem+json";
let folder, url, document, ajv;

beforeAll(async () => {
  folder = project("hono@4", "@hono/node-server@2", "zod@4", "typescript@7", "ajv@8", "ajv-formats@3");
  cpSync("test/system/blog", folder, { recursive: true });
  write(folder, {
    "main.js": `
      import { serve } from "@hono/node-server";
      import { app } from "./service.js";
      serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log("http://127.0.0.1:" + port));`,
    "visit.js": `
      import { visit } from "./client.js";
      console.log(JSON.stringify(await visit(process.argv[2])));`,
  });
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  const compiled = exec(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "client.ts"], folder);
  expect(compiled).toEqual({ status: 0, output: "" });

  ({ url } = await startService([join(folder, "main.js")]));
  document = (await send(url, "GET /openapi.json")).body;
  const installed = createRequire(join(folder, "main.js"));
  const Ajv = installed("ajv/dist/2020");
  ajv = installed("ajv-formats")(new Ajv({ strict: false })).addSchema(document, "blog");
});

it("has a client whose matchError arms run", () => {
  const { stdout, stderr } = run([join(folder, "visit.js"), url]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    registering: ["taken: writer", "invalid: /user/password"],
    following: [true, false, "Unauthorized"],
    deleting: [
      "sign in: Token",
      'sign in: Token error="invalid_token"',
      "not yours: 403",
      "no article: griffins",
    ],
  });
});

it("has a document that a validator accepts, with each named schema once", async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const names = Object.keys(document.components.schemas).filter((name) => !name.endsWith("Problem"));
  expect(names.sort()).toEqual(["Article", "GenericError", "Profile"]);
  const { get, post } = document.paths["/api/articles"];
  expect([get.security, post.security]).toEqual([[{ token: [] }, {}], [{ token: [] }]]);
});

/** What the document has against a response. */
function faultsOf(method, template, { status, headers, body }) {
  const { responses } = document.paths[template][method];
  const key = [status, `${String(status)[0]}XX`].find((each) => each in responses);
  if (!key) return [`no response for ${status}`];
  const type = headers["content-type"];
  if (!type) return responses[key].content ? ["no body"] : [];
  const steps = ["paths", template, method, "responses", key, "content", type, "schema"];
  const pointer = steps.map((step) => encodeURIComponent(String(step).replaceAll("/", "~1"))).join("/");
  const validate = ajv.getSchema(`blog#/${pointer}`);
  if (!validate) return [`no schema for ${type}`];
  return validate(body) ? [] : validate.errors;
}

describe.each([
  ["its own format", "application/json", "old"],
  ["the problem format", PROBLEM, "new"],
])("asked for %s", (_format, accept, name) => {
  const tokens = { forged: "forged" };
  const user = (username) => ({ user: { username, password: "long enough" } });
  const call = (line, caller, body) =>
    send(url, line, {
      headers: { accept, ...(caller && { authorization: `Token ${tokens[caller]}` }) },
      ...(body && { type: "application/json", body: typeof body === "string" ? body : JSON.stringify(body) }),
    });

  beforeAll(async () => {
    for (const role of ["author", "other"]) {
      tokens[role] = (await call("POST /api/users", "", user(`${name}-${role}`))).body.user.token;
    }
    for (const title of [`${name}-kept`, `${name}-deleted`]) {
      await call("POST /api/articles", "author", { article: { title } });
    }
  });

  // prettier-ignore
  it.each([
    [201, "POST /api/users", "", "", user(name)],
    [400, "POST /api/users", "", "", "{"],
    [409, "POST /api/users", "", "", user(`${name}-author`)],
    [422, "POST /api/users", "", "", { user: {} }],
    [200, "GET /api/profiles/{username}", `${name}-author`, ""],
    [401, "GET /api/profiles/{username}", `${name}-author`, "forged"],
    [404, "GET /api/profiles/{username}", "nobody", "other"],
    [200, "POST /api/profiles/{username}/follow", `${name}-author`, "other"],
    [201, "POST /api/articles", "", "author", { article: { title: name, tagList: ["a"] } }],
    [401, "POST /api/articles", "", "", {}],
    [200, "GET /api/articles", "", "other"],
    [204, "DELETE /api/articles/{slug}", `${name}-deleted`, "author"],
    [403, "DELETE /api/articles/{slug}", `${name}-kept`, "other"],
    [404, "DELETE /api/articles/{slug}", "unwritten", "author"],
    [500, "GET /api/tags", "", ""],
  ])("answers %i to %s as the document says", async (status, line, param, caller, body = undefined) => {
    const response = await call(line.replace(/\{\w+\}/, param), caller, body);
    const [method, template] = line.toLowerCase().split(" ");
    expect([response.status, faultsOf(method, template, response)]).toEqual([status, []]);
    if (status < 400) return;
    expect([response.headers["content-type"], response.headers.vary]).toEqual([accept, "Accept"]);
    expect(faultsOf(method, template, { ...response, body: { errors: "none" } })).not.toEqual([]);
  });
});
