// Compares the public API with its report in api/. With --write, it rewrites the report.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import manifest from "../package.json" with { type: "json" };

/** A module that has each entry point as a namespace: `upshot/fp-ts` is `upshot_fp_ts`. What they share is reported once. */
function writeRoot() {
  const lines = Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([path, target]) => {
      const name = `upshot${path.slice(1)}`.replace(/\W/g, "_");
      return `import * as ${name} from "../../${target.default}";\nexport { ${name} };\n`;
    });
  const root = resolve("reports/api/root.d.ts");
  mkdirSync("reports/api", { recursive: true });
  writeFileSync(root, lines.join(""));
  return root;
}

const root = writeRoot();
const ignored = { default: { logLevel: "none" } };
const config = ExtractorConfig.prepare({
  configObjectFullPath: undefined,
  packageJsonFullPath: resolve("package.json"),
  configObject: {
    projectFolder: resolve("."),
    mainEntryPointFilePath: root,
    newlineKind: "lf",
    compiler: {
      overrideTsconfig: {
        compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true },
        files: [root],
      },
    },
    // A type that is not exported is still part of the signatures that use it.
    apiReport: {
      enabled: true,
      reportFileName: "upshot",
      reportFolder: "api",
      reportTempFolder: "reports/api",
      includeForgottenExports: true,
    },
    messages: { extractorMessageReporting: ignored, tsdocMessageReporting: ignored },
  },
});

const { succeeded } = Extractor.invoke(config, {
  localBuild: process.argv.includes("--write"),
  printApiReportDiff: true,
  messageCallback(message) {
    message.handled = message.logLevel === "info";
  },
});
if (!succeeded) process.exitCode = 1;
