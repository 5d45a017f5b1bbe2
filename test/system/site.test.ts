// The manual as a site: built, served on loopback, and read in Chromium.
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { exec } from "../support/packed.js";
import { eventually, launch } from "../support/process.js";

const BUILT = "site/dist";
let url;

beforeAll(async () => {
  // This is `npm run docs` less its build of dist/, which other tests are reading. VitePress fails at a link to no page.
  for (const args of [["ci"], ["run", "build"]]) {
    expect(exec("npm", args, "site", { NODE_ENV: "" })).toEqual({ status: 0, output: expect.any(String) });
  }
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String(probe.address().port);
  await once(probe.close(), "close");
  await launch("site/node_modules/.bin/vitepress", ["preview", "site", "--port", port], /served at/);
  url = `http://localhost:${port}`;
}, 900_000);

async function open(path) {
  const opened = await openPage(url + path);
  await opened.page.waitForLoadState("networkidle");
  return opened;
}

it("has no link to a page or a heading that is not there", () => {
  const pages = readdirSync(BUILT, { recursive: true }).filter((name) => name.endsWith(".html"));
  const htmlOf = new Map(pages.map((name) => [`/${name}`, readFileSync(join(BUILT, name), "utf8")]));
  const links = [...htmlOf].flatMap(([path, html]) =>
    Array.from(html.matchAll(/<a [^>]*href="(?!http)([^"]+)"/g), ([, href]) => ({ path, href })),
  );
  const dead = links.filter(({ path, href }) => {
    const { pathname, hash } = new URL(href, url + path);
    const target = pathname.replace(/\/$/, "/index.html");
    return hash ? !htmlOf.get(target)?.includes(`id="${hash.slice(1)}"`) : !existsSync(BUILT + target);
  });
  expect(links.length).toBeGreaterThan(1000);
  expect(dead).toEqual([]);
});

it("has every page of the manual in its sidebar, the core before the web, and then the reference", async () => {
  const { page } = await open("/tutorial.html");
  const links = await page.locator(".VPSidebar a").evaluateAll((all) => all.map(({ pathname }) => pathname));
  const manual = readdirSync("docs").filter((name) => name.endsWith(".md") && name !== "index.md");
  expect(links).toEqual(expect.arrayContaining(manual.map((name) => `/${name.replace(/md$/, "html")}`)));
  const order = ["/tutorial.html", "/results.html", "/hosts.html", "/routes.html", "/api/upshot.html"];
  expect(links.filter((link) => order.includes(link))).toEqual(order);
});

it("shows an inferred type on hover, and the compiler naming the handler that is missing", async () => {
  const { page, errors, origins } = await open("/");
  await page
    .locator(".twoslash-hover", { hasText: /^placed$/ })
    .first()
    .hover();
  expect(await page.locator(".v-popper__popper--shown").innerText()).toMatch(
    /const placed: Result<number, (UnknownItem \| SoldOut|SoldOut \| UnknownItem)>/,
  );
  expect(await page.locator(".twoslash-error-line").innerText()).toContain("Property 'SoldOut' is missing");
  expect([errors, [...origins]]).toEqual([[], [url]]);
});

it.each([
  ["transpose", "/option.html"],
  ["webhook signature", "/hosts.html"],
  ["WorkerPoolOptions", "/api/upshot.node.html"],
])("finds %s by search", async (words, path) => {
  const { page } = await open("/");
  await page.locator(".VPNavBarSearch button").click();
  await page.locator("#localsearch-input").fill(words);
  await page.locator(".VPLocalSearchBox .result").first().click();
  await page.waitForURL((address) => address.pathname === path);
  await eventually(async () => expect(await page.locator("main").innerText()).toContain(words.split(" ")[0]));
});

it("loads no page to list the hits of a search", async () => {
  const { page } = await open("/");
  const loaded = [];
  // The pages that are linked to are prefetched, but not run.
  page.on("request", (request) => request.resourceType() === "script" && loaded.push(request.url()));
  await page.locator(".VPNavBarSearch button").click();
  await page.locator("#localsearch-input").fill("error");
  await page.locator(".VPLocalSearchBox .result").first().waitFor();
  expect(loaded.filter((address) => /\.md\.[\w-]+\.js$/.test(address))).toEqual([]);
});

it.each([1100, 1280, 1440])("fits 80 characters of an example in a window of %i pixels", async (width) => {
  const { page } = await open("/tutorial.html");
  await page.setViewportSize({ width, height: 700 });
  const lines = await page
    .locator(".language-sh code .line")
    .first()
    .evaluate((line) => {
      line.textContent = "x ".repeat(39) + "xx";
      return line.getClientRects().length;
    });
  expect(lines).toBe(1);
});

it("serves llms.txt, and the plain pages that it links to", async () => {
  const text = await (await fetch(`${url}/llms.txt`)).text();
  expect(text).toBe(readFileSync("llms.txt", "utf8"));
  const links = Array.from(text.matchAll(/\]\((.+?)\)/g), ([, link]) => link);
  expect(links).toContain("docs/results.md");
  for (const link of links) {
    expect(await (await fetch(`${url}/${link}`)).text()).toBe(readFileSync(link, "utf8"));
  }
});
