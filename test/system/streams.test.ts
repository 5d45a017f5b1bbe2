import { join } from "node:path";
import { err, ok } from "upshot";
import { reply, route } from "upshot/http";
import { expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { hosts } from "../support/hosts.js";
import { eventually, scratch, startService, typescript } from "../support/process.js";

it.each(Object.keys(hosts))("Chromium's own EventSource reads a stream from %s", async (name) => {
  const forged = "é\n\nevent: end\ndata: 1\n\n";
  async function* source(ending) {
    yield ok({ text: forged });
    if (ending === "problem") yield err({ _tag: "QuotaSpent" });
  }
  const app = hosts[name].create();
  hosts[name].mount(app, [
    route("GET /", { handler: () => ok(reply.html`<title>Events</title>`) }),
    route("GET /events/:ending", {
      errors: { QuotaSpent: 402 },
      handler: ({ params }) => ok(reply.events(source(params.ending))),
    }),
  ]);
  const { page } = await openPage(await hosts[name].start(app));

  const read = (path) =>
    new Promise((resolve) => {
      const [events, seen] = [new EventSource(path), []];
      for (const type of ["message", "problem", "end"]) {
        events.addEventListener(type, ({ data }) => {
          seen.push([type, JSON.parse(data)]);
          if (type !== "message") resolve((events.close(), seen));
        });
      }
    });
  const first = ["message", { text: forged }];
  expect(await page.evaluate(read, "/events/end")).toEqual([first, ["end", null]]);
  expect(await page.evaluate(read, "/events/problem")).toEqual([
    first,
    ["problem", expect.objectContaining({ status: 402, code: "QuotaSpent" })],
  ]);
});

it("the production example's page shows a long job's progress, and its typed failure halfway", async () => {
  const env = { DATABASE: join(scratch(), "orders.db"), UPLOADS: scratch() };
  const service = await startService(typescript("examples/production/main.ts"), env);
  const { page, errors } = await openPage(service.url);
  await page.evaluate(() => {
    const packed = document.querySelector("#packed");
    globalThis.shown = [];
    new MutationObserver(() => shown.push(packed.textContent)).observe(packed, { childList: true });
  });
  await page.getByText("For a party").click();
  await page.getByRole("button", { name: "Send 40 parcels" }).click();
  await eventually(async () =>
    expect(await page.locator("#bulk-error").innerText()).toBe("We ran out of pears."),
  );
  await page.screenshot({ path: "reports/stream.png" });

  const shown = await page.evaluate(() => globalThis.shown);
  expect([shown.length > 1, shown.at(-1), errors]).toEqual([true, "20 of 40", []]);
  await eventually(() =>
    expect(service.output()).toMatch(
      /"requestId":"[^"]+".*"code":"OutOfStock".*packing parcel 21: ordering 1 pears/,
    ),
  );
});
