import { join } from "node:path";
import { expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { scratch, startService, typescript } from "../support/process.js";

it("renders /docs from the service alone, and executes a request", async () => {
  const { url } = await startService(typescript("examples/orders/main.ts"), {
    DATABASE: join(scratch(), "orders.db"),
  });
  const { page, errors, origins } = await openPage(`${url}/docs`);
  await page.getByText("Place an order").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.locator("textarea").fill('{"item":"apples","quantity":3}');
  await page.getByRole("button", { name: "Execute" }).click();
  expect(await page.locator(".live-responses-table tbody").innerText()).toMatch(/201[^]*"item": "apples"/);
  await page.screenshot({ path: "reports/docs.png", fullPage: true });
  expect([errors, origins]).toEqual([[], new Set([url])]);
});
