import { defaultExclude, defineConfig } from "vitest/config";

const PURE_TESTS = [
  "lib/**/*.test.ts",
  "server/availability/**/*.test.ts",
  "server/calendars/icalendar/*.test.ts",
  "test/*.test.ts",
];

const SWEEPS = [
  "server/api/odd-values.test.ts",
  "server/api/fuzz.test.ts",
  "server/api/walk.test.ts",
  "server/campaigns/killed-worker.test.ts",
  "test/released/formats.test.ts",
];

const WITH_DATABASE = {
  globalSetup: "test/support/global-setup.ts",
  setupFiles: "test/support/database-setup.ts",
  // next-auth imports "next/server" without an extension, which only a bundler resolves.
  server: { deps: { inline: ["next-auth"] } },
};

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    maxWorkers: 2,
    // A process for each file would load and warm up the whole server each time. database-setup.ts resets what is shared.
    isolate: false,
    // Generous, so that a busy machine is slow rather than red.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: "pure", include: PURE_TESTS } },
      {
        extends: true,
        test: {
          name: "database",
          include: ["**/*.test.ts"],
          exclude: [...defaultExclude, ".next*/**", ".data*/**", ...PURE_TESTS, ...SWEEPS],
          ...WITH_DATABASE,
        },
      },
      { extends: true, test: { name: "sweeps", include: SWEEPS, ...WITH_DATABASE } },
    ],
  },
});
