import type { Linter, Rule } from "eslint";
import { noUnawaitedCheck } from "./no-unawaited-check.js";
import { noUntypedResult } from "./no-untyped-result.js";
import { noUnusedResult } from "./no-unused-result.js";
import { noUnwrap } from "./no-unwrap.js";
import { noWrappedCheck } from "./no-wrapped-check.js";
import { requireTag } from "./require-tag.js";

export interface Plugin {
  readonly meta: { name: string };
  readonly rules: Record<
    | "no-unused-result"
    | "no-unawaited-check"
    | "no-wrapped-check"
    | "no-unwrap"
    | "no-untyped-result"
    | "require-tag",
    Rule.RuleModule
  >;
  readonly configs: { recommended: Linter.Config; strict: Linter.Config };
}

/**
 * Type-aware rules for ESLint and Oxlint. They take their types from the parser, or else from the nearest tsconfig.json.
 *
 * @example
 * import ts from "typescript-eslint";
 * import upshot from "upshot/eslint";
 *
 * export default [ts.configs.base, { languageOptions: { parserOptions: { projectService: true } } }, upshot.configs.recommended];
 */
const plugin: Plugin = {
  meta: { name: "upshot" },
  rules: {
    "no-unused-result": noUnusedResult,
    "no-unawaited-check": noUnawaitedCheck,
    "no-wrapped-check": noWrappedCheck,
    "no-unwrap": noUnwrap,
    "no-untyped-result": noUntypedResult,
    "require-tag": requireTag,
  },
  configs: { recommended: {}, strict: {} },
};

// The config holds the plugin that holds it, so that ESLint sees one plugin however it is named.
plugin.configs.recommended = {
  name: "upshot/recommended",
  files: ["**/*.{ts,tsx,mts,cts}"],
  plugins: { upshot: plugin },
  rules: {
    "upshot/no-unused-result": "error",
    "upshot/no-unawaited-check": "error",
    "upshot/no-wrapped-check": "error",
    "upshot/no-unwrap": "warn",
  },
};

plugin.configs.strict = {
  ...plugin.configs.recommended,
  name: "upshot/strict",
  rules: {
    ...plugin.configs.recommended.rules,
    "upshot/no-untyped-result": "error",
    "upshot/require-tag": "error",
  },
};

export default plugin;
