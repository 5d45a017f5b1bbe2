// An Angular app with zone.js, whose build lowers async functions in the package too.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { hosts } from "../support/hosts.js";
import { exec, project, write } from "../support/packed.js";
import { eventually } from "../support/process.js";
import { ANSWERS, service, sourceOf } from "./lowered/service.js";

const NODE_24 = `node-${process.platform}-${process.arch}`;
// These must all have one version.
const FRAMEWORK = ["core", "common", "compiler", "compiler-cli", "platform-browser"].map(
  (name) => `@angular/${name}@22.3.3`,
);

const MAIN = `import { ChangeDetectionStrategy, Component, NgZone, provideZoneChangeDetection } from "@angular/core";
  import { bootstrapApplication } from "@angular/platform-browser";
  import { Result, err } from "upshot";
  import { runChecks } from "./checks";

  @Component({
    selector: "app-root",
    template: "<pre>{{ answers }}</pre><p>{{ zone }}</p>",
    changeDetection: ChangeDetectionStrategy.Eager,
  })
  class App {
    answers = "";
    zone = "";

    // The fields are plain, so the page shows them only if the work has stayed in Angular's zone.
    async ngOnInit() {
      this.answers = JSON.stringify(await runChecks(location.origin));
      await Result.gen(this, async function* () {
        try {
          yield* err("no").toAsync();
        } finally {
          await new Promise((resolve) => setTimeout(resolve));
          this.zone = "in the zone: " + NgZone.isInAngularZone();
        }
      });
    }
  }
  bootstrapApplication(App, { providers: [provideZoneChangeDetection()] });`;

const build = {
  builder: "@angular/build:application",
  options: {
    browser: "src/main.ts",
    polyfills: ["zone.js"],
    tsConfig: "tsconfig.json",
    outputHashing: "none",
  },
  configurations: { production: {}, development: { optimization: false, sourceMap: true } },
};

let folder;

beforeAll(() => {
  folder = project(
    ...FRAMEWORK,
    "@angular/cli@22.3.1",
    "@angular/build@22.3.1",
    "zone.js@0.16",
    "rxjs@7",
    "tslib@2",
    "typescript@6.0",
    "zod@4",
    `${NODE_24}@24`,
  );
  write(folder, {
    "angular.json": JSON.stringify({
      version: 1,
      cli: { analytics: false },
      projects: { app: { projectType: "application", root: "", sourceRoot: "src", architect: { build } } },
    }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        skipLibCheck: true,
        isolatedModules: true,
        importHelpers: true,
        target: "es2022",
        module: "preserve",
        types: [],
      },
      files: ["src/main.ts"],
    }),
    "src/index.html": '<!doctype html><meta charset="utf-8"><app-root></app-root>',
    "src/main.ts": MAIN,
    "src/checks.ts": sourceOf("checks.ts"),
    "src/routes.ts": sourceOf("routes.ts"),
  });
});

it.each(["production", "development"])("works in Chromium after ng build, for %s", async (configuration) => {
  const ng = ["node_modules/@angular/cli/bin/ng.js", "build", "--configuration", configuration];
  const built = exec(join(folder, "node_modules", NODE_24, "bin/node"), ng, folder, {
    NG_CLI_ANALYTICS: "false",
    CI: "1",
  });
  expect(built).toEqual({ status: 0, output: expect.not.stringContaining("WARNING") });
  const output = join(folder, "dist/app/browser");
  expect(readFileSync(join(output, "main.js"), "utf8")).not.toMatch(/async function ?\*/);

  const app = service().get("/:file{[a-z]+\\.(?:js|html)}", (c) => {
    const path = join(output, c.req.param("file"));
    if (!existsSync(path)) return c.notFound();
    return c.body(readFileSync(path), {
      headers: { "content-type": path.endsWith(".js") ? "text/javascript" : "text/html" },
    });
  });
  const { page, errors } = await openPage(`${await hosts.Hono.start(app)}/index.html`);
  await eventually(async () =>
    expect([errors, await page.textContent("p")]).toEqual([[], "in the zone: true"]),
  );
  expect(JSON.parse(await page.textContent("pre"))).toEqual(ANSWERS);
});
