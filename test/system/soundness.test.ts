// The packed package's types are checked against what runs, and against those of the last release.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { LAST_RELEASE } from "../../scripts/last-release.js";
import { isWorse, prepare, refusedShare, shown } from "../soundness/check.js";
import { CORRECTED, program } from "../soundness/programs.js";
import { project, write } from "../support/packed.js";
import { scratch } from "../support/process.js";

const [BATCHES, BATCH] = [6, 2_000];
const MINUTES = 60_000;

/** The declarations of a release, made from its source in git. */
function declarationsOf(commit) {
  const home = scratch();
  const input = execFileSync("git", ["archive", commit, "src", "package.json", "tsconfig.json"], {
    maxBuffer: 2 ** 26,
  });
  execFileSync("tar", ["x"], { cwd: home, input });
  symlinkSync(resolve("node_modules"), join(home, "node_modules"));
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { cwd: home });
  rmSync(join(home, "node_modules"));
  // The compiler reads only one of two packages that have the same name and version.
  const manifest = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  write(home, { "package.json": JSON.stringify({ ...manifest, version: `0.0.0-${commit}` }) });
  return home;
}

let folder;
const judges = [];
beforeAll(async () => {
  folder = project("ts5.4@npm:typescript@5.4", "ts6@npm:typescript@6", "ts7@npm:typescript@7");
  const homes = { now: join(folder, "node_modules/upshot"), last: declarationsOf(LAST_RELEASE) };
  for (let batch = 0; batch < BATCHES; batch++) {
    const programs = Array.from({ length: BATCH }, (_, n) => program(batch * BATCH + n));
    judges.push(await prepare(scratch(), programs, homes));
  }
});

describe.each(["5.4", "6", "7"])("TypeScript %s", (version) => {
  const judged = [];
  const where = (side, verdict) => judged.filter((each) => each[side].is === verdict);

  beforeAll(async () => {
    for (const judge of judges) {
      judged.push(...(await judge(join(folder, `node_modules/ts${version}/bin/tsc`))));
    }
    const tally = (side) =>
      ["true", "vague", "refused", "lie"].map((is) => `${where(side, is).length} ${is}`).join(", ");
    console.log(`TypeScript ${version}\n  now: ${tally("now")}\n  ${LAST_RELEASE}: ${tally("last")}`);
  }, 10 * MINUTES);

  it("finds each value and error that occurred in the inferred type", () =>
    expect(shown(where("now", "lie"))).toEqual([]));

  it("does not get there by refusing programs, or by inferring unknown", () => {
    expect(where("now", "true").length).toBeGreaterThanOrEqual(10_000);
    expect(refusedShare(judged)).toBeLessThan(0.1);
    expect(where("now", "vague").length).toBeLessThan(judged.length / 200);
  });

  it("compiles programs made in every way", () => {
    const notesOf = (programs) => new Set(programs.flatMap(({ notes }) => notes));
    expect(notesOf(where("now", "true"))).toEqual(notesOf(judged));
  });

  it("still compiles what was true in the last release, with a type that is no wider", () =>
    expect(shown(judged.filter(isWorse))).toEqual([]));

  it.each(CORRECTED)("sees the last release lie about: %s", (note) => {
    const ownLies = where("last", "lie").filter(({ notes }) =>
      CORRECTED.every((each) => notes.includes(each) === (each === note)),
    );
    expect(ownLies).not.toEqual([]);
  });
});
