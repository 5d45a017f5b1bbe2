import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { oneWay } from "./scripts/one-way.js";

/** The folders of src/ that run in a user's program. Each may import those before it. */
const STACK = [
  "errors",
  "core",
  "async",
  "serialize",
  "schema",
  "lifecycle",
  "http",
  "routes/request",
  "routes",
  "routes/pipeline",
  "routes/openapi",
  "routes/builtins",
  "routes/websocket",
];
const CORE = STACK.slice(0, STACK.indexOf("lifecycle") + 1);

/** The other folders of src/ that each one may import. After "type", only types. */
const LAYERS = {
  ...Object.fromEntries(STACK.map((folder, index) => [folder, STACK.slice(0, index)])),
  "hosts/node-http": STACK,
  "hosts/hono": [...STACK, "hosts/node-http"],
  "hosts/express": [...STACK, "hosts/node-http"],
  "hosts/fastify": [...STACK, "hosts/node-http"],
  client: [...CORE, "type http", "type routes"],
  node: CORE,
  interop: CORE,
  testing: CORE,
  peers: [],
  eslint: ["peers"],
  compiler: ["peers"],
  migrate: ["peers"],
};

export default defineConfig(
  globalIgnores([
    "**/dist",
    "**/public",
    "site/pages",
    "site/.vitepress/{cache,.temp}",
    "reports",
    ".stryker-tmp",
  ]),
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
  {
    files: ["src/*/**/*.ts"],
    plugins: { layout: { rules: { "one-way": oneWay(LAYERS) } } },
    rules: { "layout/one-way": "error" },
  },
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
