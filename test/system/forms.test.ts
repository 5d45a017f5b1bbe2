import { ok } from "upshot";
import { reply, route } from "upshot/http";
import { beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { FORM, belowParsers, readFiles } from "../routes/request/echo.js";
import { openPage } from "../support/browser.js";
import { hosts } from "../support/hosts.js";

const MULTIPART = "multipart/form-data";

const Order = z.object({
  name: z.string(),
  note: z.string(),
  gift: z.boolean(),
  rush: z.boolean().default(false),
  age: z.coerce.number().optional(),
  floor: z.int().nullable(),
  born: z.date().optional(),
  due: z.date(),
  mail: z.email().optional(),
  size: z.enum(["s", "m"]).optional(),
  ids: z.array(z.int()),
  colours: z.array(z.string()),
  address: z.object({ city: z.string(), zip: z.int().optional() }),
  rows: z.array(z.object({ n: z.int() })),
  photo: z.file().optional(),
});

const ORDER = `
  <input name="name" value="pâté € &amp; +"> <textarea name="note"></textarea>
  <input type="checkbox" name="gift" checked> <input type="checkbox" name="rush">
  <input type="number" name="age"> <input type="number" name="floor">
  <input type="date" name="born"> <input type="date" name="due" value="2024-02-29"> <input type="email" name="mail">
  <select name="size"><option value="">Choose</option><option>s</option></select>
  <input type="checkbox" name="ids[]" value="1" checked> <input type="checkbox" name="ids[]" value="2" checked>
  <select name="colours" multiple><option selected>red</option><option>blue</option></select>
  <input name="address[city]" value="Köln"> <input name="address[zip]">
  <input name="rows[0][n]" value="5"> <input name="rows[1][n]" value="6">
  <input type="file" name="photo">`;

const order = {
  name: "pâté € & +",
  note: "",
  gift: true,
  rush: false,
  floor: null,
  due: new Date("2024-02-29T00:00:00Z"),
  ids: [1, 2],
  colours: ["red"],
  address: { city: "Köln" },
  rows: [{ n: 5 }, { n: 6 }],
};

let page;
beforeAll(async () => {
  ({ page } = await openPage("about:blank"));
});

describe.each(Object.entries({ ...hosts, ...belowParsers }))("Chromium's forms on %s", (name, host) => {
  let url, got;

  beforeAll(async () => {
    const keep = (part) => (input) => {
      got = input[part];
      return ok(reply.text("done"));
    };
    const app = host.create();
    host.mount(app, [
      route("GET /order", { query: Order, handler: keep("query") }),
      route("POST /order", { body: Order, handler: keep("body") }),
      route("POST /ticks", { body: Order.pick({ rush: true }), handler: keep("body") }),
    ]);
    url = await host.start(app);
  });

  async function submit(path, attributes, inputs, file = undefined) {
    await page.setContent(`<form action="${url}${path}" ${attributes}>${inputs}</form>`);
    if (file) await page.setInputFiles("[name=photo]", file);
    got = undefined;
    await Promise.all([page.waitForNavigation(), page.evaluate("document.forms[0].requestSubmit()")]);
    expect(await page.innerText("body")).toBe("done");
    return readFiles(got);
  }

  const post = (type, charset = "utf-8") => `method="post" enctype="${type}" accept-charset="${charset}"`;

  it("gives the same values by GET, URL-encoded and as multipart", async () => {
    for (const attributes of ['accept-charset="utf-8"', post(FORM), post(MULTIPART)]) {
      expect(await submit("/order", attributes, ORDER)).toEqual(order);
    }
  });

  it("gives no fields when nothing is ticked", async () => {
    for (const type of [FORM, MULTIPART]) {
      expect(await submit("/ticks", post(type), '<input type="checkbox" name="rush">')).toEqual({
        rush: false,
      });
    }
  });

  it.runIf(name in hosts)("follows _charset_, in a file's name too", async () => {
    const inputs = `${ORDER}<input type="hidden" name="_charset_">`;
    const file = { name: 'é "1".json', mimeType: "application/json", buffer: Buffer.from("{}") };
    expect(await submit("/order", post(FORM, "windows-1252"), inputs)).toEqual(order);
    expect(await submit("/order", post(MULTIPART, "windows-1252"), inputs, file)).toEqual({
      ...order,
      photo: { file: 'é "1".json', bytes: "{}" },
    });
  });
});
