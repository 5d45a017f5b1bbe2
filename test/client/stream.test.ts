import { transformSync } from "esbuild";
import fc from "fast-check";
import { ok } from "upshot";
import { NetworkError, UnexpectedResponse, createClient } from "upshot/client";
import { expect, it, vi } from "vitest";
import { listen } from "../support/hosts.js";
import { recipesOf } from "../support/recipes.js";

const headers = { "content-type": "text/event-stream; charset=utf-8" };
const END = "event: end\ndata: null\n\n";

async function itemsOf(api) {
  const items = [];
  for await (const item of await api("GET /").unwrap()) items.push(item);
  return items;
}
const clientOf = (body) => createClient("http://a.test", { fetch: () => new Response(body, { headers }) });

it("reads the same items in any chunking, with any line ends", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.string({ unit: "grapheme" }), { maxLength: 4 }),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.infiniteStream(fc.nat(9)),
      async (values, lineEnd, sizes) => {
        const text = `:\n\n${values.map((value) => `data: ${JSON.stringify(value)}\n\n: quiet\n\n`).join("")}${END}`;
        const bytes = new TextEncoder().encode(text.replaceAll("\n", lineEnd));
        const chunks = [];
        for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
          chunks.push(bytes.slice(at, at + sizes.next().value));
        }
        expect(await itemsOf(clientOf(ReadableStream.from(chunks)))).toEqual(
          values.map((value) => ok(value)),
        );
      },
    ),
  ));

it("joins the lines of one event, and passes over fields and events that it does not know", async () => {
  const text = `\ufeffid: 1\nretry: 5\ndata:[1,\ndata: 2]\n\nevent: ping\ndata: x\n\n${END}data: 3\n\n`;
  expect(await itemsOf(clientOf(text))).toEqual([ok([1, 2])]);
});

it.each([
  ["an end with no mark", "data: 1\n\n", NetworkError],
  ["an end inside an event", "data: 1\n\ndata: 2", NetworkError],
  ["data that is not JSON", `data: 1\n\ndata: {\n\ndata: 2\n\n${END}`, UnexpectedResponse],
  ["a problem with no code", `data: 1\n\nevent: problem\ndata: {}\n\n`, UnexpectedResponse],
])("ends with an Err after %s", async (_what, text, type) => {
  const [first, ...rest] = await itemsOf(clientOf(text));
  expect([first, rest.map(({ error }) => error)]).toEqual([ok(1), [expect.any(type)]]);
});

it("ends with a NetworkError when the connection is cut", async () => {
  const url = await listen((_, response) =>
    response.writeHead(200, headers).write("data: 1\n\n", () => response.destroy()),
  );
  expect((await itemsOf(createClient(url))).at(-1).error).toBeInstanceOf(NetworkError);
});

it.each([
  ["one endless line", "x".repeat(2 ** 16)],
  ["endless lines of data", `data: ${"x".repeat(2 ** 16)}\n`],
])("refuses an event with %s, and hangs up", async (_what, text) => {
  const cancel = vi.fn();
  const chunk = new TextEncoder().encode(text);
  const [{ error }] = await itemsOf(
    clientOf(new ReadableStream({ pull: (stream) => stream.enqueue(chunk), cancel })),
  );
  expect([error._tag, error.cause.message, cancel.mock.calls.length]).toEqual([
    "UnexpectedResponse",
    "an event is over 8388608 characters",
    1,
  ]);
});

it("hangs up on return, before the first item or while it waits for one", async () => {
  for (const isWaiting of [false, true]) {
    const cancel = vi.fn();
    const stream = (await clientOf(new ReadableStream({ cancel }))("GET /").unwrap())[Symbol.asyncIterator]();
    const next = isWaiting && stream.next();
    await stream.return();
    expect([cancel.mock.calls.length, (await (next || stream.next())).done]).toEqual([1, true]);
  }
});

it("ends a silent stream with a NetworkError, under the manual's fetch", async () => {
  const { code } = transformSync(recipesOf("streams")["watchful.ts"], { loader: "ts" });
  const { watchfulFetch } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const url = await listen((_, response) =>
    response.writeHead(200, { "content-type": "text/event-stream" }).write("data: 1\n\n"),
  );
  const seen = [];
  for await (const item of await createClient(url, { fetch: watchfulFetch(200) })("GET /").unwrap()) {
    seen.push(item.value ?? item.error._tag);
  }
  expect(seen).toEqual([1, "NetworkError"]);
});
