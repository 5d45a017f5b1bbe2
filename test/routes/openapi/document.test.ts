import { Validator } from "@seriousme/openapi-schema-validator";
import { type } from "arktype";
import { ok } from "upshot";
import { openapi, route } from "upshot/http";
import { expect, it } from "vitest";
import { z } from "zod";
import { routes } from "../../hosts/api.js";

const info = { title: "Test", version: "1" };
const handler = () => ok();

async function resolved(document) {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  return validator.resolveRefs();
}

it("describes parameters, bodies and security", async () => {
  const { paths, components } = await resolved(openapi(routes, info));
  expect(
    paths["/typed/{id}"].get.parameters.map((each) =>
      [each.in, each.name, each.required, each.schema.type].join(" "),
    ),
  ).toEqual([
    "path id true integer",
    "query on false boolean",
    "query ids false array",
    "query text false string",
    "query page-size false integer",
  ]);
  expect(Object.keys(paths["/orders"])).toEqual(["put", "patch", "post"]);
  expect(Object.keys(paths["/upload"].post.requestBody.content)).toEqual(["multipart/form-data"]);
  expect([paths["/orders"].post.requestBody.required, paths["/anything"].post.requestBody.required]).toEqual([
    true,
    false,
  ]);
  expect(paths["/keyed"].get.security).toEqual([{ "x-key": [] }]);
  expect(components.securitySchemes["x-key"]).toEqual({ type: "apiKey", in: "header", name: "X-Key" });
});

it("resolves recursive schemas, and keeps apart two with one name", async () => {
  const Tree = z.object({
    at: z.date(),
    get children() {
      return z.array(Tree);
    },
  });
  const List = type.module({ list: { value: "number", "next?": "list" } }).list;
  const named = (inner) => z.object({ field: inner.meta({ id: "Problem" }) });
  const { paths } = await resolved(
    openapi(
      [
        route("POST /trees", { body: z.object({ root: Tree }), output: Tree, handler }),
        route("POST /lists", { body: List, output: named(z.int()), handler }),
      ],
      info,
    ),
  );
  const schemaOf = (holder) => holder.content["application/json"].schema;
  for (const tree of [
    schemaOf(paths["/trees"].post.requestBody).properties.root,
    schemaOf(paths["/trees"].post.responses["2XX"]),
  ]) {
    expect(tree.properties.children.items.properties.children.items.properties.at).toEqual({
      type: "string",
      format: "date-time",
    });
  }
  expect(schemaOf(paths["/lists"].post.requestBody).properties.next.properties.next.properties.value).toEqual(
    { type: "number" },
  );
  expect(schemaOf(paths["/lists"].post.responses["2XX"]).properties.field.type).toBe("integer");
});

it("gives one path to routes whose params differ only in name", () => {
  const { paths } = openapi([route("GET /a/:id", { handler }), route("DELETE /a/:key", { handler })], info);
  expect(paths).toMatchObject({ "/a/{id}": { get: {}, delete: { parameters: [{ name: "id" }] } } });
});
