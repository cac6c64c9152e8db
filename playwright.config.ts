import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time has found a fault.
  retries: 0,
  // Generous, so that a busy machine is slow rather than red.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // Each waits on its server much of the time, so two keep two cores busy.
  workers: 2,
  // Dealt out test by test, so that no worker is left alone with a long file.
  fullyParallel: true,
  reporter: "list",
  use: {
    locale: "en-GB",
    timezoneId: "Europe/Copenhagen",
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { args: ["--disable-gpu", "--disable-quic"] },
  },
});
