// `npm run bench`. Like the `tidsrum` command, it runs on a fresh clone.
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";
import { runProgram } from "./system/run-program.mjs";

runMain(async (signal) => {
  if (process.argv.length > 2) throw new CommandError("npm run bench takes no arguments.");
  await prepareCheckout(signal);
  // In a process of its own, which a signal can end in the middle of a timing loop.
  const { succeeded } = await runProgram(process.execPath, ["--import=tsx", "bench/run.ts"], {
    cwd: PROJECT_ROOT,
    stdio: "inherit",
    signal,
  });
  if (!succeeded) throw new CommandError("\nThe benchmark failed.");
});
