// Checks a file of lines such as `apples 3 2026-05-12`, and reports every bad one with its causes.
//
//   npx tsx examples/order-file.ts orders.txt
import { readFile } from "node:fs/promises";
import { Option, Result, defineError, ensure, ok } from "upshot";
import { runMain } from "upshot/node";

class BadShape extends defineError("BadShape", {
  message: (f: { found: number }) => `expected an item, a quantity and a date, found ${f.found} fields`,
}) {}
class BadQuantity extends defineError("BadQuantity", {
  message: (f: { text: string }) => `"${f.text}" is not a whole number from 1 to 999999`,
}) {}
class BadDate extends defineError("BadDate", {
  message: (f: { text: string }) => `"${f.text}" is not a day of the calendar, written like 2026-05-12`,
}) {}

function parseQuantity(text: string) {
  return ensure(/^[1-9]\d{0,5}$/.test(text), () => new BadQuantity({ text })).map(() => Number(text));
}

function parseDate(text: string) {
  // Date reads February 30 as March 2, so the day must come back as it went in.
  return Result.try(
    () => new Date(text).toISOString().slice(0, 10),
    (cause) => new BadDate({ text, cause }),
  ).andThen((day) => ensure(day === text, () => new BadDate({ text })).map(() => day));
}

const parseLine = Result.fn(function* (line: string) {
  const fields = line.split(/\s+/);
  yield* ensure(fields.length === 3, () => new BadShape({ found: fields.length }));
  const [item = "", quantity = "", date = ""] = fields;
  return ok({
    item,
    quantity: yield* parseQuantity(quantity).note(`reading the quantity of ${item}`),
    date: yield* parseDate(date).note(`reading the date of ${item}`),
  });
});

function readText(path: string) {
  return Result.tryAsync(
    async () => {
      const bytes = await readFile(path);
      const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
      return new TextDecoder(encoding, { fatal: true }).decode(bytes); // drops a byte-order mark
    },
    (cause) => new Error(`cannot read ${path}`, { cause }),
  );
}

runMain(async function* () {
  const path = yield* Option.from(process.argv[2]).context("usage: order-file <path>");
  const lines = (yield* readText(path)).split(/\r\n?|\n/).map((line) => line.trim());
  const parsed = lines.flatMap((line, index) => (line ? [parseLine(line).note(`line ${index + 1}`)] : []));
  const orders = yield* Result.accumulate(parsed).note(`${path} has bad lines`);
  for (const { item, quantity, date } of orders) console.log(`${date}: ${quantity} ${item}`);
});
