import { expect, it } from "vitest";
import lock from "../package-lock.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };

it("lets no version of a peer stop an install", () => {
  for (const [name, range] of Object.entries(manifest.peerDependencies)) {
    expect([name, range, manifest.peerDependenciesMeta[name]]).toEqual([name, "*", { optional: true }]);
  }
});

it("has decided on each install script that a clone brings, and refuses the one that reports home", () => {
  const withScripts = Object.entries(lock.packages)
    .filter(([path, { hasInstallScript, optional }]) => path && hasInstallScript && !optional)
    .map(([path]) => path.split("node_modules/").at(-1));
  expect(withScripts.filter((name) => !(name in manifest.allowScripts))).toEqual([]);
  // An npm that has no `allowScripts` runs the script, which then reads the second setting.
  expect([manifest.allowScripts["@scarf/scarf"], manifest.scarfSettings.enabled]).toEqual([false, false]);
});
