import { posix } from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";

/** The folders of src/ that run in a user's program. Each may import those before it. */
const STACK = [
  "errors",
  "core",
  "async",
  "serialize",
  "schema",
  "lifecycle",
  "http/response",
  "http/request",
  "http/routes",
  "http/pipeline",
  "http/openapi",
  "http/builtins",
];
const CORE = STACK.filter((folder) => !folder.startsWith("http/"));

/** The other folders of src/ that each one may import. */
const LAYERS = {
  ...Object.fromEntries(STACK.map((folder, index) => [folder, STACK.slice(0, index)])),
  "hosts/node": STACK,
  "hosts/hono": [...STACK, "hosts/node"],
  "hosts/express": [...STACK, "hosts/node"],
  "hosts/fastify": [...STACK, "hosts/node"],
  client: CORE,
  node: CORE,
  interop: CORE,
  testing: CORE,
  eslint: [],
  compiler: [],
  migrate: [],
};

export default defineConfig(
  globalIgnores(["dist", "**/public", "docs/api", "reports", ".stryker-tmp"]),
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      // A `?` body with nothing to propagate yet is still a generator.
      "require-yield": "off",
      "no-undef": "off",
      curly: ["error", "multi-line"],
      "no-unexpected-multiline": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true, ignoreUsingDeclarations: true },
      ],
    },
  },
  {
    files: ["src/**/*.ts", "examples/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // Any value can be an error here, and `async function*` is how a body asks to be asynchronous.
      "@typescript-eslint/only-throw-error": "off",
      "@typescript-eslint/prefer-promise-reject-errors": "off",
      "@typescript-eslint/require-await": "off",
      "@typescript-eslint/unbound-method": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(LAYERS).map(([folder, allowed]) => ({
    files: [`src/${folder}/**/*.ts`],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: Object.keys(LAYERS)
            .filter((other) => other !== folder && !allowed.includes(other))
            .map((other) => ({
              regex: `^(\\.\\./)*${posix.relative(folder, other).replaceAll(".", "\\.")}/`,
              allowTypeImports: folder === "client" && other.startsWith("http/"),
              message: "Folders import one way: see docs/architecture.md.",
            })),
        },
      ],
    },
  })),
  {
    files: ["examples/**/*.ts"],
    extends: [upshot.configs.recommended],
    rules: {
      "upshot/no-unwrap": "error",
      "@typescript-eslint/consistent-type-assertions": ["error", { assertionStyle: "never" }],
      "no-restricted-syntax": ["error", { selector: "TryStatement", message: "Examples use Result.try." }],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test-d/**"], rules: { "@typescript-eslint/no-unused-expressions": "off" } },
);
