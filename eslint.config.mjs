import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** Server folders from the bottom up. A folder may import from earlier rows only, never from its own row. */
const SERVER_LAYERS = [
  ["platform", "availability"],
  ["auth"],
  ["trpc"],
  ["uploads"],
  ["fields"],
  ["organizations", "catalog", "customers", "audit", "templates"],
  ["routing"],
  ["schedules", "portals", "sign-in"],
  ["sales"],
  ["bookings", "operator"],
  ["waitlist", "reports", "transfers", "calendars", "crm"],
  ["messaging", "accounts", "customer-care", "webhooks"],
  ["campaigns", "orders"],
  ["api", "jobs"],
];

const serverZones = SERVER_LAYERS.flatMap((row, level) =>
  row.map((folder) => ({
    target: `./server/${folder}`,
    from: "./server",
    except: [folder, ...SERVER_LAYERS.slice(0, level).flat()].map((allowed) => `./${allowed}`),
    message: "Imports run downward: see docs/architecture.md.",
  })),
);

const REACT_RULES_OFF = Object.fromEntries(
  next
    .flatMap(({ rules = {} }) => Object.keys(rules))
    .flatMap((rule) => (/^(?:react|jsx-a11y|@next)/.test(rule) ? [[rule, "off"]] : [])),
);

const TESTS = ["**/*.test.ts", "e2e/**", "test/**"];

export default defineConfig(
  globalIgnores([".next*/", ".data*/", "dist/", "prisma/generated/", "test-results/", "next-env.d.ts"]),
  next,
  typescript.configs.strict,
  {
    // Nothing changes during a run, so nothing need be resolved twice.
    settings: { "import/ignore": ["node_modules"], "import/cache": { lifetime: Infinity } },
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "import/no-duplicates": "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",

      "import/no-restricted-paths": [
        "error",
        {
          zones: [
            ...serverZones,
            { target: "./server/availability", from: "./prisma" },
            { target: "./lib", from: ["./app", "./components", "./server", "./prisma"] },
            { target: "./server", from: ["./app", "./components"] },
            { target: "./components", from: ["./app", "./prisma"] },
            { target: "./components/ui", from: "./components", except: ["./ui"] },
            {
              target: ["./app", "./components", "./lib", "./server", "./prisma"],
              from: ["./scripts", "./test", "./e2e"],
            },
          ],
        },
      ],
    },
  },
  {
    // The type of a tRPC builder can only be inferred.
    files: ["server/trpc/{procedures,collection}.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
  {
    files: ["components/**"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            { group: ["**/server/**"], allowTypeImports: true, message: "Components take only types from server/." },
          ],
        },
      ],
    },
  },
  {
    files: ["server/**", "app/**", "prisma/**"],
    ignores: [...TESTS, "server/platform/clock.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: "Read the time from server/platform/clock, which tests control.",
        },
      ],
    },
  },
  { files: TESTS, rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  // React's rules are slow, and there is no React here.
  { files: [...TESTS, "{bench,lib,prisma,scripts,server}/**"], rules: REACT_RULES_OFF },
);
