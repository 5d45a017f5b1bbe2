import { execSync } from "node:child_process";
import { chromium } from "playwright-core";
import { afterAll } from "vitest";

const browsers = [];
afterAll(() => Promise.all(browsers.map((browser) => browser.close())));

/** Opens a page in the Chromium on PATH, or the one that CHROMIUM names. It lists the page's errors and requests. */
export async function openPage(url: string) {
  const executablePath = process.env.CHROMIUM ?? execSync("command -v chromium", { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  browsers.push(browser);
  const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  const [errors, origins] = [[], new Set()];
  page.on("pageerror", (error) => errors.push(error));
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(url);
  return { page, errors, origins };
}
