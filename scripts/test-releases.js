// Runs the last release's tests and type tests, from git history, against today's build. Its manual and its examples come
// too, since they are programs that were written against it.
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import tsd from "tsd";
import { CORRECTIONS, LAST_RELEASE } from "./last-release.js";

const FROM_TODAY = ["dist", "src", "api", "scripts", "package.json"];

const home = realpathSync(mkdtempSync(join(tmpdir(), "upshot-release-")));
process.on("exit", () => rmSync(home, { recursive: true, force: true }));

const input = execFileSync("git", ["archive", LAST_RELEASE], { maxBuffer: 2 ** 28 });
execFileSync("tar", ["x"], { cwd: home, input });
for (const name of FROM_TODAY) {
  rmSync(join(home, name), { recursive: true, force: true });
  cpSync(name, join(home, name), { recursive: true });
}
symlinkSync(resolve("node_modules"), join(home, "node_modules"));
// The release's own config leads `upshot` to src/. Without that alias, it leads to the build.
writeFileSync(
  join(home, "build.config.ts"),
  'import config from "./vitest.config.js";\nexport default { ...config, resolve: {} };\n',
);

/** Each test's name, with its messages if it failed. */
function runTests() {
  const args = [
    ...["node_modules/vitest/vitest.mjs", "run", "--config", "build.config.ts"],
    ...["--project", "unit", "--project", "compiled"],
    ...["--reporter", "dot", "--reporter", "json", "--outputFile.json", "out.json"],
  ];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: home,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (!existsSync(join(home, "out.json"))) throw new Error(`Vitest did not finish:\n${stdout}${stderr}`);
  const { testResults } = JSON.parse(readFileSync(join(home, "out.json"), "utf8"));
  const outcomes = testResults.flatMap(({ name, status, message, assertionResults }) => {
    const file = relative(home, name);
    const tests = assertionResults.map((test) => ({
      name: [file, ...test.ancestorTitles, test.title].join(" > "),
      failure: test.status === "failed" && (test.failureMessages.join("\n") || "failed"),
    }));
    // A file also fails if it cannot be loaded, or in a hook.
    const isBroken = status === "failed" && (message || !tests.some(({ failure }) => failure));
    return isBroken ? [...tests, { name: file, failure: message || "a hook failed" }] : tests;
  });
  // The JSON leaves these out, and the exit code tells nothing while a corrected test fails.
  const [unhandled] = /Vitest caught \d+ unhandled error[^]*/.exec(stdout + stderr) ?? [];
  return unhandled ? [...outcomes, { name: "vitest", failure: unhandled }] : outcomes;
}

async function runTypeTests() {
  const diagnostics = await tsd.default({ cwd: home, testFiles: ["test-d/**/*.test-d.ts"] });
  return diagnostics.map(({ fileName, line, message }) => ({
    name: `${relative(home, resolve(home, fileName))}:${line}`,
    failure: message,
  }));
}

const tests = runTests();
const failed = [...tests, ...(await runTypeTests())].filter(({ failure }) => failure);
const listed = Object.values(CORRECTIONS).flat();
const broken = failed.filter(({ name }) => !listed.includes(name));
const stale = listed.filter((name) => !failed.some((each) => each.name === name));

for (const [reason, names] of Object.entries(CORRECTIONS)) console.log([reason, ...names].join("\n  "));
for (const { name, failure } of broken) console.error(`\nBROKEN ${name}\n${failure}`);
for (const name of stale) console.error(`\nListed in scripts/last-release.js, but does not fail: ${name}`);
console.log(
  `\n${LAST_RELEASE}: ${tests.length} tests and the type tests, ` +
    `${failed.length - broken.length} corrected, ${broken.length} broken`,
);
if (broken.length > 0 || stale.length > 0 || tests.length === 0) process.exitCode = 1;
