import { beforeAll, expect, it } from "vitest";
import { z } from "zod";
import { hosts } from "../../support/hosts.js";
import { refused, serveSchemas } from "./echo.js";

let server;
beforeAll(async () => {
  server = await serveSchemas(hosts.Hono, [z.record(z.string(), z.file())]);
});

const post = (parameters) =>
  server.post(
    0,
    "multipart/form-data; boundary=b",
    `--b\r\nContent-Disposition: form-data; ${parameters}\r\n\r\nx\r\n--b--`,
  );

it.each(["Q3\u2028report.pdf", "a\u2029b", "dir\\", "C:\\dir\\a.txt", 'a";b\\', "a; filename=b", " a\u00a0"])(
  "keeps the name %j whole, for a file and for its field, as FormData writes it",
  async (name) => {
    const body = new FormData();
    body.append(name, new File(["x"], name));
    await fetch(`${server.url}/0`, { method: "POST", body });
    expect(await server.got()).toEqual({ [name]: { file: name, bytes: "x" } });
  },
);

it.each([
  [String.raw`"dir\\"`, "dir\\"],
  [String.raw`"a\"; b"`, 'a"; b'],
  ['"5" nails.txt"', '5" nails.txt'],
  ['"a\rb"', "a\rb"],
])("reads the filename %j of other clients", async (written, file) => {
  expect(await post(`name="f"; filename=${written}`)).toEqual({ f: { file, bytes: "x" } });
});

it.each(['"a.txt', '"a" b'])("refuses the filename %j, whose end it cannot tell", async (written) => {
  expect(await post(`name="f"; filename=${written}`)).toEqual(refused(400, "no closing quote"));
});
