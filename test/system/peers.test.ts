// The converters of the packed package, with older releases of the libraries that they serve.
import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { scratch, script } from "../support/process.js";

const SUPPORTED = [
  "neverthrow@6.0.0 ts-pattern@4 fp-ts@2.0",
  "neverthrow@6 ts-pattern@5.0 fp-ts@2.0",
  "neverthrow@7 ts-pattern@5.0 fp-ts@2",
];
const TOO_OLD = "ts-pattern@3 fp-ts@1";

const aliasOf = (release) => release.replace(/\W/g, "-");
let store;

beforeAll(() => {
  const releases = new Set([...SUPPORTED, TOO_OLD].join(" ").split(" "));
  store = project("typescript@7", ...[...releases].map((release) => `${aliasOf(release)}@npm:${release}`));
});

function projectWith(releases) {
  const folder = scratch();
  write(folder, { "package.json": '{ "type": "module" }' });
  for (const release of ["upshot", ...releases.split(" ")]) {
    const [name] = release.split("@");
    cpSync(join(store, "node_modules", aliasOf(release)), join(folder, "node_modules", name), {
      recursive: true,
    });
  }
  return folder;
}

describe.each(SUPPORTED)("with %s", (releases) => {
  let folder;
  beforeAll(() => {
    folder = projectWith(releases);
  });

  it("converts both ways, and matches", () => {
    const source = `import * as neverthrow from "neverthrow";
      import * as E from "fp-ts/lib/Either.js";
      import { match } from "ts-pattern";
      import { err, ok } from "upshot";
      import { fromEither, toEither } from "upshot/fp-ts";
      import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";
      import { Err, tagged } from "upshot/ts-pattern";
      console.log([
        fromNeverthrow(toNeverthrow(ok(1)).andThen((n) => neverthrow.err(n + 1))),
        await fromNeverthrow(neverthrow.okAsync(2).andThen((n) => toNeverthrow(ok(n + 1).toAsync()))),
        await fromNeverthrow(neverthrow.ResultAsync.combine([toNeverthrow(err(4).toAsync())])),
        fromEither(E.swap(toEither(ok(5)))),
        match(err({ _tag: "Gone" }).context("a")).with(Err(tagged("Gone")), () => "gone").run(),
      ].join());`;
    expect(exec(process.execPath, script(source), folder).output).toBe("Err(2),Ok(3),Err(4),Err(5),gone");
  });

  it("infers and refuses as the type tests say", () => {
    cpSync("test-d", join(folder, "test-d"), { recursive: true });
    symlinkSync(resolve("node_modules/tsd"), join(folder, "node_modules/tsd"));
    const args = [
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "test-d/interop/interop.test-d.ts",
    ];
    expect(exec(join(store, "node_modules/.bin/tsc"), args, folder)).toEqual({ status: 0, output: "" });
  });
});

it.each([
  ['import { tagged } from "upshot/ts-pattern"; tagged("Gone");', "needs ts-pattern 4 or later"],
  [
    'import { right } from "fp-ts/lib/Either.js"; import { fromEither } from "upshot/fp-ts"; fromEither(right(1));',
    "needs fp-ts 2 or later",
  ],
])("names the version that it needs: %s", (source, message) => {
  expect(exec(process.execPath, script(source), projectWith(TOO_OLD))).toEqual({
    status: 1,
    output: expect.stringContaining(message),
  });
});
