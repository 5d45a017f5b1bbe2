import { defineError, err, ok } from "upshot";
import { Unauthorized, apiKey, bearer, guard, scope } from "upshot/http";
import { beforeAll, describe, expect, it } from "vitest";
import { hosts, send } from "../../support/hosts.js";

class Expired extends defineError("Expired") {}
const denied = new Unauthorized();

async function verify(token) {
  if (token === "old") return err(new Expired()).context("reading the token");
  return token === "good" ? ok({ user: "ada" }) : err(denied);
}

const errors = { Expired: 401 };
const echo = ({ context }) => ok(context);
const under = (path, guards, handler = echo) => scope(path, { guards, errors }).route("GET /", { handler });
const cookie = { name: "session", scheme: { type: "apiKey", in: "cookie", name: "sid" } };
const refusing = (security) => guard({ security, errors, check: () => err(new Expired()) });

describe.each(Object.entries(hosts))("on %s", (_name, host) => {
  let url;

  beforeAll(async () => {
    const app = host.create();
    host.mount(app, [
      under("/bearer", [bearer(verify)]),
      under("/token", [bearer(verify, { scheme: "Token" })]),
      under("/optional", [bearer(verify, { optional: true })]),
      under("/handler", [bearer(verify, { optional: true })], () => err(denied)),
      under("/twice", [bearer(verify, { optional: true }), bearer(verify)]),
      under("/both", [bearer(verify), apiKey("X-Key", verify)]),
      under("/cookie", [refusing(cookie)]),
      under("/basic", [refusing({ name: "staff", scheme: { type: "http", scheme: "basic" } })]),
      under("/own", [refusing({ ...cookie, challenge: 'Cookie realm="shop"' })]),
      under("/host", [host.hostGuard({ security: cookie, check: () => err(new Expired()) })]),
    ]);
    url = await host.start(app);
  });

  async function answer(path, authorization) {
    const { status, headers, body } = await send(url, `GET ${path}`, {
      headers: authorization ? { authorization } : {},
    });
    return status === 401 ? headers["www-authenticate"] : body;
  }

  it.each([
    ["/bearer", undefined, "Bearer"],
    ["/bearer", "Basic YTpi", "Bearer"],
    ["/bearer", "Bearer bad", 'Bearer error="invalid_token"'],
    ["/bearer", "Bearer old", 'Bearer error="invalid_token"'],
    ["/token", "token  good", { user: "ada" }],
    ["/token", "Bearer good", "Token"],
    ["/token", "Tokengood", "Token"],
    ["/token", "Token bad", 'Token error="invalid_token"'],
    ["/optional", undefined, {}],
    ["/optional", "Bearer", {}],
    ["/optional", "Bearer good", { user: "ada" }],
    ["/optional", "Bearer bad", 'Bearer error="invalid_token"'],
    ["/optional", "Bearer good good", 'Bearer error="invalid_token"'],
    ["/twice", undefined, "Bearer"],
    ["/twice", "Bearer bad", 'Bearer error="invalid_token"'],
    ["/both", "Bearer good", 'Bearer, ApiKey header="x-key"'],
    ["/both", "Bearer bad", 'Bearer error="invalid_token", ApiKey header="x-key"'],
    ["/cookie", undefined, 'ApiKey cookie="sid"'],
    ["/basic", undefined, 'Basic realm="staff"'],
    ["/own", undefined, 'Cookie realm="shop"'],
    ["/host", undefined, 'ApiKey cookie="sid"'],
  ])("answers %s with the credential %s", async (path, authorization, expected) => {
    expect(await answer(path, authorization)).toEqual(expected);
  });

  it("does not blame the token for a handler's 401, even with the same error object", async () => {
    expect(await answer("/handler", "Bearer bad")).toBe('Bearer error="invalid_token"');
    expect(await answer("/handler", "Bearer good")).toBe("Bearer");
    expect(await answer("/handler", undefined)).toBe("Bearer");
  });
});

it.each([
  ["a scheme that is not one word", () => bearer(verify, { scheme: "Token " }), "a scheme is one word"],
  ["no name", () => refusing({ scheme: cookie.scheme }), "a guard's security needs a name"],
  [
    "a scheme that is no object",
    () => refusing({ name: "s", scheme: "bearer" }),
    "the scheme of s needs a type, one of http, apiKey",
  ],
  [
    "a key with no place",
    () => refusing({ name: "s", scheme: { type: "apiKey", name: "sid" } }),
    'needs the field "in"',
  ],
])("refuses a security with %s", (_what, make, message) => {
  expect(make).toThrow(message);
});
