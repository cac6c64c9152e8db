// `npm test`, and with --quick `npm run check`. Like the `tidsrum` command, it runs on a fresh clone.
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";
import { packageProgram } from "./system/package-program.mjs";
import { runProgram } from "./system/run-program.mjs";

/** @typedef {{ title: string, from: string, command: [string, ...string[]] }} Stage */

/** @type {Stage[]} */
const CHECKS = [
  { title: "Formatting", from: "prettier", command: ["prettier", "--check", "."] },
  // Lint and types both rely on the declarations that Next writes for routes and stylesheets.
  { title: "Route types", from: "next", command: ["next", "typegen"] },
  { title: "Lint", from: "eslint", command: ["eslint", "--max-warnings=0", "."] },
  { title: "Types", from: "typescript", command: ["tsc"] },
];

/** @type {Stage[]} */
const TESTS = [
  { title: "Unit and database tests", from: "vitest", command: ["vitest", "run"] },
  { title: "Browser tests", from: "@playwright/test", command: ["playwright", "test"] },
];

/**
 * @param {Stage} stage
 * @param {AbortSignal} signal
 */
async function runStage({ title, from, command: [name, ...args] }, signal) {
  console.log(`\n== ${title}`);
  const started = performance.now();
  const { succeeded } = await runProgram(process.execPath, [packageProgram(from, name), ...args], {
    cwd: PROJECT_ROOT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" },
    stdio: "inherit",
    signal,
  });
  if (!succeeded) throw new CommandError(`\n${title} failed. To run it alone: npx ${[name, ...args].join(" ")}`);
  console.log(`${title} passed in ${Math.round((performance.now() - started) / 1000)} s.`);
}

runMain(async (signal) => {
  const args = process.argv.slice(2);
  if (args.some((arg) => arg !== "--quick")) {
    throw new CommandError("To run some of the tests, use npx vitest run FILE or npx playwright test FILE.");
  }
  await prepareCheckout(signal);
  for (const stage of args.includes("--quick") ? CHECKS : [...CHECKS, ...TESTS]) await runStage(stage, signal);
  console.log("\nAll passed.");
});
