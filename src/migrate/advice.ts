// What is left to do after a run, outside the source files.
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { NAMES_UPSHOT } from "./imports/modules.js";
import { type Change, read } from "./project/disk.js";
import { command, managerOf, quoted } from "./workspace/manager.js";
import {
  type Package,
  type Workspace,
  packageFolderOf,
  rangeOf,
  readPackage,
  upFrom,
} from "./workspace/packages.js";

/** As a dependency, or as Jest's own section. Packages such as jest-dom serve other runners too, and do not count. */
const NAMES_JEST = /"(jest|ts-jest|jest-expo|@jest\/globals|@types\/jest)"\s*:/;

const JEST_ADVICE = `Jest can take unequal Results for equal. First put this line in a file that setupFilesAfterEnv lists:
  expect.addEqualityTesters([require("upshot/testing").resultEquality]);`;

/** The paragraphs for a run in `home`. */
export function adviceOn(
  changes: readonly Change[],
  home: string,
  workspace: Workspace | undefined,
): string[] {
  const foldersOf = (some: readonly Change[]): string[] => [
    ...new Set(some.map(({ file }) => packageFolderOf(dirname(file.path)) ?? home)),
  ];
  const changed = foldersOf(changes);
  const around = [...new Set(changed.flatMap(upFrom))].map(readPackage);

  const installs = foldersOf(changes.filter(({ text }) => NAMES_UPSHOT.test(text)))
    .map(readPackage)
    .filter((each) => (workspace || rangeOf("neverthrow", each)) && lacksUpshot(each))
    .map((each) => installIn(each, [...around, ...(workspace?.members ?? [])]));
  const everyPackage =
    workspace?.root === home ? [readPackage(home), ...workspace.members] : changed.map(readPackage);
  const users = everyPackage.filter((each) => rangeOf("neverthrow", each)).map(({ folder }) => folder);
  const removals = (users.length ? users : [home]).map((folder) => command("remove", "neverthrow", folder));

  const last = changes.some(({ text }) => text.includes("upshot/neverthrow"))
    ? "Keep neverthrow installed, since a dependency is built on it."
    : `When they pass:${removals.length > 1 ? "\n  " : " "}${removals.join("\n  ")}`;
  return [
    ...(around.some(usesJest) ? [JEST_ADVICE] : []),
    ...(installs.length
      ? [["These packages import upshot, so their package.json needs it:", ...installs].join("\n  ")]
      : []),
    `${workspace ? "Build the packages again. " : ""}Run your formatter and your tests. ${last}`,
  ];
}

function usesJest({ folder }: Package): boolean {
  const path = join(folder, "package.json");
  return existsSync(path) && NAMES_JEST.test(read(path).text);
}

function isForDevelopment(
  { dependencies, devDependencies, peerDependencies }: Package,
  name: string,
): boolean {
  return !!devDependencies?.[name] && !dependencies?.[name] && !peerDependencies?.[name];
}

function lacksUpshot(user: Package): boolean {
  return !rangeOf("upshot", user) || (isForDevelopment(user, "upshot") && !!user.dependencies?.neverthrow);
}

/** It names the upshot that is installed already. The bare name could fetch another package from a registry. */
function installIn(user: Package, others: Package[]): string {
  const owner = others.find((each) => rangeOf("upshot", each));
  let range = (owner && rangeOf("upshot", owner)) ?? "<its tarball>";
  const path = /^(?:file:(?![/~]|\w:)|(?=\.))(.*)/.exec(range)?.[1];
  // npm reads a relative path from where it is run, and the others from the package.
  const base = managerOf(user.folder) === "npm" ? resolve() : user.folder;
  if (owner && path) range = `file:${relative(base, resolve(owner.folder, path))}`;
  return command(
    "add",
    `${isForDevelopment(user, "neverthrow") ? "-D " : ""}${quoted(`upshot@${range}`)}`,
    user.folder,
  );
}
