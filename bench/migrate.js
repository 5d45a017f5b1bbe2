// Ten times the files should take the codemod about ten times as long.
import assert from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { median, verdict } from "./support.js";

// Each file builds on an earlier one, so that types have to be followed across the project.
const service = (
  n,
) => `import { Result, ResultAsync, err, errAsync, fromThrowable, ok, okAsync } from "neverthrow";
import { find${n >> 1} as findParent } from "./service${n >> 1}";

export class Missing${n} extends Error {}
export interface Row${n} { id: number; name${n}: string }

const parse = fromThrowable((text: string): Row${n} => JSON.parse(text), () => new Error("bad row"));
const check = (id: number): Result<number, Missing${n}> => (id > 0 ? ok(id) : err(new Missing${n}()));
const query = async (id: number) => JSON.stringify({ id });

export const find${n} = (id: number): ResultAsync<Row${n}, Error> =>
  check(id)
    .asyncAndThen((key) => ResultAsync.fromPromise(query(key), () => new Error("no database")))
    .andThen(parse)
    .andThen((row) => (row.id === id ? okAsync(row) : errAsync(new Missing${n}())));

export const describe${n} = (ids: number[]) =>
  ResultAsync.combine(ids.map(findParent)).match(
    (rows) => rows.map(({ id }) => id).join(),
    (error) => error.message,
  );

export const total${n} = (ids: number[]) => Result.combine(ids.map(check))._unsafeUnwrap().length;
`;

function time(count) {
  const folder = mkdtempSync(join(tmpdir(), "upshot-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/upshot"));
  symlinkSync(resolve("node_modules/neverthrow"), join(folder, "node_modules/neverthrow"));
  const compilerOptions = { strict: true, module: "preserve", lib: ["es2022"], types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (let n = 0; n < count; n++) writeFileSync(join(folder, `service${n}.ts`), service(n));

  const start = performance.now();
  const output = execFileSync(process.execPath, ["dist/migrate/cli.js", "migrate", folder], {
    stdio: "pipe",
  });
  const seconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });
  assert.match(String(output), new RegExp(`^Rewrote ${count} of ${count} files.*Nothing is left`, "s"));
  return seconds;
}

const rounds = Array.from({ length: 3 }, () => [time(100), time(1000)]);
const [small, large] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
verdict(
  `migrate: ${small.toFixed(1)} s for 100 files and ${large.toFixed(1)} s for 1,000, ${(large / small).toFixed(1)} times, at most 12`,
  large / small <= 12,
);
