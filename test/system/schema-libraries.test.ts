// Libraries that follow Standard Schema and give no JSON Schema.
import { beforeAll, expect, it } from "vitest";
import { project, write } from "../support/packed.js";
import { run } from "../support/process.js";

const QUERIES = {
  "Zod 3": `z.object({ q: z.string(), page: z.coerce.number().default(1) })`,
  "Zod 3 with a refinement": `z.object({ q: z.string(), page: z.string().optional() }).refine(() => true).transform((x) => x)`,
  Yup: `yup.object({ q: yup.string().required(), page: yup.number() })`,
  "Yup with a default": `yup.object({ q: yup.string().required(), page: yup.number().required().default(1) })`,
  "Yup with a lazy field": `yup.object({ q: yup.string().required(), page: yup.lazy(() => yup.number()) })`,
};
let folder;

beforeAll(() => {
  folder = project("zod@3", "yup@1", "hono@4");
});

it.each(Object.entries(QUERIES))(
  "lists the query fields of %s as its route takes them, and warns",
  (_name, query) => {
    write(folder, {
      "main.js": `
      import { Hono } from "hono";
      import { ok } from "upshot";
      import { mount } from "upshot/hono";
      import { openapi, route } from "upshot/http";
      import * as yup from "yup";
      import { z } from "zod";

      const routes = [route("GET /search", { query: ${query}, handler: () => ok() })];
      const app = new Hono();
      mount(app, routes);
      const statuses = [(await app.request("/search?q=a")).status, (await app.request("/search?page=2")).status];
      const { parameters } = openapi(routes, { title: "Search", version: "1" }).paths["/search"].get;
      console.log(JSON.stringify({ statuses, parameters }));`,
    });
    const { stdout, stderr } = run([`${folder}/main.js`]);
    expect(stderr).toContain("the document lacks the types of the query of GET /search");
    expect(JSON.parse(stdout)).toEqual({
      statuses: [204, 422],
      parameters: [
        { name: "q", in: "query", required: true, schema: {} },
        { name: "page", in: "query", required: false, schema: {} },
      ],
    });
  },
);

it.each([
  [
    "Zod 3",
    `z.object({ ids: z.array(z.number()), filter: z.object({ on: z.coerce.boolean() }), tags: z.preprocess(split, z.array(z.string())) })`,
  ],
  [
    "Yup",
    `yup.object({ ids: yup.array(yup.number()), filter: yup.object({ on: yup.boolean() }), tags: yup.array().transform((_, sent) => split(sent)) })`,
  ],
])("gives a schema of %s the lists and objects that axios and the client write", (_name, query) => {
  write(folder, {
    "main.js": `
      import { Hono } from "hono";
      import { ok } from "upshot";
      import { createClient } from "upshot/client";
      import { mount } from "upshot/hono";
      import { route } from "upshot/http";
      import * as yup from "yup";
      import { z } from "zod";

      const split = (text) => text.split(",");
      const app = new Hono();
      mount(app, [route("GET /", { query: ${query}, handler: ({ query }) => ok(query) })]);
      const api = createClient("http://api.test", { fetch: app.request });
      const called = await api("GET /", { query: { ids: [1, 2], filter: { on: false }, tags: "a,b" } });
      const bracketed = await app.request("/?ids[]=1&ids[]=2&filter[on]=false&tags=a,b");
      console.log(JSON.stringify([called.unwrap(), await bracketed.json()]));`,
  });
  const sent = { ids: [1, 2], filter: { on: false }, tags: ["a", "b"] };
  expect(JSON.parse(run([`${folder}/main.js`]).stdout)).toEqual([sent, sent]);
});

it("sends the fields that Yup's output does not list, unless it has noUnknown", () => {
  write(folder, {
    "main.js": `
      import { validateAsync } from "upshot";
      import * as yup from "yup";

      const User = yup.object({ name: yup.string() });
      const outputs = [User, User.noUnknown()].map((each) => validateAsync(each, { name: "a", hash: "b" }).unwrap());
      console.log(JSON.stringify(await Promise.all(outputs)));`,
  });
  expect(JSON.parse(run([`${folder}/main.js`]).stdout)).toEqual([{ name: "a", hash: "b" }, { name: "a" }]);
});
