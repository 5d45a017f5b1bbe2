import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { ok } from "upshot";
import { openapi, route } from "upshot/http";
import * as v from "valibot";
import { expect, it } from "vitest";
import { z } from "zod";
import { jsonOf, ref, validDocument } from "../../support/openapi.js";

const handler = () => ok();
const namesIn = ({ components }) =>
  Object.keys(components.schemas).filter((name) => !name.endsWith("Problem"));
const both = (path, schema) => route(`POST ${path}`, { body: schema, output: schema, handler });

const zodProfile = z.object({ name: z.string(), since: z.date() }).meta({ id: "Profile" });
const valibotProfile = v.pipe(v.object({ name: v.string(), since: v.date() }), v.metadata({ id: "Profile" }));
const arkProfile = type({ name: "string", since: "Date" }).configure({ title: "Profile" });

it.each([
  ["Zod", zodProfile, z.object({ author: zodProfile, fans: z.array(zodProfile) })],
  [
    "Valibot",
    toStandardJsonSchema(valibotProfile),
    toStandardJsonSchema(v.object({ author: valibotProfile, fans: v.array(valibotProfile) })),
  ],
  ["ArkType", arkProfile, type({ author: arkProfile, fans: arkProfile.array() })],
])("makes one component of a schema that %s names, wherever it is used", async (_name, profile, article) => {
  const document = await validDocument([both("/a", article), both("/b", profile), both("/c", article)]);
  expect(namesIn(document)).toEqual(["Profile"]);
  expect(document.components.schemas.Profile.properties.since).toEqual({
    type: "string",
    format: "date-time",
  });
  expect(jsonOf(document.paths["/b"].post.requestBody)).toEqual(ref("Profile"));
  expect(jsonOf(document.paths["/c"].post.responses["2XX"]).properties.fans.items).toEqual(ref("Profile"));
});

it("gives a second form only to what differs between input and output, and to what holds it", async () => {
  const Settings = z.object({ theme: z.string().default("dark") }).meta({ id: "Settings" });
  const Account = z.object({ profile: zodProfile, settings: Settings }).meta({ id: "Account" });
  const document = await validDocument([both("/a", Account), both("/b", Account)]);
  const { schemas } = document.components;
  expect(namesIn(document).sort()).toEqual([
    "Account",
    "AccountInput",
    "Profile",
    "Settings",
    "SettingsInput",
  ]);
  expect(schemas.AccountInput.properties).toEqual({
    profile: ref("Profile"),
    settings: ref("SettingsInput"),
  });
  expect([schemas.Settings.required, schemas.SettingsInput.required]).toEqual([["theme"], undefined]);
  expect(namesIn(await validDocument([route("POST /", { body: Settings, handler })]))).toEqual(["Settings"]);
});

it("closes a shared object only if requests are held to that too", async () => {
  const closing = async (...routes) =>
    (await validDocument(routes)).components.schemas.Profile.additionalProperties;
  const shown = route("GET /", { output: zodProfile, handler });
  const taken = route("POST /", { body: zodProfile, handler });
  expect(await closing(shown)).toBe(false);
  expect([await closing(shown, taken), await closing(taken, shown)]).toEqual([undefined, undefined]);
  expect(await closing(both("/", z.strictObject({}).meta({ id: "Profile" })))).toBe(false);
});

it("keeps apart different schemas with one name, also where only what they refer to differs", async () => {
  const page = (item) => z.object({ item: item.meta({ id: "Item" }) }).meta({ id: "Page" });
  const { components } = await validDocument([both("/a", page(z.string())), both("/b", page(z.boolean()))]);
  expect(components.schemas).toMatchObject({
    Page: { properties: { item: ref("Item") } },
    Page2: { properties: { item: ref("Item2") } },
    Item2: { type: "boolean" },
  });
});

it("shares recursive schemas, with a name or without", async () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  const Author = z
    .object({
      get posts() {
        return z.array(Post);
      },
    })
    .meta({ id: "Author" });
  const Post = z.object({ author: Author }).meta({ id: "Post" });
  const routes = [
    both("/a", Tree),
    both("/b", z.object({ tree: Tree })),
    both("/c", Author),
    both("/d", Post),
  ];
  expect(namesIn(await validDocument(routes))).toEqual(["postABody", "Author", "Post"]);
});

it("leaves data and property names alone that look like keywords", () => {
  const body = z.object({ id: z.string(), $ref: z.object({ id: z.string() }).default({ id: "Thing" }) });
  const { paths } = openapi([route("POST /", { body, handler })], { title: "Test", version: "1" });
  expect(jsonOf(paths["/"].post.requestBody).properties).toMatchObject({
    id: { type: "string" },
    $ref: { default: { id: "Thing" } },
  });
});

it("does not describe what a Valibot transform gives by what it takes", async () => {
  const count = toStandardJsonSchema(v.object({ n: v.pipe(v.string(), v.transform(Number)) }));
  const { requestBody, responses } = (await validDocument([both("/", count)])).paths["/"].post;
  expect([jsonOf(requestBody).properties.n, jsonOf(responses["2XX"]).properties.n]).toEqual([
    { type: "string" },
    {},
  ]);
});

it("describes each error once, and keeps apart those that differ in status or in what they expose", async () => {
  const failing = (path, Gone) => route(`GET ${path}`, { errors: { Gone }, handler });
  const document = await validDocument([
    failing("/a", 404),
    failing("/b", 404),
    failing("/c", 410),
    failing("/d", { status: 404, expose: ["id"] }),
  ]);
  const problemOf = (path, status) =>
    document.paths[path].get.responses[status].content["application/problem+json"].schema;
  expect([problemOf("/a", 404), problemOf("/b", 404), problemOf("/c", 410), problemOf("/d", 404)]).toEqual(
    ["GoneProblem", "GoneProblem", "GoneProblem2", "GoneProblem3"].map(ref),
  );
  expect(JSON.stringify(document).match(/"const":"InternalError"/g)).toHaveLength(1);
});
