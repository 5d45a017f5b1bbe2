// Compares each entry point's declarations with its report in api/. With --write, it rewrites the reports.
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import manifest from "../package.json" with { type: "json" };

const entries = Object.entries(manifest.exports).filter(([, target]) => target.types);
const files = entries.map(([, { types }]) => resolve(types));
const ignored = { default: { logLevel: "none" } };
mkdirSync("reports/api", { recursive: true });

const configs = entries.map(([path], index) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: files[index],
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true },
          files,
        },
      },
      // A type that is not exported is still part of the signatures that use it.
      apiReport: {
        enabled: true,
        reportFileName: path.slice(2) || "upshot",
        reportFolder: "api",
        reportTempFolder: "reports/api",
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: ignored, tsdocMessageReporting: ignored },
    },
  }),
);

const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });
for (const config of configs) {
  const messageCallback = (message) => (message.handled = message.logLevel === "info");
  const { succeeded } = Extractor.invoke(config, {
    compilerState,
    messageCallback,
    localBuild: process.argv.includes("--write"),
  });
  if (!succeeded) process.exitCode = 1;
}
