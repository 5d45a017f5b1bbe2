import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { hosts } from "../../support/hosts.js";
import { FORM, belowParsers, invalid, refused, serveSchemas } from "./echo.js";

const JSON_TYPE = "application/json";
const LONG = "1234567890123456789";
const id = (schema) => z.object({ id: schema });
const asString = (pointer) => invalid(pointer, "send it as a string");
const dated = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("date"), at: z.date() }),
  z.object({ kind: z.literal("text"), at: z.string() }),
]);

// prettier-ignore
const evenBelowParser = [
  ["a long integer for a coerced bigint", id(z.coerce.bigint()), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer for a coerced string", id(z.coerce.string()), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer in a list", id(z.array(z.coerce.string().nullable())), JSON_TYPE, `{"id":[1,-${LONG}]}`, asString("/id/1")],
  ["a long integer for a string or a number", id(z.union([z.string(), z.number()]).transform(String)), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer for a preprocess", id(z.preprocess(BigInt, z.bigint())), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer for ArkType's bigint", type({ id: "bigint" }), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer for Valibot's bigint", toStandardJsonSchema(v.object({ id: v.bigint() })), JSON_TYPE, `{"id":${LONG}}`, asString("/id")],
  ["a long integer as a string, and one in an unknown field", id(z.coerce.bigint()), JSON_TYPE, `{"id":"${LONG}","other":${LONG}}`, { id: BigInt(LONG) }],
  ["the largest safe integer for a string", id(z.coerce.string()), JSON_TYPE, '{"id":9007199254740991}', { id: "9007199254740991" }],
  ["a small integer for a bigint", id(z.bigint()), JSON_TYPE, '{"id":12}', { id: 12n }],
  ["hex for a bigint", id(z.bigint()), JSON_TYPE, '{"id":"0x10"}', invalid("/id")],
  ["a large float", id(z.number()), JSON_TYPE, '{"id":6.02e23}', { id: 6.02e23 }],
  ["a string for an integer in JSON", id(z.int()), JSON_TYPE, '{"id":"7"}', invalid("/id")],
  ["dates by a union's tag", z.array(dated), JSON_TYPE, '[{"kind":"date","at":"1970-01-01"},{"kind":"text","at":"1970-01-01"}]', [{ kind: "date", at: new Date(0) }, { kind: "text", at: "1970-01-01" }]],
  ["a date for a preprocess", id(z.preprocess((text) => new Date(text.slice(0, 4)), z.date())), JSON_TYPE, '{"id":"1970-05-05"}', { id: new Date(0) }],
  // No bytes.
  ["an empty form with defaults", z.object({ gift: z.boolean().default(false) }), FORM, "", { gift: false }],
  ["an empty form that lacks a field", id(z.int()), FORM, "", invalid("/id")],
  ["an empty form where the body is optional", id(z.int()).optional(), FORM, "", undefined],
  ["empty text", z.string(), "text/plain", "", ""],
  ["no bytes", z.instanceof(Uint8Array), "application/octet-stream", "", new Uint8Array()],
  ["an empty file", z.file(), "image/png", "", { file: "body", bytes: "" }],
  ["an empty file where it is optional", z.file().optional(), "image/png", "", undefined],
  ["_charset_ of UTF-8", id(z.string()), FORM, "_charset_=UTF-8&id=%C3%A9", { id: "é" }],
  ["_charset_ under a strict schema", z.strictObject({ id: z.string() }), FORM, "_charset_=UTF-8&id=a", { id: "a" }],
];

const parts = (...each) =>
  Buffer.from(
    `${each.map(([head, content]) => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`).join("")}--b--\r\n`,
    "latin1",
  );
const MULTIPART = "multipart/form-data; boundary=b";
const FILE = 'name="id"; filename="a"';
const TYPED_JSON = "\r\nContent-Type: application/json";
const encoded = (name) => `\r\nContent-Transfer-Encoding: ${name}`;
const [file, text, object] = [
  id(z.file()),
  id(z.string()),
  id(z.object({ n: z.int(), at: z.date().optional() })),
];
const withLineFeeds = (body, pattern) => body.toString().replace(pattern, (found) => found.replace("\r", ""));

// prettier-ignore
const asSent = [
  ["large numbers that are exact", z.json(), JSON_TYPE, '{"mass":6.02e23,"n":1000000000000000000}', { mass: 6.02e23, n: 1e18 }],
  ["a long integer in free JSON", z.json(), JSON_TYPE, `{"a":[${LONG}]}`, asString("/a/0")],
  ["JSON for a file or an object", z.union([z.file(), id(z.int())]), JSON_TYPE, '{"id":1}', { id: 1 }],
  ["broken JSON for a Blob", z.instanceof(Blob), JSON_TYPE, "{", { file: "body", bytes: "{" }],
  ["_charset_ of windows-1252", text, FORM, "id=p%E2t%E9+%80&_charset_=windows-1252", { id: "pâté €" }],
  ["_charset_ of Shift_JIS", text, FORM, "_charset_=Shift_JIS&id=%93%FA%96%7B", { id: "日本" }],
  ["an unknown _charset_", text, FORM, "_charset_=klingon&id=a", refused(415, "charset")],
  ["a stray % and empty pairs", text, FORM, "id=100%+%C3%A9&&&a&b", { id: "100% é" }],
  // Names.
  ["filename* beside an encoded word", file, MULTIPART, parts(["name=id; filename=\"=?utf-8?B?w6kudHh0?=\"; filename*=utf-8''%C3%A9.txt", "a"]), { id: { file: "é.txt", bytes: "a" } }],
  ["filename* in Latin-1, on a folded line", file, MULTIPART, parts(["name=id;\r\n filename*=ISO-8859-1'fr'%E9.txt", "a"]), { id: { file: "é.txt", bytes: "a" } }],
  ["a name as an encoded word", z.object({ é: z.string() }), MULTIPART, parts(['name="=?utf-8?B?w6k=?="', "a"]), { é: "a" }],
  ["filename* with no charset", file, MULTIPART, parts(["name=id; filename*=a.txt", "a"]), refused(400, "filename* must start with its charset")],
  ["a part named __proto__", text, MULTIPART, parts(['name="__proto__"', "a"]), refused(400, "__proto__")],
  // Transfer encodings.
  ["a file in base64", file, MULTIPART, parts([FILE + encoded("BASE64"), "/wAB\r\nAg=="]), { id: { file: "a", bytes: "\xff\0\x01\x02" } }],
  ["text in base64", text, MULTIPART, parts([`name="id"${encoded("base64")}`, "w6k="]), { id: "é" }],
  ["quoted-printable", text, MULTIPART, parts([`name="id"${encoded("quoted-printable")}`, "caf=\r\n=C3=A9 100%25"]), { id: "café 100%25" }],
  ["8bit", text, MULTIPART, parts([`name="id"${encoded("8bit")}`, "w6k="]), { id: "w6k=" }],
  ["broken base64", file, MULTIPART, parts([FILE + encoded("base64"), "not base64!"]), refused(400, "not valid base64")],
  ["an unknown transfer encoding", file, MULTIPART, parts([FILE + encoded("x-uuencode"), "a"]), refused(415, "Content-Transfer-Encoding")],
  // Parts typed as JSON.
  ["a JSON part for an object", object, MULTIPART, parts([`name="id"${TYPED_JSON}`, '{"n":1,"at":"1970-01-01"}']), { id: { n: 1, at: new Date(0) } }],
  ["a JSON file for an object", object, MULTIPART, parts([FILE + TYPED_JSON, '{"n":1}']), { id: { n: 1 } }],
  ["a broken JSON part", object, MULTIPART, parts([`name="id"${TYPED_JSON}`, '{"n":']), invalid("/id", "not valid JSON")],
  ["__proto__ in a JSON part", object, MULTIPART, parts([`name="id"${TYPED_JSON}`, '{"__proto__":{}}']), invalid("/id", "__proto__")],
  ["a JSON part for a list", id(z.array(z.int())), MULTIPART, parts([`name="id"${TYPED_JSON}`, "[1,2]"]), { id: [1, 2] }],
  ["one JSON object for a list", id(z.array(id(z.int()))), MULTIPART, parts([`name="id"${TYPED_JSON}`, '{"id":1}']), { id: [{ id: 1 }] }],
  ["a long integer in a JSON part", id(z.bigint()), MULTIPART, parts([`name="id"${TYPED_JSON}`, LONG]), asString("/id")],
  ["a JSON file for a file", file, MULTIPART, parts([FILE + TYPED_JSON, "{"]), { id: { file: "a", bytes: "{" } }],
  ["a JSON file for a list of files", id(z.array(z.instanceof(File))), MULTIPART, parts([FILE + TYPED_JSON, "[]"]), { id: [{ file: "a", bytes: "[]" }] }],
  ["a JSON file for Valibot's file", v.object({ id: v.file() }), MULTIPART, parts([FILE + TYPED_JSON, "{}"]), { id: { file: "a", bytes: "{}" } }],
  ["a JSON object for a string", text, MULTIPART, parts([`name="id"${TYPED_JSON}`, '{"n":1}']), { id: '{"n":1}' }],
  ["a JSON string for a string", text, MULTIPART, parts([`name="id"${TYPED_JSON}`, '"a"']), { id: "a" }],
  // Charsets, lines and empty inputs.
  ["_charset_ after the field", text, MULTIPART, parts(['name="id"', "\x80"], ['name="_charset_"', "windows-1252"]), { id: "€" }],
  ["LF on every line", text, MULTIPART, withLineFeeds(parts(['name="id"', "a"]), /\r\n/g), refused(400, "LF alone")],
  ["LF after a part's content", text, MULTIPART, withLineFeeds(parts(['name="id"', "a"], ['name="b"', "b"]), /a\r\n/), refused(400, "LF alone")],
  ["LF after a header", text, MULTIPART, withLineFeeds(parts(['name="id"', "a"]), /"\r\n/), refused(400, "LF alone")],
  ["no empty line after the headers", text, MULTIPART, '--b\r\nContent-Disposition: form-data; name="id"\r\na\r\n--b--', refused(400, "no empty line")],
  ["a preamble, an epilogue and a line like the boundary", text, MULTIPART, `preamble\r\n${parts(['name="id"', "a\n\r\n--bb\r\n"])}epilogue`, { id: "a\n\r\n--bb\r\n" }],
  ["a file for a coerced string", id(z.coerce.string()), MULTIPART, parts([FILE, "a"]), invalid("/id", "not a file")],
  ["an empty file input for a nullable file", id(z.file().nullable()), MULTIPART, parts(['name="id"; filename=""', ""]), { id: null }],
  ["an empty file input beside a chosen file", file, MULTIPART, parts(['name="id"; filename=""', ""], [FILE, "a"]), { id: { file: "a", bytes: "a" } }],
  ["an empty file under brackets", id(z.array(z.object({ f: z.file() }))), MULTIPART, parts(['name="id[0][f]"; filename="a"', ""]), { id: [{ f: { file: "a", bytes: "" } }] }],
];

const schemas = [...evenBelowParser, ...asSent].map(([, schema]) => schema);

describe.each(Object.entries({ ...hosts, ...belowParsers }))("on %s", (name, host) => {
  const rows = name in hosts ? [...evenBelowParser, ...asSent] : evenBelowParser;
  let server;
  beforeAll(async () => {
    server = await serveSchemas(host, schemas);
  });

  it.each(rows.map(([what, , ...row], index) => [what, index, ...row]))(
    "reads rightly, or refuses with the cause: %s",
    async (_what, index, type, body, expected) => {
      expect(await server.post(index, type, body)).toEqual(expected);
    },
  );
});

it("refuses a form whose _charset_ the host's parser has not followed", async () => {
  const server = await serveSchemas(belowParsers["express.urlencoded()"], [text]);
  expect(await server.post(0, FORM, "id=%E9&_charset_=windows-1252")).toEqual(refused(415, "_charset_"));
});

it("keeps what Express's middleware has put into a form", async () => {
  const added = { at: new Date(0), empty: {} };
  const create = () =>
    belowParsers["express.urlencoded()"].create().use((req, _res, next) => {
      Object.assign(req.body, added);
      next();
    });
  const server = await serveSchemas({ ...hosts.Express, create }, [
    z.looseObject({ n: z.int(), at: z.date() }),
  ]);
  expect(await server.post(0, FORM, "n=1")).toEqual({ n: 1, ...added });
});

it("reads a large value once, however many issues are about it", async () => {
  let reads = 0;
  const issues = Array.from({ length: 100 }, (_, n) => ({
    message: n === 99 ? "no Secret here" : `issue ${n}`,
  }));
  function validate(items) {
    Object.defineProperty(items[0], "watched", { enumerable: true, get: () => void reads++ });
    return { issues };
  }
  const server = await serveSchemas(hosts.Hono, [{ "~standard": { vendor: "own", version: 1, validate } }]);
  const { errors } = await server.post(0, JSON_TYPE, '[{},{"a":[" SECRET "]}]');
  expect([reads, errors[0].detail, errors[99].detail]).toEqual([1, "issue 0", "Invalid value"]);
});

it("has Zod check no item of an array that is over its max", async () => {
  let checked = 0;
  const item = z.object({}).refine(() => ++checked);
  const server = await serveSchemas(hosts.Hono, [z.array(item).max(2)]);
  expect([await server.post(0, JSON_TYPE, "[{},{},{}]"), checked]).toEqual([invalid(""), 0]);
});
