import { err, ok } from "upshot";
import { createClient } from "upshot/client";
import { reply, route } from "upshot/http";
import { expect, it, vi } from "vitest";
import { hosts } from "../support/hosts.js";

const app = hosts.Hono.create();
hosts.Hono.mount(app, [
  route("POST /orders", { handler: () => ok(reply.created(1, { location: "/orders/1" })) }),
  route("GET /missing", { errors: { _: 404 }, handler: () => err("no") }),
  route("GET /accept", { handler: ({ headers }) => ok(headers.accept) }),
]);

it("passes init to every fetch, under what the call needs", async () => {
  const fetch = vi.fn(app.request);
  await createClient("http://a.test", { fetch, init: { credentials: "include", method: "PUT" } })(
    "POST /orders",
  );
  expect(fetch.mock.calls[0][1]).toMatchObject({ credentials: "include", method: "POST" });
});

it("shows onResponse the status and headers, and leaves its throw a throw", async () => {
  const api = createClient("http://a.test", { fetch: app.request });
  const seen = [];
  const onResponse = ({ status, headers }) => seen.push([status, headers.get("location")]);
  expect(await api("POST /orders", { onResponse })).toEqual(ok(1));
  await api("GET /missing", { onResponse });
  expect(seen).toEqual([
    [201, "/orders/1"],
    [404, null],
  ]);
  await expect(api("POST /orders", { onResponse: () => JSON.parse("{") })).rejects.toThrow(SyntaxError);
});

it("always names the problem format, and a route still gets the user's own Accept", async () => {
  const fetch = vi.fn(app.request);
  const api = createClient("http://a.test", { fetch });
  expect(await api("GET /accept")).toEqual(ok("*/*, application/problem+json"));
  expect(await api("GET /accept", { headers: { accept: "text/csv" } })).toEqual(ok("text/csv"));
  expect(fetch.mock.calls[1][1].headers.get("accept")).toMatch(/^text\/csv, application\/problem\+json/);
});

it("leaves out a further header that is null, as a missing stored token is", async () => {
  const fetch = vi.fn(() => Response.json(1));
  await createClient("http://api.test", { fetch })("GET /", {
    headers: { authorization: null, "x-a": 0 },
  }).unwrap();
  const { headers } = fetch.mock.calls[0][1];
  expect([headers.get("authorization"), headers.get("x-a")]).toEqual([null, "0"]);
});
