// The types are checked against what runs. test/system/soundness.test.ts does so at length, on each compiler.
import { resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { scratch } from "../support/process.js";
import { prepare, refusedShare, shown } from "./check.js";
import { program } from "./programs.js";

const PLANTED = [
  ["() => byCard() as Result<string, never>", "lie"],
  ["() => byCode().mapErr((e) => e as Coded & { _tag: 'gone' | 'late' })", "lie"],
  ["async () => (await byWire()) as Result<9, Enumerated>", "lie"],
  ["() => byCard().mapErr((e) => matchError(e as unknown as Busy, { Busy: () => 1 }))", "lie"],
  ["(): Result<string, unknown> => byCard()", "vague"],
  ["(): Result<string, never> => byCard()", "refused"],
  ["() => byCard()", "true"],
];

let planted, generated;
beforeAll(async () => {
  const programs = [
    ...PLANTED.map(([text]) => ({ text })),
    ...Array.from({ length: 600 }, (_, seed) => program(seed)),
  ];
  const judge = await prepare(scratch(), programs, { now: resolve(".") });
  generated = await judge(resolve("node_modules/typescript/bin/tsc"));
  planted = generated.splice(0, PLANTED.length);
});

it("tells a planted lie from a vague type, a refusal and a true type", () =>
  expect(planted.map(({ text, now }) => [text, now.is])).toEqual(PLANTED));

it("finds each value and error that occurred in the inferred type", () =>
  expect(shown(generated.filter(({ now }) => now.is === "lie"))).toEqual([]));

it("does not get there by refusing programs, or by inferring unknown", () => {
  expect(refusedShare(generated)).toBeLessThan(0.1);
  expect(generated.filter(({ now }) => now.is === "vague").length).toBeLessThan(generated.length / 200);
});
