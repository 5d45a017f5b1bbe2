// Any version of a peer may be installed, so the plugin checks the ones that it finds.
import { isOlderThan, versionOf } from "../peers/versions.js";

/** The oldest version of each that the tests build with. */
const OLDEST = { unplugin: "1.16", "oxc-parser": "0.60", "magic-string": "0.25" };

export function checkPeers(): void {
  for (const [name, oldest] of Object.entries(OLDEST)) {
    if (!isOlderThan(name, oldest)) continue;
    throw new Error(
      `upshot/compiler needs ${name} ${oldest} or later, and found ${versionOf(name)}: npm install -D ${name}@latest`,
    );
  }
}
