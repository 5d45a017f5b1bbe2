// What a call may send to schemas of ArkType and Valibot. In test-d/, each compiler would check all their declarations.
import { beforeAll, expect, it } from "vitest";
import { compileAll } from "../support/compile.js";

const PRELUDE = `
  import { toStandardJsonSchema } from "@valibot/to-json-schema";
  import { type } from "arktype";
  import { ok } from "upshot";
  import { createClient } from "upshot/client";
  import { route } from "upshot/http";
  import * as v from "valibot";

  const handler = () => ok();
  const either = v.union([v.string(), v.number()]);
  const Loose = v.partial(v.object({ n: v.number(), ns: v.array(v.number()), at: v.date(), text: v.string(), either }));
  const routes = [
    route("POST /ark", { body: type({ id: "bigint", at: "Date", "file?": "File", "set?": "Set" }), handler }),
    route("POST /loose", { query: Loose, body: v.optional(Loose), handler }),
    route("POST /wrapped", { query: toStandardJsonSchema(Loose), body: toStandardJsonSchema(v.optional(Loose)), handler }),
  ];
  export const api = createClient<typeof routes>("");
  export const [at, file] = [new Date(), new File([], "a")];
`;

/** Each call, and for one that must not compile, what the compiler says. */
const calls = [
  ['api("POST /ark", { body: { id: 1n, at, file } })'],
  ['api("POST /loose", { query: { text: "a", either: 1 }, body: { n: 1, ns: [1] } })'],
  ['api("POST /wrapped", { query: { n: 1, ns: [1], at }, body: { at } })'],
  ['api("POST /ark", { body: { id: 1n, at, set: new Set() } })', "JSON cannot carry this"],
  ['api("POST /loose", { query: { n: 1 } })', "NeedsJsonSchema"],
  ['api("POST /loose", { query: { ns: [1, 2] } })', "NeedsJsonSchema"],
  ['api("POST /loose", { body: { at } })', "NeedsJsonSchema"],
];
let messages;

beforeAll(() => {
  const sources = calls.map(([call], index) => [index, `import { api, at, file } from "./api.js"; ${call};`]);
  messages = compileAll({ api: PRELUDE, ...Object.fromEntries(sources) });
});

it("has nothing to say about the routes", () => expect(messages.api).toEqual([]));

it.each(calls.map(([call, words], index) => [call, words, index]))("judges %s", (_call, words, index) =>
  expect(messages[index][0]).toEqual(words && expect.stringContaining(words)),
);
