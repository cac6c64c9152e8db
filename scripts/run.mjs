// Runs one of the project's longer checks, such as the benchmark. Like the `tidsrum` command, it works on a fresh clone.
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";
import { runProgram } from "./system/run-program.mjs";

runMain(async (signal) => {
  await prepareCheckout(signal);
  // In a process of its own, which a signal can end in the middle of a timing loop.
  const { succeeded } = await runProgram(process.execPath, ["--import=tsx", ...process.argv.slice(2)], {
    cwd: PROJECT_ROOT,
    stdio: "inherit",
    signal,
  });
  if (!succeeded) throw new CommandError("\nFailed.");
});
