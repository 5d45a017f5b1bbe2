// The manual's recipes in a real Next.js build, used through Chromium.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { exec, project, write } from "../support/packed.js";
import { eventually, launch } from "../support/process.js";
import { recipesOf } from "../support/recipes.js";

const env = { NEXT_TELEMETRY_DISABLED: "1", NEXT_IGNORE_INCORRECT_LOCKFILE: "1" };
let server;

beforeAll(async () => {
  const folder = project(
    "next@16",
    "react@19",
    "react-dom@19",
    "typescript@6",
    "@types/react@19",
    "@types/node@20",
  );
  const recipes = Object.entries({ ...recipesOf("plain-results"), ...recipesOf("hosts") });
  cpSync("test/system/next", folder, { recursive: true });
  write(folder, {
    ...Object.fromEntries(recipes.filter(([name]) => name.startsWith("app/"))),
    "next.config.js": "export default { experimental: { agentUpgrade: false } };",
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "target": "es2022" } }',
  });
  const next = join(folder, "node_modules/next/dist/bin/next");
  expect(exec(process.execPath, [next, "build"], folder, env)).toEqual({
    status: 0,
    output: expect.any(String),
  });
  server = await launch(
    process.execPath,
    [next, "start", folder, "-H", "127.0.0.1", "-p", "0"],
    /http:\/\/127\.0\.0\.1:\d+(?=[^]*Ready)/,
    env,
  );
}, 400_000);

async function order(item, quantity) {
  const { page } = await openPage(server.match);
  const traffic = [];
  await page.route("**", async (route) => {
    const response = await route.fetch({ maxRedirects: 0 });
    if (route.request().method() === "POST") {
      traffic.push(JSON.stringify(response.headers()) + (await response.text()));
    }
    await route.fulfill({ response });
  });
  await page.waitForLoadState("networkidle");
  await page.locator("[name=item]").fill(item);
  await page.locator("[name=quantity]").fill(String(quantity));
  await page.getByRole("button", { name: "Order" }).click();
  const shows = (selector, text) =>
    eventually(async () => expect(await page.locator(selector).innerText()).toBe(text));
  return { shows, traffic };
}

it.each([
  ["figs", 1, "Ordered 1.", '"ok":true'],
  ["figs", 9, "Only 2 left.", '"code":"SoldOut"'],
  ["plums", 1, "Try again.", '"code":"StoreDown"'],
])(
  "gives the page what an action makes of %s, %d, and no cause or context",
  async (item, quantity, text, sent) => {
    const { shows, traffic } = await order(item, quantity);
    await shows("output", text);
    expect(traffic).toEqual([expect.stringContaining(sent)]);
    expect(traffic[0]).not.toMatch(/secret|ordering/);
    if (item === "plums") {
      expect(server.output()).toContain("503 ordering plums: StoreDown: the secret disk is full");
    }
  },
);

it("still redirects from inside Result.tryAsync", async () => {
  await (await order("wine", 1)).shows("h1", "Sign in");
});

it("fails loudly, and names the cure, when an action returns a Result itself", async () => {
  await (await order("unconverted", 1)).shows("output", "It threw.");
  expect(server.output()).toContain("toPlain");
});

it("answers from a route handler", async () => {
  const answers = await Promise.all(
    ["7", "8"].map((id) => fetch(`${server.match}/orders/${id}`).then((each) => each.json())),
  );
  expect(answers).toMatchObject([{ id: "7" }, { status: 404, code: "OrderNotFound" }]);
});

it("redirects from a route handler", async () => {
  const { status, headers } = await fetch(`${server.match}/orders/mine`, { redirect: "manual" });
  expect([status, headers.get("location")]).toEqual([307, expect.stringMatching(/\/sign-in$/)]);
});
