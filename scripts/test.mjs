// `npm test`, and with --quick `npm run check`. Like the `tidsrum` command, it runs on a fresh clone.
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";
import { packageProgram } from "./system/package-program.mjs";
import { runProgram } from "./system/run-program.mjs";

/** @typedef {{ title: string, from: string, command: [string, ...string[]] }} Stage */

/** Every stage makes much short-lived garbage, and collects less often with room for it. */
const NODE_OPTIONS = `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ""}`;

/** @satisfies {Record<string, Stage>} */
const STAGES = {
  routeTypes: { title: "Route types", from: "next", command: ["next", "typegen"] },
  formatting: { title: "Formatting", from: "prettier", command: ["prettier", "--check", "."] },
  lint: { title: "Lint", from: "eslint", command: ["eslint", "--max-warnings=0", "."] },
  types: { title: "Types", from: "typescript", command: ["tsc"] },
  unused: { title: "Unused code", from: "knip", command: ["knip"] },
  unit: { title: "Unit tests", from: "vitest", command: ["vitest", "run", "--project=pure"] },
  database: {
    title: "Database tests",
    from: "vitest",
    command: ["vitest", "run", "--project=database"],
  },
  sweeps: {
    title: "Slow database tests",
    from: "vitest",
    command: ["vitest", "run", "--project=sweeps"],
  },
  build: { title: "Build", from: "tsx", command: ["tsx", "e2e/support/prepare.ts"] },
  browser: {
    title: "Browser tests",
    from: "@playwright/test",
    command: ["playwright", "test", "--grep-invert=@thorough"],
  },
  thoroughBrowser: {
    title: "Thorough browser tests",
    from: "@playwright/test",
    command: ["playwright", "test", "--grep=@thorough"],
  },
};

/**
 * @param {Stage} stage
 * @param {AbortSignal} signal
 * @param {"inherit" | "pipe"} [stdio] With "pipe", the output is held back until the stage ends.
 */
async function runStage({ title, from, command: [name, ...args] }, signal, stdio = "inherit") {
  const heading = `\n== ${title}`;
  if (stdio === "inherit") console.log(heading);
  const started = performance.now();
  const { succeeded, output } = await runProgram(process.execPath, [packageProgram(from, name), ...args], {
    cwd: PROJECT_ROOT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NODE_OPTIONS },
    stdio,
    signal,
  });
  if (stdio === "pipe") console.log(`${heading}\n${output}`.trimEnd());
  if (!succeeded) throw new CommandError(`\n${title} failed. To run it alone: npx ${[name, ...args].join(" ")}`);
  console.log(`${title} passed in ${Math.round((performance.now() - started) / 1000)} s.`);
}

/**
 * So that no core is idle. They start in order, and the first failure stops the rest.
 *
 * @param {Stage[]} stages
 * @param {AbortSignal} signal
 */
async function runTwoAtATime(stages, signal) {
  console.log(`\nTwo at a time: ${stages.map(({ title }) => title).join(", ")}…`);
  const failure = new AbortController();
  const stop = AbortSignal.any([signal, failure.signal]);
  const waiting = stages.values();
  async function work() {
    for (const stage of waiting) await runStage(stage, stop, "pipe").catch((error) => failure.abort(error));
  }
  await Promise.all([work(), work()]);
  stop.throwIfAborted();
}

runMain(async (signal) => {
  const args = process.argv.slice(2);
  if (args.some((arg) => !["--quick", "--thorough", "--slow"].includes(arg))) {
    throw new CommandError("To run some of the tests, use npx vitest run FILE or npx playwright test FILE.");
  }
  const [quick, onlySlow] = [args.includes("--quick"), args.includes("--slow")];
  await prepareCheckout(signal);
  // Lint and types both rely on the declarations that Next writes for routes and stylesheets.
  await runStage(STAGES.routeTypes, signal);
  const { lint, types, unused, formatting, unit, build, sweeps, database, browser, thoroughBrowser } = STAGES;
  if (!onlySlow) {
    await runTwoAtATime([lint, types, unused, ...(quick ? [formatting] : [unit, build, database])], signal);
    if (!quick) await runStage(browser, signal);
  }
  if (onlySlow || args.includes("--thorough")) {
    await runTwoAtATime([sweeps, formatting], signal);
    await runStage(thoroughBrowser, signal);
  }
  console.log("\nAll passed.");
});
