// `npm run bench`. Like the `tidsrum` command, it runs on a fresh clone.
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";
import { runProgram } from "./system/run-program.mjs";

/** Each can be run alone. */
const PARTS = ["availability", "routing", "scale", "transfers"];

runMain(async (signal) => {
  const [part, ...others] = process.argv.slice(2);
  if (others.length > 0 || (part && !PARTS.includes(part))) {
    throw new CommandError(`Usage: npm run bench [-- ${PARTS.join(" | ")}]`);
  }
  await prepareCheckout(signal);
  // In a process of its own, which a signal can end in the middle of a timing loop.
  const { succeeded } = await runProgram(process.execPath, ["--import=tsx", "bench/run.ts", part ?? ""], {
    cwd: PROJECT_ROOT,
    stdio: "inherit",
    signal,
  });
  if (!succeeded) throw new CommandError("\nThe benchmark failed.");
});
