import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run, scratch, typescript } from "../support/process.js";

const path = join(scratch(), "orders.txt");

function check(content) {
  writeFileSync(path, content);
  return run([...typescript("examples/order-file.ts"), path]);
}

it.each([
  ["clean", "apples 3 2026-05-12\npâté 1 2026-05-13\n"],
  ["with a BOM, CRLF and blank lines", "\ufeffapples 3 2026-05-12\r\n\r\n  \r\npâté\t1  2026-05-13"],
  ["in UTF-16", Buffer.from("\ufeffapples 3 2026-05-12\r\npâté 1 2026-05-13", "utf16le")],
])("reads a file that is %s", (_name, content) => {
  expect(check(content)).toEqual({
    status: 0,
    stdout: "2026-05-12: 3 apples\n2026-05-13: 1 pâté\n",
    stderr: "",
  });
});

it("reports every bad line with its causes", () => {
  const { status, stderr } = check(
    "apples x 2026-05-12\n\npears 1 2026-02-30\nmilk 1 2026-05-12\nfigs 2 soon\nplums 2",
  );
  expect(status).toBe(1);
  expect(stderr).toBe(`Error: ${path} has bad lines

Caused by:
    4 failed
      - line 1: reading the quantity of apples: "x" is not a whole number from 1 to 999999
      - line 3: reading the date of pears: "2026-02-30" is not a day of the calendar, written like 2026-05-12
      - line 5: reading the date of figs: "soon" is not a day of the calendar, written like 2026-05-12: Invalid time value
      - line 6: expected an item, a quantity and a date, found 2 fields
`);
});

it("refuses bytes that are not text", () => {
  expect(check(Buffer.from("pâté 1 2026-05-13", "latin1")).stderr).toContain("not valid for encoding utf-8");
});
